// The box under "Check my order" loses no text, and knows whether the verdict is on it.

import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { navigate } from "../address";
import { copyOrder, useOrderBox } from "../checking/orderBox";
import { useStoredCheck } from "../checking/storedCheck";
import { holdRequests, renderHook, settle } from "./helpers";

const HERE = { screen: "solution", id: "one" };
const UNIQUE_IDS = { id_header: "Road", has_unique_ids: true };

let requests;
beforeEach(() => {
  localStorage.clear();
  navigate(HERE);
  requests = holdRequests();
});

/** Opens the box, runs the steps on it, and closes it. */
async function withBox(steps, { owner = HERE, ids = UNIQUE_IDS } = {}) {
  const hook = await renderHook(() => {
    const check = useStoredCheck(owner.id);
    return { ...useOrderBox(owner, check, ids), check };
  });
  try {
    await steps(hook);
  } finally {
    await hook.unmount();
  }
}

async function typeAndCheck(box, text, token) {
  await box.act(({ type }) => type(text));
  await box.act(({ send }) => send(null));
  await requests.at(-1).reply({ token });
}

test("the text and the choice outlive the screen, and go along to the next solution", async () => {
  await withBox(async (box) => {
    await box.act(({ type }) => type("2 1"));
    await box.act(({ chooseNaming }) => chooseNaming("numbers"));
  });
  assert.equal(requests.length, 0);
  const next = { screen: "solution", id: "two" };
  copyOrder(HERE, next);
  for (const owner of [HERE, next]) {
    await withBox(({ now }) => assert.deepEqual([now.text, now.naming], ["2 1", "numbers"]), { owner });
  }
});

test("an order is read as the page shows one, and checked again when that choice changes", async () => {
  await withBox(async (box) => {
    await box.act(({ send }) => send(new File(["5\n2 1"], "answer.txt")));
    await requests[0].refuse("bad_input", "not an id");
    await box.act(({ chooseNaming }) => chooseNaming("numbers"));
    assert.deepEqual(
      requests.map(({ query, body }) => [query.naming, body.name]),
      [
        ["ids", "answer.txt"],
        ["numbers", "answer.txt"],
      ],
    );
  });
  localStorage.clear();
  const ids = { id_header: "Road", has_unique_ids: false };
  await withBox(({ now }) => assert.equal(now.naming, "numbers"), { ids });
});

test("a verdict stays through an edit, and is out of date until the edit is undone", () =>
  withBox(async (box) => {
    await typeAndCheck(box, "1 2", "first");
    assert.equal(box.now.isVerdictStale, false);
    await box.act(({ type }) => type("2 1"));
    assert.deepEqual([box.now.check.checked.token, box.now.isVerdictStale], ["first", true]);
    await box.act(({ type }) => type("1 2"));
    assert.equal(box.now.isVerdictStale, false);
  }));

test("typing while the verdict is on its way is kept, and makes that verdict out of date", () =>
  withBox(async (box) => {
    await box.act(({ type }) => type("1 2"));
    await box.act(({ send }) => send(null));
    await box.act(({ type }) => type("1 2 3"));
    await requests[0].reply({ token: "first" });
    assert.deepEqual([box.now.text, box.now.isVerdictStale], ["1 2 3", true]);
  }));

test("an earlier verdict is out of date after a cancelled check, and after Back", () =>
  withBox(async (box) => {
    await typeAndCheck(box, "1 2", "first");
    await box.act(({ type }) => type("2 1"));
    await box.act(({ send }) => send(null));
    await box.act(({ check }) => check.progress.cancel());
    assert.deepEqual([box.now.check.checked.token, box.now.isVerdictStale], ["first", true]);

    await typeAndCheck(box, "2 1", "second");
    navigate({ ...HERE, checked: "first" });
    await settle();
    await requests.at(-1).reply({ token: "first" });
    assert.deepEqual([box.now.check.checked.token, box.now.isVerdictStale], ["first", true]);
  }));

test("neither checking a file nor removing its verdict touches the typed text", () =>
  withBox(async (box) => {
    await box.act(({ type }) => type("half an order"));
    await box.act(({ send }) => send(new File(["1 2"], "out.txt")));
    await requests[0].reply({ token: "first" });
    assert.equal(box.now.checkedFileName, "out.txt");
    await box.act(({ remove }) => remove());
    assert.deepEqual([box.now.text, box.now.check.checked], ["half an order", null]);

    await typeAndCheck(box, "1 2", "second");
    await box.act(({ remove }) => remove());
    assert.deepEqual([box.now.text, box.now.check.checked, box.now.check.remove], ["", null, null]);
  }));

test("an order that goes along replaces no other", async () => {
  const next = { screen: "solution", id: "two" };
  await withBox((box) => box.act(({ type }) => type("1 2 3 4")));
  assert.equal(copyOrder(HERE, next), true);
  assert.equal(copyOrder(HERE, next), true);
  await withBox((box) => box.act(({ type }) => type("2 3 1 4")), { owner: next });
  assert.equal(copyOrder(HERE, next), false);
  await withBox(({ now }) => assert.equal(now.text, "2 3 1 4"), { owner: next });
});
