"""As near to a deployment as one machine gets: the bundle under AWS's runtime client, with moto as AWS."""

import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
import uuid
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import SimpleNamespace

import boto3
from werkzeug import Request, Response
from werkzeug.serving import make_server

from tests.helpers import tools
from tests.helpers.calls import gateway
from tests.helpers.template import BUCKET, SECRET, resources

KEY = "the-access-key"


class RuntimeApi:
    """What Lambda offers to a runtime: the next event, and a place for the reply."""

    def __init__(self):
        self.events = queue.Queue()
        self.replies = queue.Queue()
        self.lock = threading.Lock()

    def __call__(self, request):
        if request.path.endswith("/next"):
            headers = {
                "Lambda-Runtime-Aws-Request-Id": str(uuid.uuid4()),
                "Lambda-Runtime-Deadline-Ms": "9999999999999",
            }
            return Response(json.dumps(self.events.get()), headers=headers, mimetype="application/json")
        self.replies.put(json.loads(request.get_data()))
        return Response(status=202)

    def invoke(self, event, _context=None):
        with self.lock:
            self.events.put(event)
            return self.replies.get(timeout=120)


@contextmanager
def deployed(bundle):
    with ExitStack() as started:
        runtime = RuntimeApi()
        runtime_address = started.enter_context(listening(Request.application(runtime)))
        url = f"http://{started.enter_context(listening(gateway(runtime.invoke)))}"
        aws_url = started.enter_context(_moto())

        s3 = boto3.client("s3", endpoint_url=aws_url)
        s3.create_bucket(Bucket=BUCKET)
        (rule,) = resources()["Bucket"]["CorsConfiguration"]["CorsRules"]
        cors = {"AllowedOrigins": [url], "AllowedMethods": rule["AllowedMethods"]}
        s3.put_bucket_cors(Bucket=BUCKET, CORSConfiguration={"CORSRules": [cors]})
        boto3.client("secretsmanager", endpoint_url=aws_url).create_secret(Name=SECRET, SecretString=KEY)

        log = Path(started.enter_context(tempfile.TemporaryDirectory()), "log")
        started.enter_context(
            _function(bundle, aws_url, runtime_address, started.enter_context(log.open("w")))
        )

        def request_lines():
            lines = map(json.loads, log.read_text().splitlines())
            return [line for line in lines if line.get("logger") == "electrician.requests"]

        yield SimpleNamespace(
            url=url,
            s3=s3,
            s3_url=aws_url,
            invoke=runtime.invoke,
            bundle=bundle,
            cors=cors,
            log=log,
            request_lines=request_lines,
        )


@contextmanager
def listening(app):
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
    try:
        yield f"127.0.0.1:{server.port}"
    finally:
        server.shutdown()


@contextmanager
def _moto():
    command = [sys.executable, "-m", "tests.helpers.aws"]
    env = os.environ | {"MOTO_DISABLE_GLOBAL_CORS": "true", "PYTHONPATH": tools.NO_GC}
    with _process(command, cwd=tools.ROOT, env=env, stdout=subprocess.PIPE, text=True) as process:
        yield f"http://127.0.0.1:{int(process.stdout.readline())}"


def _function(bundle, aws_url, runtime_address, log):
    env = {name: value for name, value in os.environ.items() if name.startswith("AWS_")}
    env.update(
        AWS_ENDPOINT_URL=aws_url,
        AWS_LAMBDA_LOG_FORMAT=resources()["Function"]["LoggingConfig"]["LogFormat"],
        AWS_LAMBDA_RUNTIME_API=runtime_address,
        ELECTRICIAN_BUCKET=BUCKET,
        ELECTRICIAN_KEY_SECRET=SECRET,
        PYTHONPATH=str(tools.runtime_client()),
    )
    # -S: nothing that is installed on this machine can make up for something missing from the bundle.
    # -B: as on Lambda, nothing is written into it.
    command = [tools.python313(), "-S", "-B", "-m", "awslambdaric", resources()["Function"]["Handler"]]
    return _process(command, cwd=bundle, env=env, stdout=log)


@contextmanager
def _process(command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.kill()
