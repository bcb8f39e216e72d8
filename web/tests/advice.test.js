// Following advice never gives options that the function refuses together.

import assert from "node:assert/strict";
import { test } from "node:test";
import { optionsToQuery } from "../api/client";
import { changeFor, describeChange } from "../common/AdviceLink";

const FOR_LIST = { columns: ["a", "b", "c", "c"], strict: true, id_column: "Road" };
const FOR_MATRIX = { matrix: true, missing: "-1" };

const CASES = [
  [FOR_LIST, { matrix: true }, ["matrix"], "read it as a matrix"],
  [
    FOR_LIST,
    { matrix: true, header: 2 },
    ["header", "matrix"],
    "read it as a matrix with its labels on line 2",
  ],
  [FOR_LIST, { missing: -1 }, ["missing"], "read it as a matrix in which -1 means no wire"],
  [FOR_MATRIX, { missing: "none" }, ["matrix", "missing"], "read each 0 as a wire"],
  [FOR_MATRIX, { columns: "1,2,3" }, ["columns"], "read the columns 1, 2 and 3"],
  [FOR_MATRIX, { id_column: "Road" }, ["id_column"], "take the ids from “Road”"],
  [{}, { header: 1 }, ["header"], "take line 1 as the header"],
  [FOR_MATRIX, { header: 0 }, ["header", "matrix", "missing"], "read it with no header"],
];

for (const [options, advice, namesSent, words] of CASES) {
  test(words, () => {
    const change = changeFor(advice);
    const query = optionsToQuery({ ...options, ...change });
    assert.deepEqual(
      Object.keys(query)
        .filter((name) => query[name])
        .sort(),
      namesSent,
    );
    assert.equal(describeChange(change), words);
  });
}
