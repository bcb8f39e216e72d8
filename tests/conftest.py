import os

import pytest
from moto import mock_aws
from werkzeug.routing import Rule

from benchmarks.bundle import offline_sam
from benchmarks.server import running
from electrician.common import budget
from electrician.handler import Function
from electrician.reading.sources.workbook import calamine_main, child_process
from electrician.storage.bucket import Bucket
from electrician.storage.store import Store
from tests.helpers import examples, moto_in_process, tools
from tests.helpers.bundle import build_in
from tests.helpers.calls import s3_client
from tests.helpers.stack import deployed

# Whatever the developer's own AWS settings are, no test can use them.
for name in list(os.environ):
    if name.startswith(("AWS_", "ELECTRICIAN_")):
        del os.environ[name]
os.environ.update(
    AWS_ACCESS_KEY_ID="test",
    AWS_SECRET_ACCESS_KEY="test",
    AWS_DEFAULT_REGION="us-east-1",
    AWS_CONFIG_FILE=os.devnull,
    AWS_SHARED_CREDENTIALS_FILE=os.devnull,
    AWS_EC2_METADATA_DISABLED="true",
)
# Nothing here multiplies matrices, but the idle threads would double the cost of each start of numpy.
os.environ["OPENBLAS_NUM_THREADS"] = "1"


def pytest_configure(config):
    moto_in_process.prepare()
    _compile_url_builders_on_use()
    examples.load_settings(quick=config.getoption("quick"))
    # Output is not captured during this hook, and an xdist worker shares the terminal's stderr.
    tools.terminal = os.fdopen(os.dup(2), "w")
    config.add_cleanup(tools.terminal.close)


def _compile_url_builders_on_use():
    """Each test has its own Flask application, and compiling these is nearly all the cost of one."""
    compile_now = Rule._compile_builder

    def compile_later(rule, append_unknown):
        return lambda *args, **values: compile_now(rule, append_unknown)(*args, **values)

    Rule._compile_builder = compile_later


@pytest.fixture(scope="session")
def shared_s3_client():
    with mock_aws():
        return s3_client()


@pytest.fixture
def s3(shared_s3_client):
    """A client for an empty bucket on moto, in this process. To hook into calls, use the function's."""
    with mock_aws():
        shared_s3_client.create_bucket(Bucket="wires")
        yield shared_s3_client


@pytest.fixture
def function(s3):
    """The function on that bucket, with an API that asks for no key."""
    return Function(Store(Bucket(s3_client(), "wires")), authorize=lambda _: None)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """A running `electrician serve`."""
    with running(tmp_path_factory.mktemp("data")) as server:
        yield server


@pytest.fixture(scope="session")
def sam(tmp_path_factory):
    """The Python of the SAM CLI, which from here on calls nothing but pip."""
    os.environ.update(offline_sam(tmp_path_factory.mktemp("sam-settings")))
    return tools.sam()


@pytest.fixture(scope="session")
def bundle(sam, tmp_path_factory):
    """The function's folder, as `python3 run.py deploy` builds it."""
    return build_in(tmp_path_factory.mktemp("build"))


@pytest.fixture(scope="session")
def stack(bundle):
    """The bundle, running behind a gateway that asks for the key."""
    with deployed(bundle) as stack:
        yield stack


@pytest.fixture
def decoder_in_process(monkeypatch):
    """Spares each workbook the start of a process. Not for a file that could exhaust the memory."""
    monkeypatch.setattr(child_process, "messages", calamine_main.messages)


@pytest.fixture
def lower_limits(monkeypatch):
    """Lowers the limits over HTTP."""

    def lower(**limits):
        monkeypatch.setattr(budget, "OVER_HTTP", budget.OVER_HTTP._replace(**limits))

    return lower
