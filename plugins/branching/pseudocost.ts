// Reliability branching. A variable's pseudocost is the mean loss of objective for each unit that branches have moved
// it. Until it rests on enough of them, both sides are tried out (strong branching). The best variable has the
// greatest product of its two losses.
import type {
  BranchingContext,
  BranchingNode,
  BranchingPlugin,
  BranchingRule,
  Candidate,
  Direction,
} from "../../core/interfaces/branching.ts";

const RELIABLE_COUNT = 2;
/** Probing stops after this many variables in a row that are no better. */
const LOOKAHEAD = 6;
/** A side without loss counts as this share of the mean, so that the other side still tells. */
const LEAST_SHARE = 1e-6;
const LEAST_DISTANCE = 1e-6;

const slotOf = ({ column }: Candidate, direction: Direction): number => 2 * column + Number(direction === "up");
const distanceOf = ({ fraction }: Candidate, direction: Direction): number =>
  Math.max(direction === "up" ? 1 - fraction : fraction, LEAST_DISTANCE);

class Pseudocosts implements BranchingRule {
  private readonly means: Float64Array;
  private readonly counts: Float64Array;
  /** Over the slots that have a mean: it stands in for those that have none. */
  private sumOfMeans = 0;
  private known = 0;

  constructor({ columnCount, saved = [] }: BranchingContext) {
    this.means = new Float64Array(2 * columnCount);
    this.counts = new Float64Array(2 * columnCount);
    for (let index = 0; index < saved.length; index += 3) this.record(saved[index], saved[index + 1], saved[index + 2]);
  }

  async choose(node: BranchingNode): Promise<Candidate> {
    const ranked = node.candidates
      .map((candidate) => ({
        candidate,
        score: this.score(this.expected(candidate, "down"), this.expected(candidate, "up")),
      }))
      .sort((first, second) => second.score - first.score);
    let best = { candidate: ranked[0].candidate, score: -1 };
    for (let index = 0, misses = 0; index < ranked.length && ranked.length > 1 && misses < LOOKAHEAD; index++) {
      const { candidate } = ranked[index];
      const score = this.isReliable(candidate) ? ranked[index].score : await this.probe(node, candidate);
      if (score === Number.POSITIVE_INFINITY) return candidate;
      misses = score > best.score ? 0 : misses + 1;
      if (misses === 0) best = { candidate, score };
    }
    return best.candidate;
  }

  observe(candidate: Candidate, direction: Direction, loss: number): void {
    const perUnit = loss / distanceOf(candidate, direction);
    if (Number.isFinite(perUnit)) this.record(slotOf(candidate, direction), perUnit, 1);
  }

  save(): number[] {
    const { means, counts } = this;
    return [...counts.keys()].flatMap((slot) => (counts[slot] > 0 ? [slot, means[slot], counts[slot]] : []));
  }

  private record(slot: number, mean: number, count: number): void {
    if (this.counts[slot] === 0) this.known++;
    this.counts[slot] += count;
    const change = (mean - this.means[slot]) * (count / this.counts[slot]);
    this.means[slot] += change;
    this.sumOfMeans += change;
  }

  private get typical(): number {
    return this.sumOfMeans > 0 ? this.sumOfMeans / this.known : 1;
  }

  private isReliable({ column }: Candidate): boolean {
    return Math.min(this.counts[2 * column], this.counts[2 * column + 1]) >= RELIABLE_COUNT;
  }

  private expected(candidate: Candidate, direction: Direction): number {
    const slot = slotOf(candidate, direction);
    return distanceOf(candidate, direction) * (this.counts[slot] > 0 ? this.means[slot] : this.typical);
  }

  private score(down: number, up: number): number {
    const { typical } = this;
    return Math.max(down / typical, LEAST_SHARE) * Math.max(up / typical, LEAST_SHARE);
  }

  private async probe(node: BranchingNode, candidate: Candidate): Promise<number> {
    const down = await node.probe(candidate, "down");
    this.observe(candidate, "down", down);
    const up = await node.probe(candidate, "up");
    this.observe(candidate, "up", up);
    return this.score(down, up);
  }
}

export const pseudocost: BranchingPlugin = {
  kind: "branching",
  name: "pseudocost",
  description: "The variable whose branches have cost most so far; those that are little known are tried out first.",
  suits: () => 2,
  create: (context) => new Pseudocosts(context),
};
