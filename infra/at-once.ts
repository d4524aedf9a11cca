import pLimit from "p-limit";

const CALLS_AT_ONCE = 25;

/** Maps a few at a time. It waits for all even if one fails, since Lambda freezes whatever is still under way then. */
export async function mapAtOnce<Item, Value>(
  items: readonly Item[],
  map: (item: Item) => Promise<Value>,
): Promise<Value[]> {
  const limit = pLimit(CALLS_AT_ONCE);
  const calls = items.map((item) => limit(map, item));
  await Promise.allSettled(calls);
  return Promise.all(calls);
}
