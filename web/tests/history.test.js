// The history: searching it, paging through it, and deleting while replies are on their way.

import assert from "node:assert/strict";
import { test } from "node:test";
import { deleteSolution, useHistory } from "../home/historyList";
import { holdRequests, renderHook, settle } from "./helpers";

const page = (ids, next = null) => ({ items: [...ids].map((id) => ({ id })), next });
const listed = (history) => history.now.entries?.map(({ id }) => id).join("");

async function openHistory(context, name) {
  const requests = holdRequests();
  const history = await renderHook(useHistory, name);
  context.after(history.unmount);
  return { requests, history };
}

test("a search follows short and empty pages to the oldest solution", async (context) => {
  const { requests, history } = await openHistory(context, "roads");
  await requests[0].reply(page("", "1000"));
  assert.deepEqual([history.now.isEmpty, history.now.loading.busyText], [false, "Searching the history…"]);
  await requests[1].reply(page("a", "2000"));
  assert.equal(listed(history), "a");
  await requests[2].reply(page("z"));
  assert.deepEqual(requests[2].query, { name: "roads", after: "2000", limit: "9" });
  assert.deepEqual([listed(history), history.now.showOlder, requests.length], ["az", null, 3]);
});

test("after a failure, a search goes on from where it was", async (context) => {
  const { requests, history } = await openHistory(context, "roads");
  await requests[0].reply(page("", "1000"));
  await requests[1].refuse("unavailable", "S3 is down");
  assert.equal(history.now.isEmpty, false);
  await history.act(({ loading }) => loading.retry());
  assert.equal(requests[2].query.after, "1000");
  await requests[2].reply(page(""));
  assert.equal(history.now.isEmpty, true);
});

test("a new search shows nothing of the one before, and stops it", async (context) => {
  const { requests, history } = await openHistory(context, "ro");
  await requests[0].reply(page("a", "1000"));
  await history.rerender("roads");
  assert.equal(listed(history), undefined);
  await requests[2].reply(page("b"));
  await requests[1].reply(page("c", "2000"));
  assert.deepEqual([listed(history), requests.length], ["b", 3]);
});

test("deletes that overlap each other and an older page all stay deleted", async (context) => {
  const { requests, history } = await openHistory(context, "");
  await requests[0].reply(page("abcdefghij", "10"));
  deleteSolution("a");
  deleteSolution("b");
  await history.act(({ showOlder }) => showOlder());
  await requests[2].reply({});
  await requests[1].reply({});
  await requests[3].reply(page("k"));
  assert.equal(listed(history), "cdefghijk");
});

test("a list that was read before a delete does not bring it back, but a later one can", async (context) => {
  const { requests, history } = await openHistory(context, "");
  deleteSolution("a");
  await settle();
  await requests[1].reply({});
  await requests[0].reply(page("ab"));
  assert.equal(listed(history), "b");

  await history.rerender("sent again");
  await requests[2].reply(page("a"));
  assert.equal(listed(history), "a");
});

test("deleting the last entry in view brings the older ones", async (context) => {
  const { requests, history } = await openHistory(context, "");
  await requests[0].reply(page("abcdefghij", "10"));
  for (const id of "abcdefghij") {
    deleteSolution(id);
    await requests.at(-1).reply({});
  }
  await requests.at(-1).reply(page("k"));
  assert.equal(listed(history), "k");
});

test("a cancelled search is not called empty, and goes on only when asked", async (context) => {
  const { requests, history } = await openHistory(context, "roads");
  await requests[0].reply(page("", "1000"));
  await history.act(({ loading }) => loading.interrupt());
  assert.deepEqual([requests[1].signal.aborted, requests.length, history.now.isEmpty], [true, 2, false]);
  await history.act(({ loading }) => loading.retry());
  assert.equal(requests[2].query.after, "1000");
});
