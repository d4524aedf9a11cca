service: tardos-lp
configValidationMode: error

plugins:
  # Bundles each function before it is packaged, so `serverless deploy` is the only step.
  - ./infra/build/serverless-plugin.cjs

# Override any of these with --param, such as --param="memory=10240".
params:
  default:
    bucket: ${self:service}-${sls:stage}
    memory: 3008
    budgetSeconds: 21600
    # Half of the 10 Lambda slots that a new account often has.
    batchConcurrency: 5
    # For the models that came with a batch through the API, and a batch's outputs; or "never".
    batchDays: 90
    requestsPerSecond: 100
    requestBurst: 200

custom:
  stack: ${self:service}-${sls:stage}
  # Names are computed, not referred to: the bucket triggers a function that needs the bucket's name.
  bucket: ${file(infra/build/parameters.cjs):bucket}-${AWS::AccountId}-${AWS::Region}
  bucketArn: arn:${AWS::Partition}:s3:::${self:custom.bucket}
  states: arn:${AWS::Partition}:states:${AWS::Region}:${AWS::AccountId}
  events: arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}
  logGroups: arn:${AWS::Partition}:logs:${AWS::Region}:${AWS::AccountId}:log-group:/aws/lambda/${self:custom.stack}

provider:
  name: aws
  runtime: nodejs24.x
  architecture: arm64
  memorySize: 1024
  timeout: 29
  versionFunctions: false
  logRetentionInDays: 30
  logs:
    httpApi:
      # invocationId is the function_request_id of the function's own log.
      format: >-
        {"time":"$context.requestTime","requestId":"$context.requestId",
        "invocationId":"$context.integration.requestId","route":"$context.routeKey","status":"$context.status",
        "caller":"$context.identity.userArn","ip":"$context.identity.sourceIp",
        "error":"$context.error.message","integrationError":"$context.integrationErrorMessage",
        "integrationStatus":"$context.integration.integrationStatus",
        "milliseconds":"$context.responseLatency","bytes":"$context.responseLength"}
  environment:
    BUCKET: !Sub ${self:custom.bucket}
    BUDGET_SECONDS: ${param:budgetSeconds}
    BATCH_CONCURRENCY: ${file(infra/build/parameters.cjs):batchConcurrency}
    POWERTOOLS_SERVICE_NAME: ${self:custom.stack}

package:
  individually: true

