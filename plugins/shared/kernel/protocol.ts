// What the kernel and its host agree on. Both compile this file.

// The arrays that pass between them.
/** By arc. */
export const TAILS = 0;
export const HEADS = 1;
export const COSTS = 2;
export const LOWERS = 3;
export const UPPERS = 4;
export const STATUSES = 5;
/** By node. */
export const SUPPLIES = 6;
export const POTENTIALS = 7;
export const TREES = 8;
export const STUCK_SET = 9;
/** Lists. The counters are a method's own. */
export const TOPS = 10;
export const COUNTERS = 11;
export const CYCLE_ARCS = 12;
export const ARCS_BETWEEN = 13;
/** Single numbers. */
export const TREE_COUNT = 14;
export const STUCK_NODE = 15;

// How a method stands.
export const RUNNING = 0;
export const PRICED = 1;
export const ENDLESS_CYCLE = 2;
export const DECLINED = 3;

// The core's statuses.
export const AT_LOWER = 0;
export const AT_UPPER = 1;
export const AT_ZERO = 2;
export const BASIC = 3;

/** From this many movable arcs a node, a network is dense. */
export const DENSE_DEGREE = 10;
/** The primal-dual method declines after this many. */
export const MOST_PHASES = 6;
