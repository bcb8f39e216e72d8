// Which line of a draft is which wire, and where a line has gone after an edit. Lines count from 1.

/** A text that was solved, and the line of each of its wires. */
export interface SolvedText {
  text: string;
  lines: number[];
}

/** For each wire of a solved text, its line in an edited one, or null if the line is gone. */
export function linesAfterEdit(edited: string, { text, lines }: SolvedText): (number | null)[] {
  const before = text.split("\n");
  const after = edited.split("\n");
  const sameAtStart = commonPrefixLength(before, after);
  const sameAtEnd = commonPrefixLength(
    before.slice(sameAtStart).reverse(),
    after.slice(sameAtStart).reverse(),
  );
  const removed = before.slice(sameAtStart, before.length - sameAtEnd);
  const added = after.slice(sameAtStart, after.length - sameAtEnd);
  const isOneLineEdited = removed.length === 1 && added.length === 1;

  return lines.map((line) => {
    if (line <= sameAtStart || isOneLineEdited) return line;
    if (line > sameAtStart + removed.length) return line + added.length - removed.length;
    const movedTo = added.indexOf(before[line - 1]);
    return movedTo < 0 ? null : sameAtStart + movedTo + 1;
  });
}

/** The number that a wire has after an edit, or null if it is gone. */
export function numberAfterEdit(wire: number, before: SolvedText, after: SolvedText) {
  if (before.text === after.text) return wire;
  return wireOnLine(linesAfterEdit(after.text, before)[wire - 1], after.lines);
}

export function wireOnLine(line: number | null, lines: (number | null)[]) {
  const index = line ? lines.indexOf(line) : -1;
  return index < 0 ? null : index + 1;
}

function commonPrefixLength(one: string[], other: string[]) {
  const firstDifference = one.findIndex((line, index) => line !== other[index]);
  return firstDifference < 0 ? one.length : firstDifference;
}
