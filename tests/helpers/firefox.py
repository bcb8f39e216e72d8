"""Headless Firefox, driven by Selenium. Playwright can drive only its own patched build."""

import base64
import os
import socket
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from selenium import webdriver
from selenium.common import StaleElementReferenceException, TimeoutException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.expected_conditions import element_to_be_clickable
from selenium.webdriver.support.ui import Select, WebDriverWait

from tests.helpers import tools

TIMEOUT_SECONDS = 60
POLL_SECONDS = 0.05
MANUAL_PROXY = 1
# Fewer processes and no new-tab page. None of this changes what a page does.
QUICK_START = {
    "fission.autostart": False,
    "dom.ipc.processCount": 1,
    "dom.ipc.processPrelaunch.enabled": False,
    "dom.ipc.keepProcessesAlive.web": 1,
    "browser.tabs.remote.separatePrivilegedContentProcess": False,
    "extensions.webextensions.remote": False,
    "extensions.enabledScopes": 0,
    "network.process.enabled": False,
    "browser.newtab.preload": False,
    "browser.newtabpage.enabled": False,
    "browser.translations.enable": False,
}


@dataclass(frozen=True)
class Firefox:
    """What a user does on the page. Each step waits for its element, as Playwright's do."""

    driver: webdriver.Firefox
    printer_file: Path
    """Where the page's own `print()` saves its PDF, with no dialog."""

    def wait_until(self, condition):
        """Return the first true result of `condition()`."""
        wait = WebDriverWait(self.driver, TIMEOUT_SECONDS, POLL_SECONDS, [StaleElementReferenceException])
        return wait.until(lambda _: condition())

    def find(self, selector):
        return self.wait_until(lambda: self.driver.find_element(By.CSS_SELECTOR, selector))

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((element) => element.textContent)"
        return self.driver.execute_script(script, selector)

    def expect_texts(self, selector, expected):
        """Wait until the elements that match have exactly these texts."""
        try:
            self.wait_until(lambda: self.texts(selector) == expected)
        except TimeoutException:
            assert self.texts(selector) == expected

    def press(self, name):
        """Click the button or the link with this text or label."""
        locator = By.XPATH, f'(//button | //a)[normalize-space() = "{name}" or @aria-label = "{name}"]'
        self.wait_until(lambda: element_to_be_clickable(locator)(self.driver)).click()

    def upload(self, path):
        self.find("#file").send_keys(str(path))

    def choose(self, selector, label):
        Select(self.find(selector)).select_by_visible_text(label)

    def pdf_from_browser(self):
        """Print the page, as the browser's own Print command does."""
        return base64.b64decode(self.driver.print_page())

    def pdf_from_button(self):
        self.printer_file.unlink(missing_ok=True)
        self.press("Print")
        self.wait_until(lambda: self.printer_file.exists() and b"%%EOF" in self.printer_file.read_bytes())
        return self.printer_file.read_bytes()


@contextmanager
def running_firefox(folder):
    printer_file = folder / "printed.pdf"
    os.environ.update(SE_OFFLINE="true", SE_AVOID_STATS="true")
    service = webdriver.FirefoxService(tools.geckodriver())
    options = webdriver.FirefoxOptions()
    options.binary_location = tools.firefox()
    options.add_argument("--headless")
    for name, value in QUICK_START.items():
        options.set_preference(name, value)
    _print_to_file(options, printer_file)
    # Firefox contacts Mozilla as it starts. A proxy that refuses connections stops all but loopback traffic.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        _set_proxy(options, *closed.getsockname())
        with webdriver.Firefox(options, service) as driver:
            driver.set_window_size(1366, 900)
            yield Firefox(driver, printer_file)


def _print_to_file(options, path):
    options.set_preference("print.always_print_silent", True)
    options.set_preference("print_printer", "Mozilla Save to PDF")
    options.set_preference("print.printer_Mozilla_Save_to_PDF.print_to_file", True)
    options.set_preference("print.printer_Mozilla_Save_to_PDF.print_to_filename", str(path))


def _set_proxy(options, host, port):
    options.set_preference("network.proxy.type", MANUAL_PROXY)
    options.set_preference("network.proxy.failover_direct", False)
    options.set_preference("network.proxy.allow_bypass", False)
    for protocol in "http", "ssl":
        options.set_preference(f"network.proxy.{protocol}", host)
        options.set_preference(f"network.proxy.{protocol}_port", port)
