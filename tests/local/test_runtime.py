"""The local runtime beside AWS's own runtime client, on a handler that gives whatever it is asked for."""

import json
import queue
import subprocess
import threading

import pytest
from werkzeug import Request, Response
from werkzeug.serving import make_server

from electrician.local.runtime import MAX_PAYLOAD, run
from tests.helpers import tools
from tests.helpers.calls import eventually

HANDLER = """
def handler(event, context):
    if "raise" in event:
        raise ValueError(event["raise"])
    if "set" in event:
        return {"set": set(event["set"])}
    return event
"""


def on_the_real_runtime(event, folder):
    """The payload that it posts, or else what Lambda says when its process ends."""
    events, posted = queue.SimpleQueue(), []
    events.put(json.dumps(event))

    @Request.application
    def runtime_api(request):
        if request.path.endswith("/next"):
            headers = {"Lambda-Runtime-Aws-Request-Id": "1", "Lambda-Runtime-Deadline-Ms": "9999999999999"}
            return Response(events.get(), headers=headers, mimetype="application/json")
        posted.append(request.get_data())
        return Response(status=202)

    (folder / "echo.py").write_text(HANDLER)
    command = [tools.python313(), "-m", "awslambdaric", "echo.handler"]
    env = {"AWS_EXECUTION_ENV": "AWS_Lambda_python3.13", "PYTHONPATH": str(tools.runtime_client())}
    server = make_server("127.0.0.1", 0, runtime_api, threaded=True)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    env["AWS_LAMBDA_RUNTIME_API"] = f"127.0.0.1:{server.port}"
    with subprocess.Popen(command, cwd=folder, env=env) as process:
        eventually(lambda: posted or process.poll() is not None)
        process.kill()
    server.shutdown()
    return posted[0] if posted else b'{"errorType": "Runtime.ExitError"}'


def locally(event):
    module = {}
    exec(HANDLER, module)
    return run(module["handler"], event)


def test_a_reply_has_the_same_bytes(tmp_path):
    event = {"text": 'ü Ж 😀 \u2028 \x00 " \\', "numbers": [1, 2.5, 1e300, 10**30], "nothing": None}
    outcome = locally(event)
    assert (outcome.failed, outcome.payload) == (False, on_the_real_runtime(event, tmp_path))


@pytest.mark.parametrize(
    ("event", "kind"),
    [
        ({"choices": ["x\ud83d"]}, "Runtime.ExitError"),
        ({"raise": "x\ud83d"}, "Runtime.ExitError"),
        ({"raise": "ü"}, "ValueError"),
        ({"set": [1]}, "Runtime.MarshalError"),
    ],
)
def test_the_same_replies_fail(tmp_path, event, kind):
    outcome = locally(event)
    assert outcome.failed
    assert json.loads(outcome.payload)["errorType"] == kind
    assert json.loads(on_the_real_runtime(event, tmp_path))["errorType"] == kind


def test_the_limit_counts_the_bytes_of_utf_8():
    assert not locally({"text": "Ж" * (MAX_PAYLOAD // 2 - 100)}).failed
    assert b"ResponseSizeTooLarge" in locally({"text": "Ж" * (MAX_PAYLOAD // 2)}).payload
