import type { Job } from "../../../infra/store/job.ts";
import { VIEW_NAMES } from "../../../infra/store/layout.ts";
import type { Link } from "../../../infra/store/links.ts";
import { type Response, respondJson } from "./http.ts";
import type { JobView } from "./schemas.ts";

export function viewOf(job: Job): JobView {
  const { id, state, createdAt, updatedAt, source, batchId, resumeOf, progress, spent, outcome, options } = job;
  const self = `/jobs/${id}`;
  const views = VIEW_NAMES.filter((view) => options[view]).map((view) => [view, `${self}/${view}`]);
  const links = { self, result: `${self}/result`, model: `${self}/model`, ...Object.fromEntries(views) };
  const { fileName } = options;
  return {
    id,
    state,
    createdAt,
    updatedAt,
    source,
    fileName,
    batchId,
    resumeOf,
    progress,
    checkpoints: spent.slices,
    outcome,
    links,
  };
}

export function respondAccepted(job: Job, upload?: Link): Response {
  const view = { ...viewOf(job), upload };
  return respondJson(202, view, { location: view.links.self });
}
