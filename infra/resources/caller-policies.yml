# For the service's callers to attach to their own users and roles. A test takes the documented steps under each.
Resources:
  UploaderPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Put models in inbox/, and read their results
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [s3:PutObject, s3:AbortMultipartUpload]
            Resource: !Sub ${self:custom.bucketArn}/inbox/*
          - Effect: Allow
            Action: s3:GetObject
            Resource: !Sub ${self:custom.bucketArn}/results/*
          # For `aws s3 sync`, and so that a result still to come is a 404, not a 403. A read names no prefix to test.
          - &list
            Effect: Allow
            Action: s3:ListBucket
            Resource: !Sub ${self:custom.bucketArn}

  ApiCallerPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Call every route of the HTTP API
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: execute-api:Invoke
            Resource: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${HttpApi}/*

  ApiReaderPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: List and read jobs, batches, models and results through the HTTP API, but start, stop and delete nothing
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: execute-api:Invoke
            Resource: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${HttpApi}/$default/GET/*

  WorkflowCallerPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Put models in models/, run the workflows, also as a task that waits, and read their results
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [s3:PutObject, s3:AbortMultipartUpload]
            Resource: !Sub ${self:custom.bucketArn}/models/*
          - Effect: Allow
            Action: s3:GetObject
            Resource:
              - !Sub ${self:custom.bucketArn}/outputs/*
              - !Sub ${self:custom.bucketArn}/jobs/*/result.json
              - !Sub ${self:custom.bucketArn}/jobs/*/report.html
              - !Sub ${self:custom.bucketArn}/jobs/*/answer.csv
              - !Sub ${self:custom.bucketArn}/jobs/*/proof.vipr
          - *list
          - Effect: Allow
            Action: states:StartExecution
            Resource: [!Ref SolveWorkflow, !Ref BatchWorkflow]
          - Effect: Allow
            Action: [states:DescribeExecution, states:StopExecution]
            Resource:
              - !Sub ${self:custom.states}:execution:${self:custom.stack}-solve:*
              - !Sub ${self:custom.states}:execution:${self:custom.stack}-batch:*
          - Effect: Allow
            Action: [events:PutTargets, events:PutRule, events:DescribeRule]
            Resource: !Sub ${self:custom.events}:rule/StepFunctionsGetEventsForStepFunctionsExecutionRule

Outputs:
  UploaderPolicyArn:
    Value: !Ref UploaderPolicy
  ApiCallerPolicyArn:
    Value: !Ref ApiCallerPolicy
  ApiReaderPolicyArn:
    Value: !Ref ApiReaderPolicy
  WorkflowCallerPolicyArn:
    Value: !Ref WorkflowCallerPolicy
