// Maps a draft's lines to its wires, and follows them through edits. Lines count from 1.

/** A text that was solved, and the line of each of its wires. */
export interface SolvedText {
  text: string;
  lines: number[];
}

/** Returns each wire's line in the edited text, or null for a wire whose line is gone. */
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

/** Returns a wire's number after an edit, or null if the wire is gone. */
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
