// Finds the columns that no choice can read as values, because their numbers have a unit after them.

import type { Preview } from "../api/types";

const NUMBER_WITH_UNIT = /^(?<number>[-+]?\d[\d.,]*)\s*[\p{L}°][\p{L}°/²³.]*$/u;

/** Says what to change in the file, for the first such column that has no other role. Null if there is none. */
export function hintOnUnits({ columns, rows }: Preview, columnsInUse: (number | null)[]) {
  for (const [index, { name, has_numbers: hasNumbers }] of columns.entries()) {
    if (hasNumbers || columnsInUse.includes(index)) continue;
    const match = rows.map((row) => row[index].match(NUMBER_WITH_UNIT)).find(Boolean);
    if (!match) continue;
    return (
      `“${name}” cannot be chosen as a value, since “${match[0]}” is not a number. ` +
      `To use it, write its numbers without their unit in the file, as ${match.groups!.number}, and send it again.`
    );
  }
  return null;
}
