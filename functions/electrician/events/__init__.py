"""The ways in by a Lambda event other than HTTP: direct invocations, and S3 events for the inbox."""
