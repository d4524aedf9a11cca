Resources:
  Bucket:
    Type: AWS::S3::Bucket
    # A first deploy that rolls back must not leave the name taken.
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    # S3 tries each notification as it is set.
    DependsOn: BucketMayInvokeUpload
    Properties:
      BucketName: !Sub ${self:custom.bucket}
      VersioningConfiguration: { Status: Enabled }
      BucketEncryption:
        ServerSideEncryptionConfiguration:
          - ServerSideEncryptionByDefault: { SSEAlgorithm: AES256 }
      OwnershipControls:
        Rules: [{ ObjectOwnership: BucketOwnerEnforced }]
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      # No result is written under either prefix, so none can trigger the function.
      NotificationConfiguration:
        LambdaConfigurations:
          - Event: s3:ObjectCreated:*
            Function: !GetAtt UploadLambdaFunction.Arn
            Filter: { S3Key: { Rules: [{ Name: prefix, Value: inbox/ }] } }
          - Event: s3:ObjectCreated:*
            Function: !GetAtt UploadLambdaFunction.Arn
            Filter: { S3Key: { Rules: [{ Name: prefix, Value: uploads/ }] } }
      # The current objects of inbox/, results/, models/ and outputs/ are the users'. Only those that the last two rules mark expire.
      LifecycleConfiguration:
        Rules:
          - Id: leftovers
            Status: Enabled
            NoncurrentVersionExpiration: { NoncurrentDays: 30 }
            ExpiredObjectDeleteMarker: true
            AbortIncompleteMultipartUpload: { DaysAfterInitiation: 2 }
          - {
              Id: requests,
              Prefix: requests/,
              ExpirationInDays: 1,
              Status: Enabled,
              NoncurrentVersionExpiration: &soon { NoncurrentDays: 2 },
            }
          - {
              Id: checkpoints,
              Prefix: checkpoints/,
              ExpirationInDays: 7,
              Status: Enabled,
              NoncurrentVersionExpiration: *soon,
            }
          - {
              Id: map-runs,
              Prefix: map-runs/,
              ExpirationInDays: 14,
              Status: Enabled,
              NoncurrentVersionExpiration: *soon,
            }
          - { Id: uploads, Prefix: uploads/, ExpirationInDays: 30, Status: Enabled, NoncurrentVersionExpiration: *soon }
          - { Id: jobs, Prefix: jobs/, ExpirationInDays: 30, Status: Enabled, NoncurrentVersionExpiration: *soon }
          - { Id: batches, Prefix: batches/, ExpirationInDays: 30, Status: Enabled, NoncurrentVersionExpiration: *soon }
          # A record's days count from its job's end, and an entry's from its start.
          - { Id: index, Prefix: index/, ExpirationInDays: 32, Status: Enabled, NoncurrentVersionExpiration: *soon }
          - Id: submitted-models
            Prefix: models/submitted/t-
            ExpirationInDays: ${file(infra/build/parameters.cjs):batchDays}
            Status: ${file(infra/build/parameters.cjs):batchExpiry}
          - Id: batch-outputs
            Prefix: outputs/
            TagFilters: [{ Key: tardos-lp, Value: batch-output }]
            ExpirationInDays: ${file(infra/build/parameters.cjs):batchDays}
            Status: ${file(infra/build/parameters.cjs):batchExpiry}

  BucketPolicy:
    Type: AWS::S3::BucketPolicy
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Bucket: !Ref Bucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Sid: OnlyOverTls
            Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!Sub "${self:custom.bucketArn}", !Sub "${self:custom.bucketArn}/*"]
            Condition: { Bool: { aws:SecureTransport: "false" } }

  BucketMayInvokeUpload:
    Type: AWS::Lambda::Permission
    Properties:
      Action: lambda:InvokeFunction
      FunctionName: !GetAtt UploadLambdaFunction.Arn
      Principal: s3.amazonaws.com
      SourceAccount: !Ref AWS::AccountId
      SourceArn: !Sub ${self:custom.bucketArn}

Outputs:
  BucketName:
    Value: !Ref Bucket
