// The routes under /jobs that need no solver.
import type { Deployment } from "../../../infra/deployment.ts";
import { VIEW_NAMES } from "../../../infra/store/layout.ts";
import { Workflow } from "../../../infra/workflows/client.ts";
import type { HttpHandler } from "../http/http.ts";
import { cancelJob, createJob, getJob, getModel, getResult, getView, listJobs } from "../http/job-routes.ts";
import { resumeJob } from "../http/resume-route.ts";
import { serveRoutes } from "../http/router.ts";
import { onLambda } from "../service/lambda.ts";
import { createService } from "../service/service.ts";

export function createHandler(deployment: Deployment): HttpHandler {
  const workflow = new Workflow(deployment.settings.solveWorkflow, deployment.workflows);
  return serveRoutes(createService(deployment), {
    "POST /jobs": createJob,
    "GET /jobs": listJobs,
    "GET /jobs/{id}": getJob(workflow),
    "GET /jobs/{id}/model": getModel,
    "GET /jobs/{id}/result": getResult,
    ...Object.fromEntries(VIEW_NAMES.map((view) => [`GET /jobs/{id}/${view}`, getView(view)])),
    "POST /jobs/{id}/cancel": cancelJob,
    "POST /jobs/{id}/resume": resumeJob(workflow),
  });
}

export const handler = onLambda(createHandler);
