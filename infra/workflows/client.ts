import {
  DescribeExecutionCommand,
  ExecutionAlreadyExists,
  ExecutionDoesNotExist,
  SFNClient,
  StartExecutionCommand,
  StopExecutionCommand,
} from "@aws-sdk/client-sfn";
import type { Connection } from "../deployment.ts";

const unlessMissing = <Value>(call: Promise<Value>): Promise<Value | undefined> =>
  call.catch((error) => {
    if (error instanceof ExecutionDoesNotExist) return undefined;
    throw error;
  });

/** One state machine. Each execution is named after its job or batch, so starting it twice does no harm. */
export class Workflow {
  readonly #arn: string;
  readonly #client: SFNClient;

  constructor(arn: string | undefined, connection?: Connection) {
    if (arn === undefined) throw new Error("the function's environment does not name its workflow");
    this.#arn = arn;
    this.#client = new SFNClient({ ...connection });
  }

  async start(name: string, input: object): Promise<void> {
    const execution = { stateMachineArn: this.#arn, name, input: JSON.stringify(input) };
    try {
      await this.#client.send(new StartExecutionCommand(execution));
    } catch (error) {
      if (!(error instanceof ExecutionAlreadyExists)) throw error;
    }
  }

  /** Undefined if there is none. For a moment after its start, there may seem to be none. */
  describe(name: string): Promise<{ status?: string; error?: string } | undefined> {
    return unlessMissing(this.#client.send(new DescribeExecutionCommand(this.#execution(name))));
  }

  /** Says whether there is such an execution. */
  async stop(name: string): Promise<boolean> {
    return (await unlessMissing(this.#client.send(new StopExecutionCommand(this.#execution(name))))) !== undefined;
  }

  #execution(name: string): { executionArn: string } {
    return { executionArn: `${this.#arn.replace(":stateMachine:", ":execution:")}:${name}` };
  }
}
