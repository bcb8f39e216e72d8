"""Open a stored solution at its address, which is quicker than sending its file through the page."""

from urllib.parse import urlencode

import requests

# Playwright looks at a function in every frame, but at a slow locator only twice a second.
HAS_LOADED = """() => document.querySelector("td[data-column]") && !document.querySelector(".working")
    && document.querySelector("#curves path, #network:not(.panel)")"""
SCROLL_TO_DETAILS = """() => {
    document.querySelector("#details")?.scrollIntoView({ block: "nearest" });
    return document.querySelector("#details");
}"""


def store(server, content, name="wires.csv", **options):
    """Solve a file, and return the address of its solution."""
    data = content.encode() if isinstance(content, str) else content
    reply = requests.post(f"{server.url}/api/solutions", data, params={"name": name, **options})
    reply.raise_for_status()
    return f"{server.url}/#/solutions/{reply.json()['id']}"


def show(page, address, **view):
    """Open another solution, and wait for its table and its drawing. `view` goes into the address."""
    shown_before = page.query_selector("#details")
    page.goto(f"{address}?{urlencode(view)}" if view else address)
    page.wait_for_function("old => !old?.isConnected", arg=shown_before)
    page.wait_for_function(SCROLL_TO_DETAILS)
    wait_until_loaded(page)
    return page


def wait_until_loaded(page):
    page.wait_for_function(HAS_LOADED)
