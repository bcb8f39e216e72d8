// Costs and options as text.

import assert from "node:assert/strict";
import { test } from "node:test";
import { describeColumns, describeCostRange, describeOverrides, formatCost, isRounded } from "../format";

test("a cost is rounded for reading, whatever its size", () => {
  const exact = ["1234567.891", "-0.000123456", "7".repeat(400), "1234.5"];
  assert.deepEqual(exact.map(formatCost), ["1,234,567.89", "-0.0001235", "7.778e399", "1,234.5"]);
  assert.deepEqual(exact.map(isRounded), [true, true, true, false]);
});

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
