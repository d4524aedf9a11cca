// The state that the network methods share. The basic arcs form a forest, with every flow within its bounds. What a
// tree has too much or too little stays at its top, which hangs by an artificial arc from one extra node, the apex.
import { ArcList } from "./arc-list";
import { Ints, ints, NONE, releaseTo, stackTop, Words, words } from "./arrays";
import { ChildLists } from "./children";

export const UP = 0;
export const DOWN = 1;

/** Keeps a node from ever being taken for a leaf. */
const TOP_DEGREE = 1 << 30;

export class Forest extends ChildLists {
  readonly arcs: ArcList;
  readonly apex: i32;
  /** By node: the slot of the arc to its parent, or the slot's bitwise complement if it points down. Not kept for tops. */
  readonly upSlot: Ints;
  /** At 2 · node + UP or DOWN: how much more can flow to its parent, or back. An artificial arc has no upper bound. */
  readonly room: Words;

  constructor(arcs: ArcList) {
    const nodeCount = arcs.network.nodeCount;
    super(nodeCount + 1);
    this.arcs = arcs;
    this.apex = nodeCount;
    this.upSlot = ints(nodeCount + 1);
    this.room = words(2 * (nodeCount + 1));
    this.parent.fill(NONE);
    this.links.fill(NONE);
  }

  /**
   * Hangs the arcs in the given slots from the given tops, and any other tree from its last node. Entries of NONE are
   * passed over. It strips leaves one by one: a leaf's only arc is the exclusive-or of all that it has left.
   */
  grow(slots: Ints, tops: Ints, needsRoomUp: bool): void {
    const arcs = this.arcs;
    const upSlot = this.upSlot;
    const scratch = stackTop();
    const degree = ints(this.apex);
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      if (slot === NONE) continue;
      degree[arcs.from[slot]] += 1;
      degree[arcs.to[slot]] += 1;
      upSlot[arcs.from[slot]] ^= slot;
      upSlot[arcs.to[slot]] ^= slot;
    }
    for (let index = 0; index < tops.length; index++)
      if (u32(tops[index]) < u32(this.apex)) degree[tops[index]] = TOP_DEGREE;
    for (let start = 0; start < this.apex; start++) {
      for (let leaf = start; leaf <= start && degree[leaf] === 1; ) {
        const above = arcs.otherEnd(upSlot[leaf], leaf);
        degree[leaf] = 0;
        degree[above] -= 1;
        upSlot[above] ^= upSlot[leaf];
        this.sendUp(leaf, above, needsRoomUp);
        leaf = above;
      }
    }
    for (let node = 0; node < this.apex; node++)
      if (this.parent[node] === NONE) this.makeTop(node, arcs.network.excess[node]);
    releaseTo(scratch);
  }

  /** Of a top. */
  excess(top: i32): f64 {
    return this.room[2 * top + UP] === Infinity ? this.room[2 * top + DOWN] : -this.room[2 * top + UP];
  }

  setExcess(top: i32, excess: f64): void {
    this.room[2 * top + UP] = excess < 0 ? -excess : Infinity;
    this.room[2 * top + DOWN] = excess < 0 ? Infinity : excess;
  }

  areJoined(first: i32, second: i32): bool {
    return this.parent[first] === second || this.parent[second] === first;
  }

  pointsUp(node: i32): bool {
    return this.upSlot[node] >= 0;
  }

  costUp(node: i32): f64 {
    const cost = this.arcs.cost[this.slotOf(node)];
    return this.pointsUp(node) ? cost : -cost;
  }

  slotOf(node: i32): i32 {
    return this.upSlot[node] ^ (this.upSlot[node] >> 31);
  }

  /** The node's arc is about to leave the basis, at the bound that stops more flow upwards, or else downwards. */
  restArc(node: i32, isFullUpwards: bool): void {
    if (this.pointsUp(node) === isFullUpwards) this.arcs.turn(this.slotOf(node));
  }

  /** Makes the node a top, as its arc is full. */
  cut(node: i32, isFullUpwards: bool, excess: f64): void {
    this.restArc(node, isFullUpwards);
    this.move(node, this.apex);
    this.setExcess(node, excess);
  }

  /**
   * Takes the subtree of `top` from its parent, and hangs it from `outer` by an arc from its node `inner`.
   * The path between `inner` and `top` turns over.
   */
  rehang(top: i32, inner: i32, outer: i32, signedSlot: i32, roomUp: f64, roomDown: f64): void {
    const upSlot = this.upSlot;
    const room = this.room;
    let newParent = outer;
    let newSlot = signedSlot;
    let newUp = roomUp;
    let newDown = roomDown;
    for (let node = inner; newParent !== top; ) {
      const oldParent = this.parent[node];
      const turnedSlot = ~upSlot[node];
      const turnedUp = room[2 * node + DOWN];
      const turnedDown = room[2 * node + UP];
      this.move(node, newParent);
      upSlot[node] = newSlot;
      room[2 * node + UP] = newUp;
      room[2 * node + DOWN] = newDown;
      newParent = node;
      newSlot = turnedSlot;
      newUp = turnedUp;
      newDown = turnedDown;
      node = oldParent;
    }
  }

  private makeTop(node: i32, excess: f64): void {
    this.attach(node, this.apex);
    this.setExcess(node, excess);
  }

  /** An arc whose flow would leave its bounds is cut, and for a strongly feasible tree so is one with no room upwards. */
  private sendUp(node: i32, above: i32, needsRoomUp: bool): void {
    const excess = this.arcs.network.excess;
    const slot = this.upSlot[node];
    const range = this.arcs.range[slot];
    const isFree = this.arcs.isFree(slot);
    if (this.arcs.from[slot] !== node) this.upSlot[node] = ~slot;
    const most = isFree || this.pointsUp(node) ? range : 0;
    const least = isFree || !this.pointsUp(node) ? -range : 0;
    const flow = excess[node] > most ? most : Math.max(excess[node], least);
    excess[above] += flow;
    if (flow !== excess[node] || (needsRoomUp && flow === most)) {
      this.restArc(node, flow === most);
      this.makeTop(node, excess[node] - flow);
      return;
    }
    this.attach(node, above);
    this.room[2 * node + UP] = most - flow;
    this.room[2 * node + DOWN] = flow - least;
  }
}
