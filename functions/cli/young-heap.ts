// While a large model is read, nearly all that is made survives, and V8 answers by growing its young generation to
// 128 MB. The solve that follows gains nothing from that room, and pays for every page of it.

const LARGE_MODEL_BYTES = 2 ** 20;
/** The flag is V8's own, and a version without it would print a complaint. */
const VERSIONS_WITH_FLAG = /^1[123]\./;

const setGrowth = (factor: number): void =>
  process.getBuiltinModule?.("node:v8").setFlagsFromString(`--semi-space-growth-factor=${factor}`);

export function keepYoungHeapSmall(modelBytes: number): void {
  if (modelBytes < LARGE_MODEL_BYTES || !VERSIONS_WITH_FLAG.test(process.versions.v8)) return;
  setGrowth(1);
  // The compile cache is written last, and counts only under the flags that the next run starts with.
  process.once("exit", () => setGrowth(2));
}
