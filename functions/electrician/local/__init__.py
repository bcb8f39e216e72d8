"""Stands in for API Gateway, Lambda and S3 on one machine. The deployed function uses none of it."""

NAME = "electrician"  # of the function and of the bucket
REGION = "us-east-1"
