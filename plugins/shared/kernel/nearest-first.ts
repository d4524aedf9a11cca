import { Ints, unfilledInts, unfilledWords, Words } from "./arrays";
import { Heap } from "./heap";

/** The queue of Dijkstra's method. Nodes as near as the last one taken pass the heap by: ties are common. */
export class NearestFirst {
  readonly distance: Words;
  private readonly heap: Heap;
  private readonly tied: Ints;
  private tiedStart: i32 = 0;
  private tiedEnd: i32 = 0;
  private reached: f64 = -Infinity;

  constructor(nodeCount: i32) {
    this.distance = unfilledWords(nodeCount).fill(Infinity);
    this.heap = new Heap(nodeCount);
    this.tied = unfilledInts(nodeCount);
  }

  /** Whether that is nearer than the node was. No node is nearer than the last one taken, so none comes twice. */
  offer(node: i32, length: f64): bool {
    const distance = length > this.reached ? length : this.reached;
    if (distance >= this.distance[node]) return false;
    this.distance[node] = distance;
    if (distance === this.reached && !this.heap.has(node)) this.tied[this.tiedEnd++] = node;
    else this.heap.offer(node, distance);
    return true;
  }

  /** The nearest node not yet taken, or NONE. */
  take(): i32 {
    if (this.tiedStart < this.tiedEnd) return this.tied[this.tiedStart++];
    this.reached = this.heap.leastKey;
    return this.heap.take();
  }
}
