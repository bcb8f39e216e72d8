"""Local emulators of API Gateway, Lambda and S3. The deployed function uses none of them."""

NAME = "electrician"  # of the function and of the bucket
REGION = "us-east-1"
