// As much of IAM as the project's policies use: allowing statements, with * in a resource.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { declaredFunctions, PROJECT_ROOT } from "../../infra/declaration.ts";
import { type Call, type Reply, s3Error } from "../functions/service/support/intercepted.ts";

export interface Grant {
  readonly holder: string;
  readonly action: string;
  readonly resource: string;
}

export const readYaml = (path: string) => parse(readFileSync(PROJECT_ROOT + path, "utf8"), { logLevel: "error" });

/** Resources are as written, but without the part that names the bucket, the account or the stack. */
export const grantsIn = (holder: string, { Statement }): Grant[] =>
  Statement.flatMap(({ Action, Resource }) =>
    [Action].flat().flatMap((action) =>
      [Resource].flat().map((arn) => ({
        holder,
        action,
        resource: arn.replace(/^\$\{self:custom\.(bucketArn|states|events)\}|\$\{self:custom\.stack\}-/g, ""),
      })),
    ),
  );

const [{ functions }, roles] = [readYaml("serverless.yml"), readYaml("infra/resources/function-roles.yml").Resources];

export const functionGrants = declaredFunctions().flatMap(({ name }) =>
  roles[functions[name].role].Properties.Policies.flatMap(({ PolicyDocument }) => grantsIn(name, PolicyDocument)),
);

function needsOf({
  operation,
  key,
  isVersioned,
  isMultipart,
  headers,
  body,
}: Call): [action: string, resource: string][] {
  if (operation === "PutEvents") return [["events:PutEvents", ":event-bus/default"]];
  if (headers["x-amz-target"]) {
    const { stateMachineArn, executionArn } = JSON.parse(body.toString());
    const workflow = stateMachineArn?.endsWith(":solve") ? "SolveWorkflow" : "BatchWorkflow";
    return [[`states:${operation}`, executionArn?.replace(/^.*(?=:execution:)/, "") ?? workflow]];
  }
  const reading: [string, string] = [isVersioned ? "s3:GetObjectVersion" : "s3:GetObject", `/${key}`];
  if (operation === "LIST") return [["s3:ListBucket", ""]];
  if (operation === "VERSIONS") return [["s3:ListBucketVersions", ""]];
  if (operation === "DELETE" && isVersioned) return [["s3:DeleteObjectVersion", `/${key}`]];
  if (operation === "GET" || operation === "HEAD") return [reading];
  if (operation === "DELETE") return [[isMultipart ? "s3:AbortMultipartUpload" : "s3:DeleteObject", `/${key}`]];
  return [
    ["s3:PutObject", `/${key}`],
    ...(headers["if-match"] ? [reading] : []),
    ...(headers["x-amz-tagging"] ? [["s3:PutObjectTagging", `/${key}`]] : []),
  ];
}

export function enforcerOf(grants: Grant[], onRefusal: (need: string) => void) {
  const [used, patterns] = [new Set<Grant>(), new Map<string, RegExp>()];

  function isAllowed(holder: string, action: string, resource: string): boolean {
    const covers = (pattern: string) => {
      if (!patterns.has(pattern))
        patterns.set(pattern, new RegExp(`^${pattern.replace(/[.${}]/g, "\\$&").replaceAll("*", ".*")}$`));
      return patterns.get(pattern).test(resource);
    };
    const grant = grants.find((each) => each.holder === holder && each.action === action && covers(each.resource));
    if (grant) used.add(grant);
    else onRefusal(`${holder} ${action} ${resource}`);
    return grant !== undefined;
  }

  async function enforce(call: Call, forward = call.forward): Promise<Reply> {
    const denied = s3Error(403, "AccessDenied");
    if (!needsOf(call).every((need) => isAllowed(call.functionName, ...need))) return denied;
    const reply = await forward();
    return reply?.status === 404 && !isAllowed(call.functionName, "s3:ListBucket", "") ? denied : reply;
  }

  const unused = () =>
    grants.filter((grant) => !used.has(grant)).map(({ holder, action, resource }) => [holder, action, resource]);
  return { isAllowed, enforce, unused };
}
