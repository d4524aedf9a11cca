// The part of a Distributed Map that the local interpreter lacks: items read from S3, a child execution for each,
// and their outcomes written to S3 in the layout of Step Functions' ResultWriter.
import { randomUUID } from "node:crypto";
import pLimit from "p-limit";
import { type Bucket, jsonContent } from "../store/bucket.ts";
import { namedError } from "./lambda.ts";

export interface Definition {
  readonly StartAt: string;
  readonly States: Readonly<Record<string, State>>;
}

export interface State {
  readonly Type: string;
  readonly Resource?: string;
  readonly [field: string]: unknown;
}

export interface DistributedMap extends State {
  readonly ItemReader: { readonly Parameters: object };
  readonly ItemSelector: object;
  readonly ItemProcessor: Definition;
  readonly ResultWriter: { readonly Parameters: object };
  readonly MaxConcurrencyPath: string;
}

export interface MapRun {
  readonly input: unknown;
  readonly concurrency: number;
  readonly reader: { readonly Key: string };
  readonly writer: { readonly Prefix: string };
}

export type Interpret = (definition: Definition, input: unknown, context: object) => Promise<unknown>;

export const isDistributedMap = (state: State): state is DistributedMap => "ItemReader" in state;

/** The task that stands in the map's place. The interpreter resolves its parameters into a MapRun. */
export function standInFor(map: DistributedMap): State {
  const { ItemReader, ResultWriter, MaxConcurrencyPath, ResultPath, Retry = [], Next } = map;
  const Parameters = {
    "input.$": "$",
    "concurrency.$": MaxConcurrencyPath,
    reader: ItemReader.Parameters,
    writer: ResultWriter.Parameters,
  };
  return { Type: "Task", Resource: "distributed-map", Parameters, ResultPath, Retry, Next, TimeoutSeconds: 1_000_000 };
}

export async function runDistributedMap(
  map: DistributedMap,
  run: MapRun,
  bucket: Bucket,
  signal: AbortSignal,
  interpret: Interpret,
): Promise<unknown> {
  const MapRunArn = randomUUID();
  const select = { StartAt: "Select", States: { Select: { Type: "Pass", Parameters: map.ItemSelector, End: true } } };
  const items = await bucket.getJson(run.reader.Key).catch(({ message }: Error) => {
    throw namedError("States.ItemReaderFailed", message);
  });
  const children = await pLimit(run.concurrency).map(items as unknown[], async (Value, Index) => {
    const input = await interpret(select, run.input, { Map: { Item: { Index, Value } } });
    const Input = JSON.stringify(input);
    return interpret(map.ItemProcessor, input, { Execution: { Id: `${MapRunArn}:${Index}` } }).then(
      (output) => ({ Input, Status: "SUCCEEDED", Output: JSON.stringify(output) }),
      ({ name, message }: Error) => ({ Input, Status: "FAILED", Error: name, Cause: message }),
    );
  });

  signal.throwIfAborted();
  const folder = `${run.writer.Prefix}/${MapRunArn}`;
  const ResultFiles: Record<string, { Key: string }[]> = { FAILED: [], PENDING: [], SUCCEEDED: [] };
  for (const status of new Set(children.map(({ Status }) => Status))) {
    const Key = `${folder}/${status}_0.json`;
    await bucket.put(Key, jsonContent(children.filter(({ Status }) => Status === status)));
    ResultFiles[status].push({ Key });
  }
  const Key = `${folder}/manifest.json`;
  await bucket.put(Key, jsonContent({ DestinationBucket: bucket.name, MapRunArn, ResultFiles }));
  return { MapRunArn, ResultWriterDetails: { Bucket: bucket.name, Key } };
}
