import { Bytes, ints } from "./arrays";
import { deliver } from "./host";
import { RUNNING, STUCK_NODE, STUCK_SET } from "./protocol";

/** About how many steps an `advance` may take. */
export const MOMENT = 1 << 20;

export abstract class Method {
  ending: i32 = RUNNING;

  /** Makes at least one pivot unless it ends, and at most `most`. It stops after a moment. Returns their number. */
  abstract advance(most: i32): i32;

  /** Hands the host all that a later run needs to go on. */
  abstract save(): void;
}

/** No flow can leave the set, none of its nodes lacks any, and this one has too much. */
export function deliverStuck(isInside: Bytes, node: i32): void {
  deliver(STUCK_SET, isInside, isInside.length);
  deliver(STUCK_NODE, ints(1).fill(node), 1);
}
