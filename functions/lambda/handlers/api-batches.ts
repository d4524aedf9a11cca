// The routes under /batches, and the links by which a folder of models is sent for one.
import type { Deployment } from "../../../infra/deployment.ts";
import { Workflow } from "../../../infra/workflows/client.ts";
import { batchRoutes, createUploads } from "../http/batch-routes.ts";
import type { HttpHandler } from "../http/http.ts";
import { serveRoutes } from "../http/router.ts";
import { onLambda } from "../service/lambda.ts";
import { createService } from "../service/service.ts";

export function createHandler(deployment: Deployment): HttpHandler {
  const workflow = new Workflow(deployment.settings.batchWorkflow, deployment.workflows);
  return serveRoutes(createService(deployment), {
    ...batchRoutes(workflow),
    "POST /uploads": createUploads,
  });
}

export const handler = onLambda(createHandler);
