// Runs the deployed state-machine definitions in this process.
import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { RunOptions, StateMachineDefinition } from "aws-local-stepfunctions";
import { workflowDefinition } from "../declaration.ts";
import type { Bucket } from "../store/bucket.ts";
import {
  type Definition,
  isDistributedMap,
  type MapRun,
  runDistributedMap,
  type State,
  standInFor,
} from "./distributed-map.ts";
import { type Invoke, namedError, throughWire } from "./lambda.ts";
import { LOCAL_ACCOUNT, LOCAL_REGION } from "./server.ts";

const STATES_ARN = `arn:aws:states:${LOCAL_REGION}:${LOCAL_ACCOUNT}`;
const NESTED_EXECUTION = "arn:aws:states:::states:startExecution.sync:2";
const PAYLOAD_BYTES = 256 * 1024;

export const WORKFLOW_ARNS = { solve: `${STATES_ARN}:stateMachine:solve`, batch: `${STATES_ARN}:stateMachine:batch` };

/** As DescribeExecution gives it. */
export interface Execution {
  readonly executionArn: string;
  readonly stateMachineArn: string;
  readonly name: string;
  readonly input: string;
  readonly startDate: number;
  status: "RUNNING" | "SUCCEEDED" | "FAILED" | "TIMED_OUT" | "ABORTED";
  output?: string;
  error?: string;
  cause?: string;
}

export interface Surroundings {
  readonly bucket: Bucket;
  readonly functions: Readonly<Record<string, Invoke>>;
  /** Takes the place of the pauses that the definitions ask for between retries. */
  readonly retryPauseMs: number;
  /** Hears of each execution's end, as EventBridge does. */
  readonly onEnded: (execution: Execution) => void;
}

interface Tracked {
  readonly execution: Execution;
  readonly ended: Promise<Execution>;
  readonly stopper: AbortController;
}

const withinLimit = <Value>(payload: Value): Value => throughWire(payload, PAYLOAD_BYTES, "States.DataLimitExceeded");

