// Throttles are waited out, and other failures explained.

import assert from "node:assert/strict";
import { test } from "node:test";
import { callApi } from "../api/client";

/** Calls a route that always gives this reply. Returns the refusal, and the pauses between the attempts. */
async function failedCall(mock, status, json) {
  const pauses = [];
  mock.method(globalThis, "setTimeout", (resume, ms) => {
    pauses.push(ms);
    resume();
  });
  mock.method(globalThis, "fetch", async () => ({ status, text: async () => JSON.stringify(json) }));
  return { refusal: await callApi("solutions").catch((error) => error), pauses };
}

for (const [status, words] of [
  [429, /busy/],
  [500, /failed to answer/],
  [503, /in time/],
]) {
  test(`the gateway's ${status} is tried five more times, after growing pauses`, async ({ mock }) => {
    const { refusal, pauses } = await failedCall(mock, status, { message: "From the gateway" });
    assert.match(refusal.message, words);
    assert.equal(pauses.length, 5);
    assert.ok(pauses[0] < pauses[2] && pauses[2] < pauses[4]);
  });
}

test("a request that is too large is not tried again", async ({ mock }) => {
  const { refusal, pauses } = await failedCall(mock, 413, { message: "From the gateway" });
  assert.deepEqual([refusal.code, pauses], ["too_large", []]);
});

test("the function's own failure is not tried again, and keeps its request id", async ({ mock }) => {
  const error = { code: "internal", message: "a bug", request_id: "r-1" };
  const { refusal, pauses } = await failedCall(mock, 500, { error });
  assert.deepEqual([refusal.requestId, pauses], ["r-1", []]);
});
