AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Electrician, which finds the soldering order that leaves the most cost standing.

Parameters:
  Architecture:
    Description: Must be the one that `sam build` was given. `python3 run.py deploy` sees to that.
    Type: String
    AllowedValues: [x86_64, arm64]
    Default: x86_64
  MemorySize:
    Description: In MB. A new account may be held below 3008; docs/deploy.md says what fits in less.
    Type: Number
    MinValue: 512
    MaxValue: 10240
    Default: 3008
  LogRetentionDays:
    Type: Number
    AllowedValues: [7, 14, 30, 90, 365]
    Default: 30
  AlarmEmail:
    Description: The address to mail when something fails. If it is empty, the stack has no alarms.
    Type: String
    AllowedPattern: ^([^@\s]+@[^@\s]+)?$
    ConstraintDescription: must be one e-mail address, or empty
    Default: ""

Conditions:
  HasAlarms: !Not [!Equals [!Ref AlarmEmail, ""]]

Resources:
  Function:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/
      Handler: electrician.handler.handler
      Runtime: python3.13
      Architectures: [!Ref Architecture]
      MemorySize: !Ref MemorySize
      Timeout: 120 # from the figures at the limits, in docs/performance.md
      Role: !GetAtt Role.Arn
      Environment:
        Variables:
          # The bucket's name again. A Ref would be circular, since the bucket notifies the function.
          ELECTRICIAN_BUCKET: !Join ["-", [electrician, !Select [2, !Split ["/", !Ref AWS::StackId]]]]
          ELECTRICIAN_KEY_SECRET: !Ref AccessKey
      LoggingConfig:
        LogFormat: JSON
        LogGroup: !Ref Logs
      EventInvokeConfig:
        MaximumRetryAttempts: 2
        DestinationConfig:
          OnFailure:
            Type: SQS
            Destination: !GetAtt FailedEvents.Arn
      Events:
        Http: # with no path, this is the $default route, which takes every request
          Type: HttpApi
          Properties:
            ApiId: !Ref Api
            PayloadFormatVersion: "2.0"
        Inbox:
          Type: S3
          Properties:
            Bucket: !Ref Bucket
            Events: s3:ObjectCreated:*
            Filter:
              S3Key:
                Rules:
                  - Name: prefix
                    Value: inbox/

  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      DefaultRouteSettings:
        ThrottlingRateLimit: 50
        ThrottlingBurstLimit: 100

  AccessKey:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: The key that Electrician's HTTP API asks for.
      GenerateSecretString:
        PasswordLength: 40
        ExcludePunctuation: true

  Bucket:
    Type: AWS::S3::Bucket
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      # The stack's UUID keeps the name different from that of a bucket that an earlier stack left.
      BucketName: !Join ["-", [electrician, !Select [2, !Split ["/", !Ref AWS::StackId]]]]
      BucketEncryption:
        ServerSideEncryptionConfiguration:
          - ServerSideEncryptionByDefault:
              SSEAlgorithm: AES256
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      CorsConfiguration:
        CorsRules:
          - AllowedOrigins: [!Sub "https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
            AllowedMethods: [GET, POST]
            MaxAge: 3600
      LifecycleConfiguration:
        Rules:
          - Status: Enabled
            Prefix: uploads/
            ExpirationInDays: 1
          - Status: Enabled
            Prefix: cache/
            ExpirationInDays: 7
          - Status: Enabled
            AbortIncompleteMultipartUpload:
              DaysAfterInitiation: 1

  RequireTls:
    Type: AWS::S3::BucketPolicy
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      Bucket: !Ref Bucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt Bucket.Arn, !Sub "${Bucket.Arn}/*"]
            Condition:
              Bool:
                aws:SecureTransport: "false"

  Role:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal:
              Service: lambda.amazonaws.com
            Action: sts:AssumeRole
      Policies:
        - PolicyName: run
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt Logs.Arn
              - Effect: Allow
                Action: sqs:SendMessage
                Resource: !GetAtt FailedEvents.Arn
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: !Ref AccessKey

  # This is separate from the role, so that it can name the bucket.
  # Older stacks have BucketAccess, of another type, with the policy name "bucket". Use neither name again:
  # a resource cannot change its type, and removing the old one removes the policy of that name.
  BucketPermissions:
    Type: AWS::IAM::Policy
    Properties:
      Roles: [!Ref Role]
      PolicyName: bucket-permissions
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [s3:GetObject, s3:PutObject, s3:DeleteObject]
            Resource: [!Sub "${Bucket.Arn}/v1/*", !Sub "${Bucket.Arn}/cache/*"]
          - Effect: Allow # the function's signature is what lets a browser upload
            Action: [s3:GetObject, s3:PutObject]
            Resource: !Sub "${Bucket.Arn}/uploads/*"
          - Effect: Allow
            Action: s3:GetObject
            Resource: !Sub "${Bucket.Arn}/inbox/*"
          - Effect: Allow # the function reads a result's metadata, to tell which file it belongs to
            Action: [s3:GetObject, s3:PutObject, s3:DeleteObject]
            Resource: !Sub "${Bucket.Arn}/outbox/*"
          - Effect: Allow # not by prefix, since S3 would then answer 403 for a key that is merely missing
            Action: s3:ListBucket
            Resource: !GetAtt Bucket.Arn

  Logs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  FailedEvents:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  AlarmTopic:
    Type: AWS::SNS::Topic
    Condition: HasAlarms
    Properties:
      DisplayName: Electrician

  AlarmSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarms
    Properties:
      TopicArn: !Ref AlarmTopic
      Protocol: email
      Endpoint: !Ref AlarmEmail

  FailedEventsAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: HasAlarms
    Properties:
      AlarmDescription: !Sub >-
        An event failed three times, so a file in the inbox may have no result.
        Read the queue ${FailedEvents} to find the file and the cause, and send the file again.
        Then purge the queue: until it is empty, this alarm stays on and sends no more mail.
        The commands are in docs/operating.md.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions:
        - Name: QueueName
          Value: !GetAtt FailedEvents.QueueName
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching # an idle stack sends no data
      AlarmActions: [!Ref AlarmTopic]

  # Lambda's metric Errors misses an error that the handler returns, so these are counted in the log.
  FailedRequests:
    Type: AWS::Logs::MetricFilter
    Condition: HasAlarms
    Properties:
      LogGroupName: !Ref Logs
      FilterPattern: '{ ($.outcome = "internal") || ($.outcome = "unavailable") }'
      MetricTransformations:
        - MetricNamespace: !Sub Electrician/${AWS::StackName}
          MetricName: FailedRequests
          MetricValue: "1"

  FailedRequestsAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: HasAlarms
    Properties:
      AlarmDescription: !Sub >-
        A request ended as "internal" or "unavailable". List the failed requests in the log group ${Logs},
        and read the lines of one. "internal" is a bug: report it with those lines.
        "unavailable" is a failure of S3 or Secrets Manager: if it lasts, check the bucket, the secret and the role.
        The commands are in docs/operating.md.
      Namespace: !Sub Electrician/${AWS::StackName}
      MetricName: FailedRequests
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  FunctionErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: HasAlarms
    Properties:
      AlarmDescription: !Sub >-
        The function ran out of time or memory, crashed, or raised "unavailable".
        Search the log group ${Logs} for "timeout" and "Runtime.OutOfMemory".
        If you find either, deploy with a larger MemorySize, and send the file again.
        The commands are in docs/operating.md.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions:
        - Name: FunctionName
          Value: !Ref Function
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

Outputs:
  PageUrl:
    Value: !Sub "https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/"
  FunctionName:
    Value: !Ref Function
  BucketName:
    Value: !Ref Bucket
  PrintKeyCommand:
    Value: !Sub >-
      aws secretsmanager get-secret-value --region ${AWS::Region} --secret-id ${AccessKey}
      --query SecretString --output text
  AccessKeySecret:
    Value: !Ref AccessKey
  FailedEventsQueue:
    Value: !Ref FailedEvents
  LogGroupName:
    Value: !Ref Logs
