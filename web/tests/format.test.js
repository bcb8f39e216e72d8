// Costs and options as text.

import assert from "node:assert/strict";
import { test } from "node:test";
import { describeColumns, describeCostRange, describeOverrides } from "../format";

test("a range of costs is exact where its ends would look alike", () => {
  const describe = (least, most) => describeCostRange({ least, most });
  assert.equal(describe("3", "3"), "Every order leaves the same cost.");
  assert.equal(describe("4", "5000"), "Any order leaves from 4 to 5,000.");
  assert.equal(describe("100.001", "100.002"), "Any order leaves from 100.001 to 100.002.");
});

test("one weight is named once, and a classic file's columns are not named", () => {
  const describe = (...columns) => describeColumns({ options: {}, columns });
  assert.deepEqual(describe("a", "b", "Kilometres", "Kilometres"), ["columns a, b, Kilometres"]);
  assert.deepEqual(describe("a", "b", "r", "p"), ["columns a, b, r, p"]);
  assert.deepEqual(describe("1", "2", "3", "4"), []);
});

test("each option that overrules the reader is described", () => {
  const describe = (options) => describeOverrides(options).map(({ words }) => words);
  assert.deepEqual(describe({ matrix: true, missing: "-1" }), ["as a matrix", "-1 means no wire"]);
  assert.deepEqual(describe({ missing: "none" }), ["0 is a weight"]);
  assert.deepEqual(describe({ header: 0, id_column: "Road" }), ["no header", "ids from column Road"]);
});
