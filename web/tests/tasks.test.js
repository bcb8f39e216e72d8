// The last action wins, an earlier reply never overwrites a later one, and nothing waits for ever.

import assert from "node:assert/strict";
import { test } from "node:test";
import { useCallback } from "preact/hooks";
import { callApi } from "../api/client";
import { combineStates, useLoad, useTask } from "../common/tasks";
import { holdRequests, renderHook, settle } from "./helpers";

function useRoute(route) {
  return useLoad(
    "Loading…",
    useCallback((signal) => callApi(route, { signal }), [route]),
  );
}

/** Like `useRoute`, but its request goes on after it is given up. */
function useRouteWithoutSignal(route) {
  return useLoad(
    "Loading…",
    useCallback(() => callApi(route), [route]),
  );
}

test("a load skips to the newest, and is busy until that has come", async () => {
  const requests = holdRequests();
  const load = await renderHook(useRoute, "first");
  await load.rerender("second");
  await load.rerender("third");
  await requests[0].reply(1);
  assert.equal(load.now.busyText, "Loading…");
  await requests[1].reply(3);
  assert.deepEqual(
    requests.map(({ path }) => path),
    ["/api/first", "/api/third"],
  );
  assert.deepEqual([load.now.value, load.now.busyText], [3, undefined]);
});

test("a load that hangs gives way to the next, and its late reply is ignored", async ({ mock }) => {
  mock.timers.enable({ apis: ["setTimeout"] });
  const requests = holdRequests();
  const load = await renderHook(useRouteWithoutSignal, "first");
  await load.rerender("second");
  assert.equal(requests.length, 1);
  mock.timers.tick(3000);
  await settle();
  await requests[1].reply(2);
  await requests[0].reply(1);
  assert.deepEqual([load.now.value, load.now.busyText], [2, undefined]);
});

test("a cancelled load keeps the last value, and can be retried", async () => {
  const requests = holdRequests();
  const load = await renderHook(useRoute, "first");
  await requests[0].reply(1);
  await load.rerender("second");
  await load.act(({ cancel }) => cancel());
  assert.ok(requests[1].signal.aborted);
  assert.deepEqual([load.now.value, load.now.busyText, load.now.refusal.code], [1, undefined, "cancelled"]);
  await load.act(({ retry }) => retry());
  await requests[2].reply(2);
  assert.deepEqual([load.now.value, load.now.refusal], [2, undefined]);
});

test("a task aborts the one before it, whose failure is not shown", async () => {
  const requests = holdRequests();
  const task = await renderHook(useTask);
  await task.act(({ run }) => run("First…", () => callApi("first")));
  await task.act(({ run }) => run("Second…", ({ signal }) => callApi("second", { signal })));
  await requests[0].refuse("bad_input", "too late");
  assert.deepEqual([task.now.busyText, task.now.refusal], ["Second…", undefined]);
  await task.unmount();
  assert.ok(requests[1].signal.aborted);
});

test("one Cancel stops all the work that a status shows", async () => {
  const requests = holdRequests();
  const both = await renderHook(() => [useTask(), useRoute("loaded")]);
  await both.act(([task]) => task.run("Running…", ({ signal }) => callApi("run", { signal })));
  await both.act((states) => combineStates(...states).cancel());
  assert.deepEqual(
    requests.map(({ signal }) => signal.aborted),
    [true, true],
  );
  assert.equal(combineStates(...both.now).busyText, undefined);
});
