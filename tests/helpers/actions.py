"""What a user does on the page, and what they see there."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

from benchmarks.shapes import classic, make, sparse


def network(count):
    """A classic file of so many wires."""
    return classic(make(sparse, count))


def pick(page, name, content, picker="#file"):
    buffer = content.encode() if isinstance(content, str) else content
    page.set_input_files(picker, {"name": name, "mimeType": "text/plain", "buffer": buffer})


def paste(page, box, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.locator(box).press("ControlOrMeta+v")


def press(page, button):
    page.get_by_role("button", name=button, exact=True).click()


def download(page, button):
    with page.expect_download() as started:
        press(page, button)
    return started.value.path().read_bytes()


def copied_order(page):
    # The button says "Copied" for two seconds only, which polling can miss on a busy machine.
    page.locator("#copy").evaluate(
        """(button) => new MutationObserver(() => (button.dataset.firstSaid ??= button.textContent))
            .observe(button, { characterData: true, childList: true, subtree: true })"""
    )
    press(page, "Copy order")
    expect(page.locator("#copy")).to_have_attribute("data-first-said", "Copied")
    return page.evaluate("navigator.clipboard.readText()")


def choose_columns(page, *labels):
    expect(page.get_by_role("button", name="Solve with these")).to_be_enabled()
    for role, label in zip(["From", "To", "Reliability", "Cost"], labels, strict=True):
        page.get_by_label(role, exact=True).select_option(label=label)
    press(page, "Solve with these")


def check(page, text):
    page.fill("#check-text", text)
    press(page, "Check")


def drop(page, zone, name, text):
    drop_files(page, zone, {name: text})


def drop_files(page, zone, texts_by_name):
    transfer = page.evaluate_handle(
        """(files) => {
            const transfer = new DataTransfer();
            for (const [name, text] of files) transfer.items.add(new File([text], name));
            return transfer;
        }""",
        list(map(list, texts_by_name.items())),
    )
    page.dispatch_event(zone, "drop", {"dataTransfer": transfer})


def hold(page, pattern):
    """Keep the next such request waiting. Return a function that waits until it has left."""
    held = []
    page.route(pattern, lambda route: held.append(route), times=1)

    def wait_until_held():
        while not held:
            page.wait_for_timeout(10)

    return wait_until_held


def find_wire(page, search):
    page.get_by_label("Find a wire").fill(str(search))
    page.keyboard.press("Enter")


def column(page, kind):
    return page.locator(f"td[data-column={kind}]")


def skip_pauses(page):
    """From the next load on, the page's long timers run 100 times as fast. `pauses` lists their lengths."""
    page.add_init_script(
        """const unhurried = setTimeout;
        window.pauses = [];
        window.setTimeout = (run, ms, ...rest) => {
            if (!ms || ms < 200) return unhurried(run, ms, ...rest);
            pauses.push(ms);
            return unhurried(run, ms / 100, ...rest);
        };"""
    )


def curve(page, wire):
    return page.locator(f"#curves [data-wire='{wire}']")


def middle_of(page, wire):
    """Where the middle of a wire is on the screen."""
    page.locator("#drawing").scroll_into_view_if_needed()
    return curve(page, wire).evaluate(
        """async (path) => {
            await new Promise(requestAnimationFrame);
            const middle = path.getPointAtLength(path.getTotalLength() / 2);
            const { x, y } = middle.matrixTransform(path.getScreenCTM());
            return [x, y];
        }"""
    )


def selected_cells(page):
    return page.locator("regular-table tr[aria-current] td")


def expect_states(page, *states):
    """The drawing's wires, from wire 1 on, are in these states."""
    for wire, state in enumerate(states, 1):
        expect(curve(page, wire)).to_have_class(state)


def text_of_pdf(pdf):
    """The text of all pages, with single spaces between the words."""
    pages = PdfReader(io.BytesIO(pdf)).pages
    return " ".join(word for page in pages for word in page.extract_text().split())
