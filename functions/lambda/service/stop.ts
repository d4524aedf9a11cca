// Stops a job from outside. A slice that is at work is first asked to save what it has.
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "../../../infra/store/job.ts";
import { heartbeatMs } from "./budget.ts";
import { announceEnd, interruptJob } from "./finish.ts";
import type { Service } from "./service.ts";

/** Beside the heartbeat at which the slice hears of it. Together they must fit a request. */
const SAVING_MS = 12_000;
const POLL_MS = 200;

export async function stopJob(service: Service, { id }: Job, cause: NonNullable<Job["stopping"]>): Promise<Job> {
  const patience = heartbeatMs(service.settings) + SAVING_MS;
  let lastHeard = 0;
  let { job } = await service.jobs.update(id, ({ stopping = cause, updatedAt }) => {
    lastHeard = Date.parse(updatedAt);
    return { stopping };
  });
  // A slice that was killed has left its mark, but no heartbeat since.
  const deadline = lastHeard + patience;
  while (!job.outcome && job.hasUnsavedWork && Date.now() < deadline) {
    await sleep(POLL_MS);
    job = (await service.jobs.find(id)) ?? job;
  }
  return job.outcome ? announceEnd(service, job) : interruptJob(service, job, job.stopping ?? cause);
}
