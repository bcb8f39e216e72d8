// Drafts are kept and can be found again. If the browser cannot keep one, the page knows.

import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { address } from "../address";
import { hasUnstoredTyping } from "../api/browserStorage";
import { NO_OPTIONS } from "../api/solvable";
import { loadDraft, originalDraft, startOwnDraft, storeDraft, unsavedDrafts } from "../draft/drafts";
import { deleteSolution } from "../home/historyList";
import { holdRequests } from "./helpers";

const draftOf = (text) => ({ name: "Draft", text, options: NO_OPTIONS, mark: "m" });
const keptTexts = () => unsavedDrafts().map(({ draft }) => draft.text);

beforeEach(() => localStorage.clear());

test("a second draft does not replace the first, and the last edited is continued", () => {
  for (const text of ["A B 1 10", "C D 1 20", "A B 1 10"]) startOwnDraft(text);
  assert.deepEqual(keptTexts(), ["C D 1 20", "A B 1 10"]);
  startOwnDraft("");
  assert.equal(loadDraft(address.value.id).text, "C D 1 20");
});

test("a draft outlives its solution and is listed, even if an earlier release stored it", async () => {
  localStorage.setItem("electrician.draft.abc", JSON.stringify(draftOf("edited")));
  const requests = holdRequests();
  const deleting = deleteSolution("abc");
  await requests[0].reply({ deleted: true });
  await deleting;
  assert.deepEqual(keptTexts(), ["edited"]);
});

test("a draft that does not fit is reported, and stored once there is room", ({ mock }) => {
  storeDraft("old", draftOf("old"));
  const full = mock.method(Object.getPrototypeOf(localStorage), "setItem", () => {
    throw new DOMException("full", "QuotaExceededError");
  });
  storeDraft("new", draftOf("new"));
  assert.ok(hasUnstoredTyping());
  assert.deepEqual(keptTexts(), ["new", "old"]);

  full.mock.restore();
  storeDraft("old", null);
  assert.ok(!hasUnstoredTyping());
  assert.equal(JSON.parse(localStorage.getItem("electrician.draft.new")).text, "new");
});

async function draftOfSolution(solution, opened) {
  const requests = holdRequests();
  const opening = originalDraft("abc");
  await requests[0].reply(solution);
  await requests[1].reply(opened);
  return opening;
}

test("a file that is edited whole keeps its options and its extension", async () => {
  const options = { ...NO_OPTIONS, columns: ["a", "b", "km", "km"], id_column: "Road" };
  const draft = await draftOfSolution({ name: "v1.2 (edited).csv", options }, { holds: "file", text: "…" });
  assert.deepEqual(draft, { name: "v1.2 (edited).csv", text: "…", options });
});

test("a workbook's draft says what it leaves out", async () => {
  const solution = { name: "grid.xlsx", options: { ...NO_OPTIONS, sheet: "North" } };
  const draft = await draftOfSolution(solution, { holds: "only_wires", text: "…" });
  assert.deepEqual([draft.name, draft.options.sheet], ["grid (edited).txt", null]);
  assert.match(draft.lesson, /other columns/);
});
