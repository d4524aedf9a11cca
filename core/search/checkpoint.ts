// The checkpoint of a solve under `branch`: paused in its relaxation, or in the search that follows.
import { checkSeal, digestOfContent, digestOfModel, isOfSearch, type SealedCheckpoint } from "../checkpoint.ts";
import { UsageError } from "../errors.ts";
import type { Model } from "../model/model.ts";
import type { SolveOptions } from "../options.ts";
import type { Checkpoint, Result } from "../result.ts";
import type { StatedStart } from "./start.ts";
import type { StoredSearch } from "./stored.ts";

/** A search for the best few points that differ in their integer variables, or with `takesAny` for any so many. */
export interface Wish {
  readonly wanted: number;
  readonly takesAny?: boolean;
}

export type SearchSettings = Pick<SolveOptions, "branching" | "adviser" | "treeLimit" | "cuts" | "gap"> & {
  readonly wish?: Wish | undefined;
  /** Until the search has begun. */
  readonly start?: StatedStart | undefined;
};

/** What a search needs of the relaxation's result. `stats.solveMs` runs on through the search. */
export type Relaxed = Required<Pick<Result, "method" | "stats" | "basis">> &
  Pick<Result, "ray"> &
  Partial<Pick<Result, "warnings">>;

export type Paused = { readonly relaxation: Checkpoint } | { readonly relaxed: Relaxed; readonly search: StoredSearch };

interface SearchCheckpoint extends SealedCheckpoint {
  readonly branch: SearchSettings;
  readonly paused: Paused;
}

/** Which variables are integers matters to a search, though not to a relaxation. */
const digestWithMarks = (model: Model): string => digestOfContent(digestOfModel(model), model.integer.join(""));

/** A tree can take many megabytes, so it has a quicker digest of its own. Earlier releases sealed it with the rest. */
function sealedPart(paused: Paused): unknown {
  if (!("search" in paused) || paused.search?.pool === undefined) return paused;
  const { nodes, open, ...rest } = paused.search;
  let hash = 0;
  const add = (text: unknown): void => {
    for (let index = 0; typeof text === "string" && index < text.length; index++)
      hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
    hash = (hash + 1) | 0;
  };
  for (const node of Array.isArray(nodes) ? nodes : []) {
    const { variable, atMost, leaf, weight, multipliers, narrow } = Object(node);
    for (const text of [variable, atMost, leaf, weight, multipliers, narrow]) add(text);
  }
  add(JSON.stringify(open));
  return { relaxed: paused.relaxed, search: { ...rest, hash } };
}

export function sealSearch(model: Model, branch: SearchSettings, paused: Paused): Checkpoint {
  const checkpoint: SearchCheckpoint = {
    formatVersion: 1,
    modelDigest: digestWithMarks(model),
    digest: digestOfContent(branch, sealedPart(paused)),
    branch,
    paused,
  };
  return checkpoint;
}

/** The settings of this call, and where it begins. A checkpoint of a plain solve is a paused relaxation. */
export function openSearch(
  model: Model,
  options: SolveOptions,
  start: StatedStart | undefined,
): { settings: SearchSettings; paused?: Paused } {
  const { resume, branching, adviser, treeLimit, cuts, gap } = options;
  if (!isOfSearch(resume))
    return {
      settings: { branching, adviser, treeLimit, cuts, gap: gap ?? model.gap, start },
      paused: resume && { relaxation: resume },
    };
  const checkpoint = resume as SearchCheckpoint;
  const { branch, paused } = checkpoint;
  checkSeal(checkpoint, [branch, sealedPart(Object(paused))], digestWithMarks(model));
  if (options.branch === false) throw new UsageError("the checkpoint was made with branch, and cannot go on without");
  if (branch.branching !== undefined && (branching ?? branch.branching) !== branch.branching)
    throw new UsageError(
      `the checkpoint was made with branching "${branch.branching}", and cannot go on with "${branching}"`,
    );
  return {
    settings: {
      branching: branching ?? branch.branching,
      adviser: adviser ?? branch.adviser,
      treeLimit: treeLimit ?? branch.treeLimit,
      cuts: cuts ?? branch.cuts,
      gap: gap ?? branch.gap,
      start: start ?? branch.start,
    },
    paused,
  };
}