export class WorkflowRunner {
  readonly #surroundings: Surroundings;
  readonly #definitions = new Map<string, Definition>();
  readonly #executions = new Map<string, Tracked>();

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    const names: Record<string, string> = { Bucket: surroundings.bucket.name, SolveWorkflow: WORKFLOW_ARNS.solve };
    // Any other placeholder is a function: AdvanceJob stands for advance-job.
    const substitute = (key: string): string => names[key] ?? key.replace(/\B[A-Z]/g, "-$&").toLowerCase();
    for (const [name, arn] of Object.entries(WORKFLOW_ARNS))
      this.#definitions.set(arn, workflowDefinition(name, substitute));
  }

  /** Starting a running execution again, with the same input, changes nothing. */
  start(stateMachineArn: string, input = "{}", name: string = randomUUID()): Execution {
    const definition = this.#definitions.get(stateMachineArn);
    if (!definition) throw namedError("StateMachineDoesNotExist", `there is no state machine ${stateMachineArn}`);
    if (!/^[^\s<>{}[\]?*"#%\\^|~`$&,;:/]{1,80}$/.test(name)) throw namedError("InvalidName", `invalid name: ${name}`);
    const executionArn = `${stateMachineArn.replace(":stateMachine:", ":execution:")}:${name}`;
    const earlier = this.#executions.get(executionArn)?.execution;
    if (earlier?.status === "RUNNING" && earlier.input === input) return earlier;
    if (earlier) throw namedError("ExecutionAlreadyExists", `execution ${executionArn} already exists`);

    const execution: Execution = {
      executionArn,
      stateMachineArn,
      name,
      input,
      startDate: Date.now() / 1000,
      status: "RUNNING",
    };
    const stopper = new AbortController();
    setMaxListeners(0, stopper.signal);
    const ended = this.#execute(execution, definition, JSON.parse(input), stopper.signal);
    this.#executions.set(executionArn, { execution, ended, stopper });
    return execution;
  }

  describe(executionArn: string): Execution {
    return this.#tracked(executionArn).execution;
  }

  whenEnded(executionArn: string): Promise<Execution> {
    return this.#tracked(executionArn).ended;
  }

  stop(executionArn: string): Promise<Execution> {
    this.#tracked(executionArn).stopper.abort();
    return this.whenEnded(executionArn);
  }

  running(): Execution[] {
    return [...this.#executions.values()]
      .map(({ execution }) => execution)
      .filter(({ status }) => status === "RUNNING");
  }

  #tracked(executionArn: string): Tracked {
    const tracked = this.#executions.get(executionArn);
    if (!tracked) throw namedError("ExecutionDoesNotExist", `there is no execution ${executionArn}`);
    return tracked;
  }

  async #execute(
    execution: Execution,
    definition: Definition,
    input: unknown,
    signal: AbortSignal,
  ): Promise<Execution> {
    try {
      const context = { Execution: { Id: execution.executionArn, Name: execution.name } };
      execution.output = JSON.stringify(await this.#interpret(definition, input, context, signal));
      execution.status = "SUCCEEDED";
    } catch (error) {
      const { name, message } = error as Error;
      if (signal.aborted) execution.status = "ABORTED";
      else if (name === "ExecutionTimeoutError") execution.status = "TIMED_OUT";
      else Object.assign(execution, { status: "FAILED", error: name, cause: message });
    }
    this.#surroundings.onEnded(execution);
    return execution;
  }

  async #interpret(definition: Definition, input: unknown, context: object, signal: AbortSignal): Promise<unknown> {
    // It takes a while to load, and a model that ends in its first slice needs no workflow.
    const { ExecutionError, StateMachine } = await import("aws-local-stepfunctions");
    signal.throwIfAborted();
    const states = Object.entries(definition.States);
    const States = Object.fromEntries(
      states.map(([name, state]) => [name, isDistributedMap(state) ? standInFor(state) : state]),
    );
    const task = (state: State) => async (payload: unknown) =>
      withinLimit(await this.#perform(state, withinLimit(payload), signal));
    const overrides = {
      taskResourceLocalHandlers: Object.fromEntries(states.map(([name, state]) => [name, task(state)])),
      retryIntervalOverrides: Object.fromEntries(states.map(([name]) => [name, this.#surroundings.retryPauseMs])),
    };
    const machine = new StateMachine({ ...definition, States } as StateMachineDefinition, {
      validationOptions: { noValidate: true },
    });
    const { result, abort } = machine.run(input as never, { overrides, context } as RunOptions);
    signal.addEventListener("abort", abort);
    try {
      return await result;
    } catch (error) {
      throw error instanceof ExecutionError ? error.cause : error;
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  async #perform(state: State, payload: unknown, signal: AbortSignal): Promise<unknown> {
    const { bucket, functions } = this.#surroundings;
    if (isDistributedMap(state)) {
      return runDistributedMap(state, payload as MapRun, bucket, signal, (...child) =>
        this.#interpret(...child, signal),
      );
    }
    if (state.Resource === NESTED_EXECUTION)
      return this.#nest(payload as { StateMachineArn: string; Input: unknown }, signal);
    return functions[state.Resource ?? ""](payload).catch(({ name, message }: Error) => {
      throw namedError(name, JSON.stringify({ errorType: name, errorMessage: message }));
    });
  }

  async #nest(request: { StateMachineArn: string; Input: unknown }, signal: AbortSignal): Promise<unknown> {
    const { executionArn } = this.start(request.StateMachineArn, JSON.stringify(request.Input));
    const stop = (): void => void this.stop(executionArn);
    signal.addEventListener("abort", stop);
    const { status, output, error, cause } = await this.whenEnded(executionArn);
    signal.removeEventListener("abort", stop);
    const description = { ExecutionArn: executionArn, Status: status, Error: error, Cause: cause };
    if (output === undefined) throw namedError("States.TaskFailed", JSON.stringify(description));
    return { ...description, Output: JSON.parse(output) };
  }
}
