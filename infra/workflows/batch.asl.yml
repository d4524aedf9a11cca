Comment: Solves every model under a prefix, lets single models fail, and writes a summary.
StartAt: Plan
States:
  Plan:
    Type: Task
    Resource: ${PlanBatch}
    Parameters:
      arn.$: $$.Execution.Id
      name.$: $$.Execution.Name
      input.$: $
    TimeoutSeconds: 930
    Retry: &retryPassingFaults
      - ErrorEquals: [Tardos.InvalidRequest]
        MaxAttempts: 0
      # About as long as a job may wait: a day.
      - ErrorEquals: [Lambda.TooManyRequestsException, Tardos.Unavailable]
        IntervalSeconds: 10
        BackoffRate: 2
        MaxDelaySeconds: 60
        MaxAttempts: 1440
      - ErrorEquals: [States.ALL]
        IntervalSeconds: 2
        BackoffRate: 3
        MaxAttempts: 5
    Next: SolveEach

  # The list of models comes from S3 and the outcomes go to S3, and each model has a history of its own.
  # So neither this execution's payloads nor its history grow with the batch.
  SolveEach:
    Type: Map
    Label: SolveEach
    MaxConcurrencyPath: $.concurrency
    ToleratedFailurePercentage: 100
    ItemReader:
      Resource: arn:aws:states:::s3:getObject
      ReaderConfig: { InputType: JSON }
      Parameters:
        Bucket: ${Bucket}
        Key.$: $.itemsKey
    ItemSelector:
      key.$: $$.Map.Item.Value.key
      resultKey.$: States.Format('outputs/{}/{}.json', $.name, $$.Map.Item.Value.key)
      batchId.$: $.name
      resumeOf.$: $$.Map.Item.Value.resumeOf
      options.$: $.options
    ItemProcessor:
      ProcessorConfig: { Mode: DISTRIBUTED, ExecutionType: STANDARD }
      StartAt: Solve
      States:
        Solve:
          Type: Task
          Resource: arn:aws:states:::states:startExecution.sync:2
          Parameters:
            StateMachineArn: ${SolveWorkflow}
            Input:
              key.$: $.key
              resultKey.$: $.resultKey
              batchId.$: $.batchId
              resumeOf.$: $.resumeOf
              options.$: $.options
              AWS_STEP_FUNCTIONS_STARTED_BY_EXECUTION_ID.$: $$.Execution.Id
          OutputPath: $.Output
          TimeoutSeconds: 90000
          Retry:
            - ErrorEquals:
                - StepFunctions.ExecutionLimitExceededException
                - StepFunctions.AWSStepFunctionsException
                - StepFunctions.SdkClientException
              IntervalSeconds: 2
              MaxDelaySeconds: 300
              MaxAttempts: 600
              JitterStrategy: FULL
          Catch:
            - ErrorEquals: [States.ALL]
              Next: Done
          Next: Done
        Done:
          Type: Succeed
    ResultWriter:
      Resource: arn:aws:states:::s3:putObject
      Parameters:
        Bucket: ${Bucket}
        Prefix.$: States.Format('map-runs/{}', $.name)
    ResultPath: $.mapRun
    # Step Functions reads the list itself, and a new bucket may deny having it. No model has started by then.
    Retry:
      - ErrorEquals: [States.ItemReaderFailed]
        IntervalSeconds: 10
        BackoffRate: 2
        MaxDelaySeconds: 120
        MaxAttempts: 15
    Next: Summarize

  Summarize:
    Type: Task
    Resource: ${SummarizeBatch}
    TimeoutSeconds: 330
    Retry: *retryPassingFaults
    End: true
