"""`electrician send`: against `electrician serve`, and against a Lambda that misbehaves on request."""

import csv
import io
import json
import os
import pty
import signal
import socket
import subprocess
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest
from werkzeug import Request, Response
from werkzeug.serving import WSGIRequestHandler, make_server

import electrician
from benchmarks import shapes
from electrician.cli import main
from electrician.cli.send import batch, connection
from electrician.common.options import Options
from electrician.storage.record import id_of
from electrician.writing.answers import MAX_JSON_ORDER, answer_text
from tests.helpers.calls import ANSWER, SAMPLE
from tests.helpers.sheets import workbook

SOLVED = {"id": "a", "cost_text": "1", "wire_count": 1, "component_count": 1, "notes": [], "order": [1]}


class SilentHandler(WSGIRequestHandler):
    def log(self, *_):
        """Its lines would be mixed with the command's."""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def pauses(monkeypatch):
    """The longest that each pause could have been. None takes any time."""
    longest = []
    monkeypatch.setattr(connection, "random", SimpleNamespace(uniform=lambda _, s: longest.append(s) or 0))
    return longest


@pytest.fixture
def send(capsys, pauses):
    def send(endpoint, *args, function="electrician"):
        code = main(["send", "--function", function, "--endpoint-url", endpoint.url, *args])
        out, err = capsys.readouterr()
        rows = list(csv.DictReader(io.StringIO(out, newline="")))
        return SimpleNamespace(code=code, out=out, err=err, rows=rows)

    return send


@pytest.fixture
def fake():
    """Lambda's Invoke API. `reply_to` takes an event, and gives a reply or a whole response."""
    fake = SimpleNamespace(events=[], reply_to=lambda _: SOLVED, test_ended=threading.Event())

    @Request.application
    def invoke(request):
        if request.headers.get("X-Amz-Invocation-Type") == "DryRun":
            return Response(status=204)
        if request.path == "/bucket":
            return Response(status=403)
        event = json.loads(request.get_data())
        fake.events.append(event)
        reply = fake.reply_to(event)
        return reply if isinstance(reply, Response) else Response(json.dumps(reply))

    server = make_server("127.0.0.1", 0, invoke, threaded=True, request_handler=SilentHandler)
    fake.url = f"http://127.0.0.1:{server.port}"
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    yield fake
    fake.test_ended.set()
    server.shutdown()
    server.server_close()


def write(files):
    for name, content in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return list(files)


def contents(folder):
    files = [path for path in Path(folder).rglob("*") if path.is_file()]
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def column(sent, name):
    return [row[name] for row in sent.rows]


def lambda_error(status, kind):
    return Response(json.dumps({"message": kind}), status, {"X-Amzn-ErrorType": kind})


def test_each_file_gets_its_row_in_order_and_a_refused_one_stops_no_other(send, server):
    write(
        {
            "z": "1 2 3 -0.10000000000000000001",
            "in/b": SAMPLE,
            "in/a": "1 2 3 4\n1 2 3 x",
            "in/sub/c": "5 6 7 8",
        }
    )
    sent = send(server, "z", "missing", "--answers", "out", "in")
    assert sent.code == 2
    assert sent.out.startswith("file,id,cost,wire_count,component_count,error\nz,")
    assert column(sent, "file") == ["z", "missing", "in/a", "in/b", "in/sub/c"]
    assert column(sent, "cost") == ["-0.10000000000000000001", "", "", "5", "8"]
    assert list(sent.rows[3].values()) == ["in/b", id_of(SAMPLE.encode(), Options()), "5", "4", "2", ""]
    assert sent.rows[1]["error"] == "cannot read the file: No such file or directory"
    assert sent.rows[2]["error"].startswith("line 2: ")
    assert "in/a: line 2: the cost 'x' is not a number" in sent.err
    assert contents("out") == {
        "z.answer.txt": b"-0.10000000000000000001\n1\n",
        "b.answer.txt": ANSWER,
        "sub/c.answer.txt": b"8\n1\n",
    }


def test_any_file_arrives_unchanged_with_the_options(send, server):
    table = "from,to,km\r\nКиев,Львов,5\r\nКиев,Львов,3\r\n"
    files = {
        "marked": table.encode("utf-8-sig"),
        "wide": table.encode("utf-16"),
        "code page": table.encode("cp1251"),
        "replacement character": table.replace("К", "\ufffd").encode(),
        "workbook": workbook(S=[["A", "B", 5], ["A", "B", 3]]),
        "too large once escaped": table.encode() + ("#" + "я" * 999 + "\n").encode() * 1100,
    }
    sent = send(server, *write(files), "--cheapest", "--columns", "1,2,3")
    assert sent.code == 0, sent.err
    options = Options.of(cheapest=True, columns="1,2,3")
    assert column(sent, "id") == [id_of(data, options) for data in files.values()]
    assert set(column(sent, "cost")) == {"3"}
    assert "wide: note: " in sent.err


