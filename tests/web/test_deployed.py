"""The page as it is deployed: behind the access key, with S3 on another origin."""

from playwright.sync_api import expect

import electrician
from electrician.writing.answers import answer_text
from tests.helpers.actions import copied_order, download, network, pick, press
from tests.helpers.stack import KEY
from tests.helpers.template import BUCKET


def enter(page, key):
    page.fill("#key", key)
    press(page, "Continue")


def test_the_key_is_asked_for_once_and_transfers_cross_origins(page, stack, failures):
    failures.add(401)
    page.goto(stack.url)
    enter(page, "wrong")
    expect(page.locator("#key-rejected")).to_be_visible()
    enter(page, KEY)
    press(page, "Try the example")
    expect(page.locator("#cost")).to_have_text("5")
    page.reload()
    expect(page.locator("#curves path")).to_have_count(4)
    expect(page.locator("#key-dialog")).to_be_hidden()
    press(page, "Copy tree")
    page.wait_for_function("async () => (await navigator.clipboard.readText()).includes('10,11,7,1')")

    data, posts = network(210_000), []
    expected = answer_text(electrician.solve(electrician.read(data)))
    page.on("request", lambda request: request.method == "POST" and posts.append(request.url))
    pick(page, "large.txt", data)
    expect(page.locator("#cost")).to_have_text(f"{int(expected.split()[0]):,}")
    assert f"{stack.s3_url}/{BUCKET}" in posts
    assert download(page, "Download answer") == expected
    assert copied_order(page) == expected.decode().splitlines()[1]


def test_it_is_the_cors_rule_that_lets_the_page_reach_s3(browser, stack):
    link = stack.invoke({"wires": "1 2 3 4"})["links"]["answer"]
    fetch = "url => fetch(url, {cache: 'no-store'}).then(reply => reply.text(), () => 'blocked')"
    with browser.new_page() as page:
        page.goto(stack.url)
        assert page.evaluate(fetch, link) == "4\n1\n"
        stack.s3.delete_bucket_cors(Bucket=BUCKET)
        try:
            assert page.evaluate(fetch, link) == "blocked"
        finally:
            stack.s3.put_bucket_cors(Bucket=BUCKET, CORSConfiguration={"CORSRules": [stack.cors]})
