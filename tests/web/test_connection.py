"""Few requests, and what the page does when they are slow, lost or refused. web/tests has the throttles."""

import pytest
from playwright.sync_api import expect

from tests.helpers.actions import hold, press, skip_pauses

SUBMIT = "**/api/solutions?name=*"


@pytest.fixture
def tab(window_of, device):
    """These tests change a tab's timers and size for good, so each has its own."""
    with window_of(device).new_page() as tab:
        yield tab


def refusal(page):
    return page.locator("#home").get_by_role("alert")


def gateway_says(status):
    return lambda route: route.fulfill(status=status, json={"message": "From the gateway"})


def test_few_static_requests_are_made(page, server):
    replies = []
    page.on("response", lambda reply: replies.append(reply))

    def static():
        return [reply for reply in replies if reply.url.startswith("http") and "/api/" not in reply.url]

    def details():
        return [reply.url.rpartition("/")[2] for reply in replies if "/api/page/" in reply.url]

    page.goto(f"{server.url}/index.html")
    expect(page.locator("#history .working")).to_have_count(0)
    expect(page.locator("#home")).to_be_visible()
    assert (len(static()), details()) == (3, [])

    press(page, "Try the example")
    expect(page.locator("#order")).to_have_text("2 3 1 4")
    expect(page.locator("#range")).to_have_text("Any order leaves from 4 to 5.")
    expect(page.locator("#curves path")).to_have_count(4)
    assert len(static()) == 4
    assert {reply.headers["content-encoding"] for reply in static()} == {"gzip"}
    assert all("immutable" in reply.headers["cache-control"] for reply in static()[1:])


def test_the_page_goes_by_the_limits_that_the_function_gives(page, server):
    def with_other_limits(route):
        reply = route.fetch()
        lower = reply.text().replace(str(2**27), str(2**21)).replace(": 500,", ": 3,")
        route.fulfill(response=reply, body=lower)

    page.route("**/index.html", with_other_limits)
    page.goto(f"{server.url}/index.html")
    expect(page.locator(".drop")).to_contain_text("up to 2 MiB")
    press(page, "Try the example")
    expect(page.locator("#curves path")).to_have_count(4)
    expect(page.get_by_role("link", name="Edit the wires")).to_have_count(0)


def test_a_script_that_fails_to_load_is_asked_for_again_and_then_reported(page, server, failures):
    failures.add(503)
    skip_pauses(page)
    page.route("**/main-*.js", gateway_says(503))
    page.goto(server.url)
    expect(page.get_by_role("alert")).to_contain_text("could not be loaded")
    page.unroute("**/main-*.js")

    for file in "main-*.js", "style-*.css":
        page.route(f"**/{file}", gateway_says(503), times=2)
    page.route("**/layoutWorker-*.js", gateway_says(503), times=1)
    page.reload()
    expect(page.locator("#home .card")).to_have_css("border-radius", "12px")
    press(page, "Try the example")
    expect(page.locator("#drawing-status")).to_contain_text("The script that draws did not load")
    press(page, "Try again")
    expect(page.locator("#curves path")).to_have_count(4)
    expect(page.locator("#not-loaded")).to_be_hidden()


def test_a_request_that_is_lost_fails_or_hangs_can_be_tried_again(home, failures):
    failures.update([500, "ERR_FAILED"])
    home.route(SUBMIT, lambda route: route.abort(), times=1)
    press(home, "Try the example")
    expect(refusal(home)).to_contain_text("could not be reached")

    error = {"code": "internal", "message": "a bug", "request_id": "r-17"}
    home.route(SUBMIT, lambda route: route.fulfill(status=500, json={"error": error}), times=1)
    press(home, "Try again")
    expect(refusal(home).locator("code")).to_have_text("r-17")

    hanging = hold(home, SUBMIT)
    press(home, "Try again")
    hanging()
    with home.expect_event("requestfailed"):
        press(home, "Cancel: Solving sample.txt…")
    expect(home.locator("#home-status")).to_be_empty()
    press(home, "Try the example")
    expect(home.locator("#cost")).to_have_text("5")


def test_the_access_key_is_asked_for_once_and_can_be_forgotten(page, server, failures):
    def guard(route):
        if route.request.headers.get("authorization") == "Bearer right":
            route.continue_()
        else:
            route.fulfill(status=401, json={"error": {"code": "unauthorized", "message": "no", "line": None}})

    failures.add(401)
    page.route("**/api/**", guard)
    page.goto(server.url)
    press(page, "Cancel")
    expect(page.get_by_role("alert")).to_contain_text("needs its access key")
    press(page, "Try the example")
    page.fill("#key", "wrong")
    press(page, "Continue")
    expect(page.locator("#key-rejected")).to_be_visible()
    page.fill("#key", " right ")
    press(page, "Continue")
    expect(page.locator("#cost")).to_have_text("5")
    page.reload()
    expect(page.locator("#cost")).to_have_text("5")
    press(page, "Forget the access key")
    expect(page.locator("#key")).to_be_visible()
    expect(page.locator("#key-rejected")).to_be_hidden()