def test_an_answer_that_is_too_long_for_a_reply_is_downloaded(send, server):
    rows = shapes.make(shapes.sparse, MAX_JSON_ORDER + 1)
    assert send(server, *write({"big": shapes.classic(rows)}), "--answers", "out").code == 0
    assert contents("out") == {"big.answer.txt": answer_text(electrician.solve(rows))}


def test_a_file_that_is_stored_under_another_name_gets_a_note(send, server):
    write({"first": "71 72 73 74", "second": "71 72 73 74"})
    send(server, "first")
    assert "stored already" not in send(server, "first").err
    assert "second: note: it is stored already, as 'first'\n" in send(server, "second").err


def test_names_stay_text(send, fake):
    not_utf8 = os.fsdecode(b"caf\xe9")
    sent = send(fake, "--jobs", "1", *write(dict.fromkeys(["=1+1", 'a,"b"', "c\r\x1b[2J", not_utf8], "x")))
    assert column(sent, "file") == ["'=1+1", 'a,"b"', "c\r\x1b[2J", r"caf\udce9"]
    assert fake.events[-1]["name"] == "caf\ufffd"


@pytest.mark.parametrize(
    ("paths", "names"),
    [
        (["a/x", "b/y"], {"x", "y"}),
        (["a/x", "b/x"], {"a/x", "b/x"}),
        (["a/x", "c/X"], {"a/x", "c/X"}),
        (["a", "b/../b"], {"a/x", "b/x", "b/y"}),
        (["a", "a/x"], {"x"}),
        (["b/..", "b/x"], {"a/x", "b/x", "b/y", "c/X", "x"}),
    ],
)
def test_no_two_files_share_an_answer(send, fake, paths, names):
    write(dict.fromkeys(["a/x", "b/x", "b/y", "c/X"], "wires"))
    assert send(fake, *paths, "--answers", ".out").code == 0
    assert contents(".out").keys() == {f"{name}.answer.txt" for name in names}


def test_no_link_leads_an_answer_out_of_its_folder(send, fake):
    write({"in/a": "x", "in/sub/b": "x", "elsewhere/b.answer.txt": "precious", "out/other": ""})
    Path("out/a.answer.txt").symlink_to("../elsewhere/b.answer.txt")
    Path("out/sub").symlink_to("../elsewhere")
    sent = send(fake, "in", "--answers", "out")
    assert (sent.code, column(sent, "cost")) == (1, ["1", ""])
    assert "leads out of the folder" in sent.rows[1]["error"]
    assert contents("elsewhere") == {"b.answer.txt": b"precious"}


def test_a_second_run_sends_no_answer_and_keeps_none_that_is_stale(send, server):
    write({"good": SAMPLE, "spoiled": SAMPLE})
    send(server, ".", "--answers", ".")
    write({"spoiled": ""})
    assert column(send(server, ".", "--answers", "."), "file") == ["good", "spoiled"]
    assert contents(".").keys() == {"good", "good.answer.txt", "spoiled"}


def test_what_is_skipped_in_a_folder_is_named(send, fake):
    write({"in/.git/config": "x", "in/wires": "x"})
    Path("in/loop").symlink_to(".")
    os.mkfifo("in/pipe")
    Path("empty").mkdir()
    sent = send(fake, "in", "empty")
    assert (sent.code, column(sent, "file")) == (0, ["in/wires"])
    assert sent.err.splitlines() == [
        "in/.git: note: skipped, since it is hidden",
        "in/loop: note: skipped, since it is a link to a folder",
        "in/pipe: note: skipped, since it is not a regular file",
        "empty: note: skipped, since the folder is empty",
    ]


def test_a_file_past_the_limit_is_refused_without_being_sent(send, fake):
    with Path("huge").open("wb") as file:
        file.truncate(129 * 2**20)
    sent = send(fake, "huge")
    assert (sent.code, fake.events) == (2, [])
    assert "larger than the limit" in sent.err


def test_a_throttled_call_is_repeated_with_growing_pauses_but_not_for_ever(send, fake, pauses):
    throttled = lambda_error(429, "TooManyRequestsException")
    fake.reply_to = lambda _: throttled if len(fake.events) <= 8 else SOLVED
    assert send(fake, *write({"a": "x"})).code == 0
    assert pauses == [0.25, 0.5, 1, 2, 4, 8, 10, 10]

    fake.reply_to = lambda _: throttled
    assert send(fake, "a").code == 1
    assert len(fake.events) == 9 + connection.THROTTLED_ATTEMPTS


def test_a_slow_file_is_invoked_once_whatever_the_users_settings(send, fake, monkeypatch):
    assert connection.REPLY_SECONDS > 900
    monkeypatch.setenv("AWS_MAX_ATTEMPTS", "5")
    monkeypatch.setattr(connection, "REPLY_SECONDS", 0.2)
    fake.reply_to = lambda _: fake.test_ended.wait()
    sent = send(fake, *write({"slow": "x"}))
    assert (sent.code, len(fake.events)) == (1, 1)
    assert sent.rows[0]["error"].endswith("did not answer")


