// The chooser keeps what the user has chosen, and guesses only the rest.

import assert from "node:assert/strict";
import { test } from "node:test";
import { NO_OPTIONS } from "../api/solvable";
import { useChoices } from "../chooser/choices";
import { hintOnUnits } from "../chooser/units";
import { renderHook } from "./helpers";

const [RELIABILITY, COST] = [2, 3];
const BRANCHES = ["From", "To", "Rating", "OutRate", "Length", "Road"];
const SHEETS = { North: BRANCHES, South: BRANCHES.toReversed(), Other: ["a", "b", "r", "p"] };

/** Answers as the function would for a workbook with SHEETS. It guesses the first four columns. */
function previewOf(options, more) {
  const sheet = options.sheet ?? "North";
  const isMatrix = Boolean(options.matrix || options.missing);
  assert.ok(!isMatrix || !(options.columns || options.id_column), "the function refuses these together");
  const names = isMatrix ? ["from", "to", "weight"] : SHEETS[sheet];
  const guess = isMatrix ? [0, 1, 2, 2] : [0, 1, 2, 3];
  return {
    sheets: Object.keys(SHEETS),
    sheet,
    columns: names.map((name) => ({ name, choice: name, suggests_failure_rate: name === "OutRate" })),
    rows: [names.map(() => "1")],
    guess: options.columns?.map((name) => names.indexOf(name)) ?? guess,
    id_column: options.id_column ? names.indexOf(options.id_column) : null,
    is_matrix: isMatrix,
    ...more,
  };
}

/** Opens the chooser: after Change if `solvedWith` is given, and else after a refusal. */
async function openChooser(solvedWith, more = {}) {
  const file = { preview: async (options) => previewOf(options, more) };
  const start = { options: { ...NO_OPTIONS, ...solvedWith }, wasSolved: Boolean(solvedWith) };
  const hook = await renderHook(() => useChoices(file, start));
  return {
    edit: (change) => hook.act(({ edit }) => edit(change)),
    pick: (role, name) => hook.act(({ pick }) => pick(role, BRANCHES.indexOf(name))),
    pickIds: (name) => hook.act(({ pickIds }) => pickIds(name && BRANCHES.indexOf(name))),
    sent: () => hook.now.toSend(hook.now.preview),
  };
}

test("picks stay when the header, the delimiter or the matrix's options change", async () => {
  const chooser = await openChooser();
  await chooser.pick(COST, "Length");
  await chooser.pickIds("Road");
  await chooser.edit({ header: 2 });
  await chooser.edit({ delimiter: ";" });
  await chooser.edit({ matrix: true });
  assert.deepEqual([chooser.sent().columns, chooser.sent().id_column], [null, null]);
  await chooser.edit({ matrix: false });
  assert.deepEqual(chooser.sent().columns, ["From", "To", "Rating", "Length"]);
  assert.equal(chooser.sent().id_column, "Road");
});

test("what the file was solved with counts as picked", async () => {
  const solvedWith = { columns: ["To", "From", "Rating", "Length"], id_column: "Road", failure_rate: true };
  const chooser = await openChooser(solvedWith);
  await chooser.edit({ header: 2 });
  assert.deepEqual(chooser.sent(), { ...NO_OPTIONS, ...solvedWith, header: 2, sheet: "North" });
});

test("the column of ids can be chosen and left to the reader again", async () => {
  const without = await openChooser({});
  assert.deepEqual(without.sent(), NO_OPTIONS);
  await without.pickIds("Road");
  assert.equal(without.sent().id_column, "Road");

  const withIds = await openChooser({ id_column: "Road" });
  await withIds.pickIds(null);
  assert.equal(withIds.sent().id_column, null);
});

test("each sheet has its own header line and matrix options", async () => {
  const chooser = await openChooser({ missing: "-1", matrix: true, header: 3, cheapest: true });
  await chooser.edit({ sheet: "Other" });
  const other = chooser.sent();
  assert.deepEqual([other.missing, other.matrix, other.header, other.cheapest], [null, false, null, true]);
  assert.deepEqual(other.columns, SHEETS.Other);
  await chooser.edit({ sheet: "North" });
  const north = chooser.sent();
  assert.deepEqual([north.missing, north.matrix, north.header, north.columns], ["-1", true, 3, null]);
});

test("picks go to another sheet by name, and come back with their own", async () => {
  const picks = ["From", "To", "Rating", "Length"];
  const chooser = await openChooser();
  await chooser.pick(COST, "Length");
  await chooser.edit({ sheet: "South" });
  assert.deepEqual(chooser.sent().columns, picks);
  await chooser.edit({ sheet: "Other" });
  assert.deepEqual(chooser.sent().columns, SHEETS.Other);
  await chooser.pick(COST, "Rating");
  await chooser.edit({ sheet: "North" });
  assert.deepEqual(chooser.sent().columns, picks);
});

test("our tick for a failure rate follows the column", async () => {
  const chooser = await openChooser({ columns: ["From", "To", "OutRate", "Length"], failure_rate: true });
  await chooser.pick(RELIABILITY, "Rating");
  assert.equal(chooser.sent().failure_rate, false);
  await chooser.pick(RELIABILITY, "OutRate");
  assert.equal(chooser.sent().failure_rate, true);
});

test("the user's own choice of that box stays", async () => {
  const unticked = await openChooser({ columns: ["From", "To", "OutRate", "Length"] });
  assert.equal(unticked.sent().failure_rate, false);
  const ticked = await openChooser({ columns: ["From", "To", "Rating", "Length"], failure_rate: true });
  await ticked.pick(RELIABILITY, "Length");
  assert.equal(ticked.sent().failure_rate, true);
});

test("bad rows are skipped only with the guess that needs it", async () => {
  const chooser = await openChooser(undefined, { guess_leaves_out_rows: true });
  assert.equal(chooser.sent().skip_bad_rows, true);
  await chooser.pick(RELIABILITY, "Length");
  assert.equal(chooser.sent().skip_bad_rows, false);
});

test("a column of numbers with units is explained, unless it has another use", () => {
  const columns = ["Bay", "Built", "Length"].map((name) => ({ name, has_numbers: false }));
  const preview = { columns, rows: [["3a", "2020-01-05", "1.5 km"]] };
  assert.match(hintOnUnits(preview, [0]), /^“Length” .* “1.5 km” is not a number.* as 1.5,/);
  assert.equal(hintOnUnits(preview, [0, 2]), null);
});

test("the hint on units advises no ambiguous number", () => {
  const preview = { columns: [{ name: "Length", has_numbers: false }], rows: [["1,200 km"]] };
  assert.match(hintOnUnits(preview, []), / as 1200 or 1\.200, /);
});
