// Several files are solved one after the other, and each gets its row.

import assert from "node:assert/strict";
import { test } from "node:test";
import { localFile } from "../api/solvable";
import { useBatch } from "../home/batch";
import { holdRequests, renderHook } from "./helpers";

const files = (...names) => names.map((name) => localFile(new File(["1 2 3 4"], name)));
const results = ({ rows }) => rows.map(({ solution, refusal }) => solution?.id ?? refusal?.message);

test("a refused file does not stop the rest, and a file that was stored already is marked", async () => {
  const requests = holdRequests();
  const batch = await renderHook(useBatch);
  await batch.act(({ add }) => add(files("a", "b", "c")));
  assert.equal(requests.length, 1);
  await requests[0].reply({ id: "A", is_new: true });
  await requests[1].refuse("bad_input", "no wires");
  await requests[2].reply({ id: "C", is_new: false });
  assert.deepEqual(results(batch.now), ["A", "b: no wires", "C"]);
  assert.deepEqual(
    batch.now.rows.map(({ solution }) => solution?.resentAs),
    [undefined, undefined, "c"],
  );
  assert.equal(batch.now.task.busyText, undefined);
});

test("a second drop waits for the files of the first, and Cancel keeps what is solved", async () => {
  const requests = holdRequests();
  const batch = await renderHook(useBatch);
  await batch.act(({ add }) => add(files("a", "b")));
  await requests[0].reply({ id: "A" });
  await batch.act(({ add }) => add(files("c", "d")));
  await requests.at(-1).reply({ id: "B" });
  await batch.act(({ task }) => task.clear());
  assert.deepEqual(results(batch.now), ["A", "B", undefined, undefined]);
  assert.deepEqual([requests.at(-1).query.name, requests.at(-1).signal.aborted], ["c", true]);
});
