// Finds the columns that no choice can read as values, because their numbers have a unit after them.

import type { Preview } from "../api/types";

const NUMBER_WITH_UNIT = /^(?<number>[-+]?\d[\d.,]*)\s*[\p{L}°][\p{L}°/²³.]*$/u;

/** Such as 1,200, which the reader refuses as ambiguous. */
const ONE_GROUP = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** Spells a number so that it can be read, as `hint_on_unit` does in reading/table/number_formats.py. */
function spellingsOf(number: string) {
  return ONE_GROUP.test(number) ? `${number.replace(",", "")} or ${number.replace(",", ".")}` : number;
}

/** Says what to change in the file, for the first such column that has no other role. Null if there is none. */
export function hintOnUnits({ columns, rows }: Preview, columnsInUse: (number | null)[]) {
  for (const [index, { name, has_numbers: hasNumbers }] of columns.entries()) {
    if (hasNumbers || columnsInUse.includes(index)) continue;
    const match = rows.map((row) => row[index].match(NUMBER_WITH_UNIT)).find(Boolean);
    if (!match) continue;
    return (
      `“${name}” cannot be chosen as a value, since “${match[0]}” is not a number. ` +
      `To use it, write its numbers without their unit in the file, as ${spellingsOf(match.groups!.number)}, and send it again.`
    );
  }
  return null;
}
