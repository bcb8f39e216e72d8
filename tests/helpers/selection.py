"""A pytest plugin: which tests are quick, in what order the others start, and which share a worker."""

import gc
from pathlib import Path

import pytest

TESTS = Path(__file__).parents[1]
SLOW_PATHS = [TESTS / name for name in ("deployed", "web", "local", "cli/test_send.py", "test_install.py")]
SLOW_FIXTURES = {"browser", "server", "sam"}
# The tests of each of these share a worker, so that the fixture is made once.
COSTLY_FIXTURES = {"bundle", "firefox", "restarted", "site"}


def pytest_load_initial_conftests():
    gc.disable()  # until the tests are collected, since all that is imported stays


def pytest_collection_finish():
    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: needs a browser, SAM, a server or seconds of work")


def pytest_ignore_collect(collection_path, config):
    """Spares a quick run the imports of the slow tests. None leaves the choice to pytest."""
    if config.getoption("quick") and collection_path in SLOW_PATHS:
        return True
    return None


@pytest.hookimpl(tryfirst=True)  # xdist and `-m` read the marks in this same hook
def pytest_collection_modifyitems(config, items):
    for item in items:
        if _in_slow_path(item) or SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker("slow")
        for fixture in COSTLY_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.xdist_group(fixture))

    slow = [item for item in items if item.get_closest_marker("slow")]
    quick = [item for item in items if not item.get_closest_marker("slow")]
    if config.getoption("quick"):
        config.hook.pytest_deselected(items=slow)
        items[:] = quick
    else:
        items[:] = slow + quick  # with the short ones last, the workers end together


def _in_slow_path(item):
    return any(item.path.is_relative_to(path) for path in SLOW_PATHS)
