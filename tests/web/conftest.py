import re
from functools import cache

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.helpers.firefox import running_firefox
from tests.helpers.tools import chromium

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",  # so no link reaches AWS
]
REPORT_VIOLATIONS = """
addEventListener("securitypolicyviolation", (event) => console.error(`CSP: ${event.violatedDirective}`))
"""
CLEAR_STORAGE = "localStorage.clear(); sessionStorage.clear()"
TIMEOUT_MS = 60_000
DEVICES = {
    "desktop": {"viewport": {"width": 1440, "height": 900}},
    "laptop": {"viewport": {"width": 1366, "height": 768}},
    "phone": {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True},
}

expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture(scope="package")
def browser():
    path = chromium()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def failures():
    """Add the HTTP statuses and network errors that a test provokes, since Chromium logs each as an error."""
    return set()


@pytest.fixture(scope="package")
def window_of(browser):
    """Opening a window costs more than most tests do, so the tests of each device share one."""

    @cache
    def opened(device):
        context = browser.new_context(**DEVICES[device], permissions=["clipboard-read", "clipboard-write"])
        context.set_default_timeout(TIMEOUT_MS)
        context.add_init_script(REPORT_VIOLATIONS)
        context.new_page()
        return context

    return opened


@pytest.fixture
def device():
    """Parametrise this to use another of DEVICES."""
    return "desktop"


@pytest.fixture
def tab(window_of, device):
    """The window's first tab, blanked after each test. A new one would cost a new process."""
    tab = window_of(device).pages[0]
    yield tab
    tab.unroute_all(behavior="ignoreErrors")
    tab.goto("about:blank")
    tab.set_viewport_size(DEVICES[device]["viewport"])
    tab.emulate_media(media="null", color_scheme="light", reduced_motion="no-preference")


@pytest.fixture
def page(tab, failures):
    """A blank tab with nothing stored. Any console error, page error or CSP violation fails the test."""
    errors = []
    listeners = {
        "console": lambda message: message.type == "error" and errors.append(message.text),
        "pageerror": lambda error: errors.append(str(error)),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    yield tab
    if tab.url.startswith("http"):
        tab.evaluate(CLEAR_STORAGE)
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    provoked = [rf"Failed to load resource: .*\b{failure}\b" for failure in failures]
    assert [error for error in errors if not any(re.match(one, error) for one in provoked)] == []


@pytest.fixture
def home(page, server):
    """The tab, on the first screen."""
    page.goto(server.url)
    return page


@pytest.fixture
def sample(home):
    """The tab, with the example solved and drawn."""
    home.get_by_role("button", name="Try the example").click()
    expect(home.locator("#curves path")).to_have_count(4)
    return home


@pytest.fixture(scope="package")
def firefox_browser(tmp_path_factory):
    with running_firefox(tmp_path_factory.mktemp("firefox")) as firefox:
        yield firefox


@pytest.fixture
def firefox(firefox_browser, server):
    """Firefox on the first screen, with nothing stored. See tests/helpers/firefox.py."""
    firefox_browser.driver.get(server.url)
    yield firefox_browser
    firefox_browser.driver.execute_script(CLEAR_STORAGE)
    firefox_browser.driver.get("about:blank")