functions:
  upload:
    description: Solves a model that lands in inbox/ or uploads/, or hands it to the solve workflow
    handler: functions/lambda/handlers/upload.handler
    package: { artifact: .serverless/upload.zip }
    role: UploadRole
    memorySize: ${param:memory}
    timeout: 120
    environment:
      SOLVE_WORKFLOW: !Ref SolveWorkflow
    # Its S3 events are declared with the bucket, in infra/resources/bucket.yml.
    maximumRetryAttempts: 2
    # The most that Lambda allows: a throttled event waits this long for a slot.
    maximumEventAge: 21600
    destinations: &toFailureQueue
      onFailure: { type: sqs, arn: !GetAtt FailureQueue.Arn }

  api-solve:
    description: Solves within the gateway's time, or continues as a job
    handler: functions/lambda/handlers/api-solve.handler
    package: { artifact: .serverless/api-solve.zip }
    role: ApiSolveRole
    memorySize: ${param:memory}
    events:
      - httpApi: { method: POST, path: /solve, authorizer: &iam { type: aws_iam } }

  api-jobs:
    description: Creates, lists, shows, cancels and resumes jobs
    handler: functions/lambda/handlers/api-jobs.handler
    package: { artifact: .serverless/api-jobs.zip }
    role: ApiJobsRole
    environment:
      SOLVE_WORKFLOW: !Ref SolveWorkflow
    events:
      - httpApi: { method: POST, path: /jobs, authorizer: *iam }
      - httpApi: { method: GET, path: /jobs, authorizer: *iam }
      - httpApi: { method: GET, path: "/jobs/{id}", authorizer: *iam }
      - httpApi: { method: GET, path: "/jobs/{id}/result", authorizer: *iam }
      - httpApi: { method: GET, path: "/jobs/{id}/report", authorizer: *iam }
      - httpApi: { method: GET, path: "/jobs/{id}/csv", authorizer: *iam }
      - httpApi: { method: GET, path: "/jobs/{id}/vipr", authorizer: *iam }
      - httpApi: { method: POST, path: "/jobs/{id}/cancel", authorizer: *iam }
      - httpApi: { method: POST, path: "/jobs/{id}/resume", authorizer: *iam }
      - httpApi: { method: GET, path: "/jobs/{id}/model", authorizer: *iam }

  api-delete:
    description: Removes what the service stored for a job or a batch
    handler: functions/lambda/handlers/api-delete.handler
    package: { artifact: .serverless/api-delete.zip }
    role: ApiDeleteRole
    events:
      - httpApi: { method: DELETE, path: "/jobs/{id}", authorizer: *iam }
      - httpApi: { method: DELETE, path: "/batches/{id}", authorizer: *iam }

  api-batches:
    description: Starts, lists, shows, retries and cancels batches
    handler: functions/lambda/handlers/api-batches.handler
    package: { artifact: .serverless/api-batches.zip }
    role: ApiBatchesRole
    environment:
      BATCH_WORKFLOW: !Ref BatchWorkflow
    events:
      - httpApi: { method: POST, path: /batches, authorizer: *iam }
      - httpApi: { method: GET, path: /batches, authorizer: *iam }
      - httpApi: { method: GET, path: "/batches/{id}", authorizer: *iam }
      - httpApi: { method: GET, path: "/batches/{id}/summary", authorizer: *iam }
      - httpApi: { method: POST, path: "/batches/{id}/retry", authorizer: *iam }
      - httpApi: { method: POST, path: "/batches/{id}/cancel", authorizer: *iam }
      - httpApi: { method: POST, path: /uploads, authorizer: *iam }

  api-verify:
    description: Checks a result's certificate against a model
    handler: functions/lambda/handlers/api-verify.handler
    package: { artifact: .serverless/api-verify.zip }
    role: ApiVerifyRole
    memorySize: ${param:memory}
    events:
      - httpApi: { method: POST, path: /verify, authorizer: *iam }
      - httpApi: { method: POST, path: "/jobs/{id}/verify", authorizer: *iam }

  api-plugins:
    description: Lists the plugins, and serves the OpenAPI document
    handler: functions/lambda/handlers/api-plugins.handler
    package: { artifact: .serverless/api-plugins.zip }
    role: ApiPluginsRole
    events:
      - httpApi: { method: GET, path: /plugins, authorizer: *iam }
      - httpApi: { method: GET, path: /openapi.json, authorizer: *iam }

  open-job:
    description: Checks the solve workflow's input and makes its job
    handler: functions/lambda/handlers/open-job.handler
    package: { artifact: .serverless/open-job.zip }
    role: OpenJobRole

  advance-job:
    description: Solves one slice of a job
    handler: functions/lambda/handlers/advance-job.handler
    package: { artifact: .serverless/advance-job.zip }
    role: AdvanceJobRole
    memorySize: ${param:memory}
    timeout: 900

  abandon-job:
    description: Ends a job whose workflow cannot go on
    handler: functions/lambda/handlers/abandon-job.handler
    package: { artifact: .serverless/abandon-job.zip }
    role: AbandonJobRole
    # It may have to deliver a large result that a dying slice left behind.
    memorySize: ${param:memory}
    timeout: 120
    maximumRetryAttempts: 2
    maximumEventAge: 21600
    destinations: *toFailureQueue
    events:
      - cloudwatchEvent:
          event:
            source: [aws.states]
            detail-type: [Step Functions Execution Status Change]
            detail:
              stateMachineArn: [!Ref SolveWorkflow]
              status: [FAILED, TIMED_OUT, ABORTED]

  plan-batch:
    description: Checks the batch workflow's input and lists its models
    handler: functions/lambda/handlers/plan-batch.handler
    package: { artifact: .serverless/plan-batch.zip }
    role: PlanBatchRole
    timeout: 900

  summarize-batch:
    description: Writes a batch's summary, or ends a batch whose workflow cannot go on
    handler: functions/lambda/handlers/summarize-batch.handler
    package: { artifact: .serverless/summarize-batch.zip }
    role: SummarizeBatchRole
    memorySize: ${param:memory}
    timeout: 300
    maximumRetryAttempts: 2
    maximumEventAge: 21600
    destinations: *toFailureQueue
    events:
      - cloudwatchEvent:
          event:
            source: [aws.states]
            detail-type: [Step Functions Execution Status Change]
            detail:
              stateMachineArn: [!Ref BatchWorkflow]
              status: [FAILED, TIMED_OUT, ABORTED]

resources:
  - ${file(infra/resources/bucket.yml)}
  - ${file(infra/resources/function-roles.yml)}
  - ${file(infra/resources/caller-policies.yml)}
  - ${file(infra/resources/workflows.yml)}
  - ${file(infra/resources/alarms.yml)}
  - extensions:
      HttpApiStage:
        Properties:
          DefaultRouteSettings:
            ThrottlingRateLimit: ${param:requestsPerSecond}
            ThrottlingBurstLimit: ${param:requestBurst}
