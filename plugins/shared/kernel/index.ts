// The network methods, in AssemblyScript. They are compiled to WebAssembly, which needs no warming up and checks no
// indices. They only advise, so a fault here can cost time but cannot change an answer.

import { Ascent } from "./ascent";
import { deliverCheapestPaths } from "./cheapest-paths";
import { Method } from "./method";
import { Network } from "./network";
import { PrimalSimplex } from "./primal";
import { PrimalDual } from "./primal-dual";

// An instance holds one run at a time. The host names it by the address that it was given.

export function beginPrimal(nodeCount: i32, largestCost: f64, isCold: bool): usize {
  heap.reset();
  return changetype<usize>(new PrimalSimplex(new Network(nodeCount), largestCost, isCold));
}

export function beginPrimalDual(nodeCount: i32): usize {
  heap.reset();
  return changetype<usize>(new PrimalDual(new Network(nodeCount)));
}

export function beginAscent(nodeCount: i32, isResumed: bool): usize {
  heap.reset();
  return changetype<usize>(new Ascent(new Network(nodeCount), isResumed));
}

export function reprice(run: usize, largestCost: f64): void {
  changetype<PrimalSimplex>(run).reprice(largestCost);
}

/** Not a run: it is over when it returns. */
export function hangByCheapestPaths(nodeCount: i32): void {
  heap.reset();
  deliverCheapestPaths(new Network(nodeCount));
}

export function advance(run: usize, most: i32): i32 {
  return changetype<Method>(run).advance(most);
}

export function ending(run: usize): i32 {
  return changetype<Method>(run).ending;
}

export function save(run: usize): void {
  changetype<Method>(run).save();
}