TIMED_OUT = Response(
    json.dumps({"errorType": "Sandbox.Timedout", "errorMessage": "Task timed out"}),
    headers={"X-Amz-Function-Error": "Unhandled", "X-Amzn-RequestId": "r-1"},
)


@pytest.mark.parametrize(
    ("reply", "error"),
    [
        (TIMED_OUT, "the function failed: Task timed out (request r-1)"),
        ({"error": {"code": "internal", "message": "a bug", "request_id": "r-2"}}, "a bug (request r-2)"),
        (lambda_error(500, "ServiceException"), "the call was refused: ServiceException"),
        ({"hello": "world"}, connection.NOT_OUR_FUNCTION),
        (None, connection.NOT_OUR_FUNCTION),
    ],
)
def test_a_failure_that_is_not_the_files_fault_outranks_a_refusal(send, fake, reply, error):
    refusal = {"error": {"code": "bad_input", "message": "=bad", "request_id": "r-3"}}
    fake.reply_to = lambda event: {"a": reply, "b": refusal, "c": SOLVED}[event["name"]]
    sent = send(fake, *write(dict.fromkeys("abc", "x")))
    assert (sent.code, column(sent, "error"), len(fake.events)) == (1, [error, "'=bad", ""], 3)
    assert sent.err == f"a: {error}\nb: =bad\n"


def test_an_upload_that_fails_says_why_and_shows_no_link(send, fake):
    write({"binary": b"\xff"})
    fake.reply_to = lambda _: {"error": {"code": "bad_request", "message": "as release 1.3 replies"}}
    assert "update the stack" in send(fake, "binary").err
    fake.reply_to = lambda _: {"key": "k", "url": f"{fake.url}/bucket?Signature=secret", "fields": {}}
    assert send(fake, "binary").err == "binary: the call was refused: S3 answered with status 403\n"


def test_files_go_four_at_a_time_and_only_so_far_ahead_of_a_slow_one(send, fake, monkeypatch):
    monkeypatch.setattr(batch, "MAX_PENDING", 6)
    four_at_once = threading.Barrier(4, timeout=30)
    sent_during_the_first = []

    def reply_to(event):
        if event["name"] in "abcd":
            four_at_once.wait()
        if event["name"] == "a":
            fake.test_ended.wait(0.3)
            sent_during_the_first.extend(fake.events)
        return SOLVED

    fake.reply_to = reply_to
    names = write(dict.fromkeys("abcdefghijkl", "x"))
    sent = send(fake, *names)
    assert (sent.code, column(sent, "file")) == (0, names)
    assert len(sent_during_the_first) <= 6


def only_sentence(sent):
    assert (sent.code, sent.out, sent.err.count("\n")) == (1, "", 1)
    return sent.err


def test_a_wrong_setting_gets_one_sentence(send, server):
    write({"a": SAMPLE, "b": SAMPLE})
    assert "there is no function 'other'" in only_sentence(send(server, "a", "b", function="other"))
    assert "(absent) could not be found" in only_sentence(send(server, "a", "--profile", "absent"))
    assert "cannot make the folder" in only_sentence(send(server, "a", "--answers", "b"))
    without_scheme = SimpleNamespace(url=server.url.removeprefix("http://"))
    assert "Invalid endpoint" in only_sentence(send(without_scheme, "a"))
    sent = send(server, "a", "--columns", "1,2")
    assert (sent.code, sent.out, sent.err.count("\n")) == (2, "", 1)


def test_the_local_function_needs_neither_credentials_nor_a_region(send, server, monkeypatch):
    for name in "AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_DEFAULT_REGION":
        monkeypatch.delenv(name)
    write({"a": SAMPLE.encode("utf-16")})
    assert "--no-sign-request" in only_sentence(send(server, "a"))
    assert send(server, "a", "--no-sign-request").code == 0


def test_a_dead_endpoint_gets_one_sentence(send, monkeypatch):
    monkeypatch.setattr(connection, "CHECK_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{ours.getsockname()[1]}"
        endpoint = SimpleNamespace(url=f"http://{host}")
        assert only_sentence(send(endpoint, "a")) == f"cannot connect to {host}\n"
        ours.listen()
        assert only_sentence(send(endpoint, "a")) == f"{host} did not answer\n"


def test_a_terminal_shows_the_progress_and_ctrl_c_does_not_wait_for_a_running_call(fake):
    fake.reply_to = lambda event: SOLVED if event["name"] != "slow" else fake.test_ended.wait()
    command = [sys.executable, "-m", "electrician", "send", *write({"a\x1b": "x", "slow": "x"})]
    command += ["--function", "electrician", "--endpoint-url", fake.url]
    screen, terminal = pty.openpty()
    with subprocess.Popen(command, stdout=terminal, stderr=terminal) as process:
        os.close(terminal)  # so that reading fails if the command ends early
        shown = b""
        while b"1 of 2 done" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=30) == 130
    assert rb"a\x1b,a,1,1,1," in shown
    assert (shown + os.read(screen, 1000)).endswith(b"1 of 2 done\r" + b" " * 11 + b"\r")
    os.close(screen)
