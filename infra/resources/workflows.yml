Resources:
  SolveWorkflow:
    Type: AWS::StepFunctions::StateMachine
    Properties:
      StateMachineName: ${self:custom.stack}-solve
      RoleArn: !GetAtt SolveWorkflowRole.Arn
      Definition: ${file(infra/workflows/solve.asl.yml)}
      DefinitionSubstitutions:
        OpenJob: !GetAtt OpenDashjobLambdaFunction.Arn
        AdvanceJob: !GetAtt AdvanceDashjobLambdaFunction.Arn
        AbandonJob: !GetAtt AbandonDashjobLambdaFunction.Arn

  SolveWorkflowRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: &byStepFunctions
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: sts:AssumeRole
            Principal: { Service: states.amazonaws.com }
            Condition: { StringEquals: { aws:SourceAccount: !Ref AWS::AccountId } }
      Policies:
        - PolicyName: solve
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: lambda:InvokeFunction
                Resource:
                  - !GetAtt OpenDashjobLambdaFunction.Arn
                  - !GetAtt AdvanceDashjobLambdaFunction.Arn
                  - !GetAtt AbandonDashjobLambdaFunction.Arn

  BatchWorkflow:
    Type: AWS::StepFunctions::StateMachine
    Properties:
      StateMachineName: ${self:custom.stack}-batch
      RoleArn: !GetAtt BatchWorkflowRole.Arn
      Definition: ${file(infra/workflows/batch.asl.yml)}
      DefinitionSubstitutions:
        Bucket: !Ref Bucket
        SolveWorkflow: !Ref SolveWorkflow
        PlanBatch: !GetAtt PlanDashbatchLambdaFunction.Arn
        SummarizeBatch: !GetAtt SummarizeDashbatchLambdaFunction.Arn

  BatchWorkflowRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: *byStepFunctions
      Policies:
        - PolicyName: batch
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: lambda:InvokeFunction
                Resource:
                  - !GetAtt PlanDashbatchLambdaFunction.Arn
                  - !GetAtt SummarizeDashbatchLambdaFunction.Arn
              # For a batch that the first release started, whose map lists the models itself.
              - Effect: Allow
                Action: s3:ListBucket
                Resource: !Sub ${self:custom.bucketArn}
                Condition: { StringLike: { s3:prefix: models/* } }
              - Effect: Allow
                Action: [s3:PutObject, s3:GetObject, s3:ListMultipartUploadParts, s3:AbortMultipartUpload]
                Resource: !Sub ${self:custom.bucketArn}/map-runs/*
              # A Distributed Map runs its items as executions of its own state machine.
              - Effect: Allow
                Action: states:StartExecution
                Resource:
                  - !Ref SolveWorkflow
                  - !Sub ${self:custom.states}:stateMachine:${self:custom.stack}-batch
              - Effect: Allow
                Action: [states:DescribeExecution, states:StopExecution]
                Resource:
                  - !Sub ${self:custom.states}:execution:${self:custom.stack}-solve:*
                  - !Sub ${self:custom.states}:execution:${self:custom.stack}-batch:*
                  - !Sub ${self:custom.states}:execution:${self:custom.stack}-batch/*
              - Effect: Allow
                Action: states:RedriveExecution
                Resource: !Sub ${self:custom.states}:execution:${self:custom.stack}-batch/*
              # Step Functions hears of a nested execution's end through this rule of its own.
              - Effect: Allow
                Action: [events:PutTargets, events:PutRule, events:DescribeRule]
                Resource: !Sub ${self:custom.events}:rule/StepFunctionsGetEventsForStepFunctionsExecutionRule

Outputs:
  SolveWorkflowArn:
    Value: !Ref SolveWorkflow
  BatchWorkflowArn:
    Value: !Ref BatchWorkflow
