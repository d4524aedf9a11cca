// The whole service on loopback: the real handlers, wired as serverless.yml and infra/ declare them.
import { setTimeout as sleep } from "node:timers/promises";
import { declaredFunctions, defaultParameters, type FunctionDeclaration } from "../declaration.ts";
import type { Deployment, Settings } from "../deployment.ts";
import type { BusEvent } from "./event-bus.ts";
import { startGateway } from "./gateway.ts";
import { type AnyHandler, asLambda, concurrencyQuota, type Invoke, invokeWithRetries } from "./lambda.ts";
import { localConnection, type Storage } from "./storage.ts";
import { startWorkflowEndpoint } from "./workflow-endpoint.ts";
import { type Execution, WORKFLOW_ARNS, WorkflowRunner } from "./workflow-runner.ts";

export interface StackOptions {
  readonly storage: Storage;
  /** Makes a function's handler. It is asked once, on the function's first invocation. */
  readonly launch: (declaration: FunctionDeclaration, deployment: Deployment) => Promise<AnyHandler>;
  /** Hears of what would land in the failure queue, and of a storage server that does not answer. */
  readonly onFailure: (error: unknown, event?: unknown) => void;
  /** Hears of each event that the service puts on the bus. */
  readonly onEvent?: (event: BusEvent) => void;
  /** Whether Step Functions loses the event of this execution's end, as it may. */
  readonly losesEnd?: (execution: Execution) => boolean;
  /** The account's quota of concurrent invocations. By default there is none. */
  readonly lambdaSlots?: number;
  readonly ports?: { readonly api: number; readonly workflows: number };
  readonly settings?: Partial<Settings>;
  readonly telemetry?: Deployment["telemetry"];
  readonly retryPauseMs?: number;
}

export interface LocalStack {
  readonly apiUrl: string;
  readonly workflowsUrl: string;
  readonly storage: Storage;
  readonly workflows: WorkflowRunner;
  /** Invokes a function asynchronously, as S3 and EventBridge do. */
  deliver(functionName: string, event: unknown): Promise<void>;
  /** Resolves when no invocation or execution is under way. */
  idle(): Promise<void>;
  close(): Promise<void>;
}

const declarations = declaredFunctions();
const parameters = defaultParameters();

export async function startStack(options: StackOptions): Promise<LocalStack> {
  const {
    storage,
    launch,
    onFailure,
    onEvent = () => {},
    ports,
    telemetry = "warnings",
    retryPauseMs = 1000,
  } = options;
  const { bucket } = storage;
  const functions: Record<string, Invoke> = {};
  const deliveries = new Set<Promise<void>>();
  const closing = new AbortController();

  function deliver(name: string, event: unknown): Promise<void> {
    const retries = declarations.find((declaration) => declaration.name === name)?.retries ?? 0;
    const delivery = invokeWithRetries(functions[name], event, retries, retryPauseMs)
      .catch((error) => onFailure(error, event))
      .finally(() => deliveries.delete(delivery));
    deliveries.add(delivery);
    return delivery;
  }

  function onEnded(execution: Execution): void {
    if (execution.status === "SUCCEEDED" || options.losesEnd?.(execution)) return;
    const target = execution.stateMachineArn === WORKFLOW_ARNS.solve ? "abandon-job" : "summarize-batch";
    void deliver(target, { "detail-type": "Step Functions Execution Status Change", detail: execution });
  }

  const workflows = new WorkflowRunner({ bucket, functions, retryPauseMs, onEnded });
  const endpoint = await startWorkflowEndpoint(ports?.workflows ?? 0, workflows, onEvent);
  const withinQuota = concurrencyQuota(options.lambdaSlots ?? Infinity);
  for (const declaration of declarations) {
    const { memoryMegabytes } = declaration;
    const settings = {
      bucket: bucket.name,
      solveWorkflow: WORKFLOW_ARNS.solve,
      batchWorkflow: WORKFLOW_ARNS.batch,
      batchConcurrency: Number(parameters.batchConcurrency),
      memoryMegabytes,
      budgetSeconds: Number(parameters.budgetSeconds),
      ...options.settings,
    };
    const deployment = {
      settings,
      s3: storage.connection,
      workflows: localConnection(endpoint.url),
      events: localConnection(endpoint.url),
      telemetry,
    };
    let launched: Promise<AnyHandler> | undefined;
    functions[declaration.name] = withinQuota(async (event) => {
      launched ??= launch(declaration, deployment);
      return asLambda(declaration, await launched)(event);
    });
  }
  const integrations = declarations.flatMap(({ name, routes }) =>
    routes.map((route) => ({ ...route, invoke: functions[name] })),
  );
  const gateway = await startGateway(ports?.api ?? 0, integrations);

  async function forwardEvents(): Promise<void> {
    while (!closing.signal.aborted) {
      try {
        for (const event of await storage.nextEvents(closing.signal)) void deliver("upload", event);
      } catch (error) {
        if (closing.signal.aborted) return;
        onFailure(error);
        await sleep(retryPauseMs);
      }
    }
  }
  const forwarding = forwardEvents();

  async function idle(): Promise<void> {
    while (deliveries.size > 0 || workflows.running().length > 0) {
      await Promise.all([
        ...deliveries,
        ...workflows.running().map(({ executionArn }) => workflows.whenEnded(executionArn)),
      ]);
    }
  }

  async function close(): Promise<void> {
    closing.abort();
    await Promise.all([forwarding, gateway.close()]);
    await idle();
    await Promise.all([endpoint.close(), storage.close()]);
  }

  return { apiUrl: gateway.url, workflowsUrl: endpoint.url, storage, workflows, deliver, idle, close };
}
