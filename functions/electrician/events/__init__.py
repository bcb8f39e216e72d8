"""The handlers of the three kinds of Lambda event: HTTP requests, direct invocations and S3 events."""
