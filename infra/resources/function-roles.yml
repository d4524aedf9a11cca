# A role for each function. A test holds each against the calls that its handler makes, in both directions.
# A write with If-Match needs s3:GetObject as well as s3:PutObject, and one with tags s3:PutObjectTagging.
# A model is read by its version or, where a new bucket gave it none, by its ETag. The two need different actions.
Resources:
  UploadRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: &byLambda
        Version: "2012-10-17"
        Statement:
          - { Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }
      Policies:
        - PolicyName: upload
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-upload:*
              - Effect: Allow
                Action: s3:GetObjectVersion
                Resource:
                  - !Sub ${self:custom.bucketArn}/inbox/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/inbox/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/checkpoints/*
                  - !Sub ${self:custom.bucketArn}/results/*
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/report.html
                  - !Sub ${self:custom.bucketArn}/jobs/*/answer.csv
                  - !Sub ${self:custom.bucketArn}/jobs/*/proof.vipr
                  - !Sub ${self:custom.bucketArn}/checkpoints/*
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/index/*
              # Without it, S3 answers 403 for a key that is not there. A listing also tells whether a 404 is true.
              - &seeMissingKeys
                Effect: Allow
                Action: s3:ListBucket
                Resource: !Sub ${self:custom.bucketArn}
              - &closeJobs
                Effect: Allow
                Action: s3:DeleteObject
                Resource: !Sub ${self:custom.bucketArn}/index/open/*
              - &announce
                Effect: Allow
                Action: events:PutEvents
                Resource: !Sub ${self:custom.events}:event-bus/default
                Condition: { StringEquals: { events:source: tardos-lp } }
              - Effect: Allow
                Action: states:StartExecution
                Resource: !Ref SolveWorkflow
              # Lambda sends the events that it gives up on under the function's role.
              - &reportFailures
                Effect: Allow
                Action: sqs:SendMessage
                Resource: !GetAtt FailureQueue.Arn

  ApiSolveRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: api-solve
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-api-solve:*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/report.html
                  - !Sub ${self:custom.bucketArn}/jobs/*/answer.csv
                  - !Sub ${self:custom.bucketArn}/jobs/*/proof.vipr
                  - !Sub ${self:custom.bucketArn}/checkpoints/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/index/*
              - *seeMissingKeys
              - *closeJobs
              - *announce

  ApiJobsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: api-jobs
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-api-jobs:*
              # Presigned links act under this role too. A cancelled job's result goes wherever the job's result was due.
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/inbox/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/models/*
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/report.html
                  - !Sub ${self:custom.bucketArn}/jobs/*/answer.csv
                  - !Sub ${self:custom.bucketArn}/jobs/*/proof.vipr
                  - !Sub ${self:custom.bucketArn}/checkpoints/*
                  - !Sub ${self:custom.bucketArn}/requests/*
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/outputs/*
                  - !Sub ${self:custom.bucketArn}/migrations/*
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/report.html
                  - !Sub ${self:custom.bucketArn}/jobs/*/answer.csv
                  - !Sub ${self:custom.bucketArn}/requests/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/outputs/*
                  - !Sub ${self:custom.bucketArn}/index/*
                  - !Sub ${self:custom.bucketArn}/migrations/*
              - *seeMissingKeys
              - *closeJobs
              - *announce
              - Effect: Allow
                Action: s3:GetObjectVersion
                Resource:
                  - !Sub ${self:custom.bucketArn}/inbox/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/models/*
              - Effect: Allow
                Action: s3:PutObjectTagging
                Resource:
                  - !Sub ${self:custom.bucketArn}/outputs/*
              - Effect: Allow
                Action: states:StartExecution
                Resource: !Ref SolveWorkflow

  ApiDeleteRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: api-delete
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-api-delete:*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/batches/*
              # A copy's metadata says which job wrote it.
              - Effect: Allow
                Action: [s3:GetObject, s3:GetObjectVersion]
                Resource:
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/outputs/*
              # Not inbox/, and of models/ only what came through the API.
              - Effect: Allow
                Action: [s3:DeleteObject, s3:DeleteObjectVersion]
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*
                  - !Sub ${self:custom.bucketArn}/batches/*
                  - !Sub ${self:custom.bucketArn}/checkpoints/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/index/*
                  - !Sub ${self:custom.bucketArn}/map-runs/*
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/outputs/*
                  - !Sub ${self:custom.bucketArn}/models/submitted/*
              - Effect: Allow
                Action: [s3:ListBucket, s3:ListBucketVersions]
                Resource: !Sub ${self:custom.bucketArn}

  ApiBatchesRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: api-batches
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-api-batches:*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/map-runs/*/models.json
                  - !Sub ${self:custom.bucketArn}/batches/*
                  - !Sub ${self:custom.bucketArn}/requests/*
                  - !Sub ${self:custom.bucketArn}/outputs/*/summary.json
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/outputs/*/summary.json
                  - !Sub ${self:custom.bucketArn}/index/batches/*
                  - !Sub ${self:custom.bucketArn}/batches/*
                  - !Sub ${self:custom.bucketArn}/requests/*
                  - !Sub ${self:custom.bucketArn}/models/submitted/*
              - *seeMissingKeys
              - Effect: Allow
                Action: states:StartExecution
                Resource: !Ref BatchWorkflow
              - Effect: Allow
                Action: [states:DescribeExecution, states:StopExecution]
                Resource: !Sub ${self:custom.states}:execution:${self:custom.stack}-batch:*
              - Effect: Allow
                Action: s3:PutObjectTagging
                Resource:
                  - !Sub ${self:custom.bucketArn}/outputs/*/summary.json
              - *announce

  ApiVerifyRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: api-verify
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-api-verify:*
              - Effect: Allow
                Action: s3:GetObjectVersion
                Resource:
                  - !Sub ${self:custom.bucketArn}/inbox/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/models/*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/inbox/*
                  - !Sub ${self:custom.bucketArn}/models/*
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/uploads/*
              - *seeMissingKeys

  ApiPluginsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: api-plugins
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-api-plugins:*

  OpenJobRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: open-job
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-open-job:*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/models/*
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/index/*
              - *seeMissingKeys

  AdvanceJobRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: advance-job
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-advance-job:*
              - Effect: Allow
                Action: s3:GetObjectVersion
                Resource:
                  - !Sub ${self:custom.bucketArn}/inbox/*
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/models/*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/inbox/*
                  - !Sub ${self:custom.bucketArn}/models/*
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/uploads/*
                  - !Sub ${self:custom.bucketArn}/checkpoints/*
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/outputs/*
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/report.html
                  - !Sub ${self:custom.bucketArn}/jobs/*/answer.csv
                  - !Sub ${self:custom.bucketArn}/jobs/*/proof.vipr
                  - !Sub ${self:custom.bucketArn}/checkpoints/*
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/outputs/*
                  - !Sub ${self:custom.bucketArn}/index/*
              - *seeMissingKeys
              - *closeJobs
              - *announce
              - Effect: Allow
                Action: s3:PutObjectTagging
                Resource:
                  - !Sub ${self:custom.bucketArn}/outputs/*

  AbandonJobRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: abandon-job
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-abandon-job:*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/checkpoints/*
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/outputs/*
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/jobs/*/report.html
                  - !Sub ${self:custom.bucketArn}/jobs/*/answer.csv
                  - !Sub ${self:custom.bucketArn}/results/*
                  - !Sub ${self:custom.bucketArn}/outputs/*
                  - !Sub ${self:custom.bucketArn}/index/*
              - *seeMissingKeys
              - *closeJobs
              - *announce
              - *reportFailures
              - Effect: Allow
                Action: s3:PutObjectTagging
                Resource:
                  - !Sub ${self:custom.bucketArn}/outputs/*

  PlanBatchRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: plan-batch
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-plan-batch:*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/result.json
                  - !Sub ${self:custom.bucketArn}/batches/*
                  - !Sub ${self:custom.bucketArn}/map-runs/*/models.json
                  - !Sub ${self:custom.bucketArn}/outputs/*/summary.json
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/batches/*
                  - !Sub ${self:custom.bucketArn}/map-runs/*/models.json
              - *seeMissingKeys

  SummarizeBatchRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byLambda
      Policies:
        - PolicyName: summarize-batch
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !Sub ${self:custom.logGroups}-summarize-batch:*
              - Effect: Allow
                Action: s3:GetObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/jobs/*/job.json
                  - !Sub ${self:custom.bucketArn}/batches/*
                  - !Sub ${self:custom.bucketArn}/map-runs/*
                  - !Sub ${self:custom.bucketArn}/outputs/*/summary.json
              - Effect: Allow
                Action: s3:PutObject
                Resource:
                  - !Sub ${self:custom.bucketArn}/batches/*
                  - !Sub ${self:custom.bucketArn}/outputs/*/summary.json
              - *seeMissingKeys
              - *announce
              - *reportFailures
              - Effect: Allow
                Action: s3:PutObjectTagging
                Resource:
                  - !Sub ${self:custom.bucketArn}/outputs/*/summary.json
