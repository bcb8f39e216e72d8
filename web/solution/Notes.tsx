// The doubts about how some wires were read, each with its remedy.

import { Remedy, type Ways } from "../parts/Remedy";
import type { Note } from "../service/replies";

const MOST_IN_VIEW = 2;

export function Notes({ notes, ways }: { notes: Note[]; ways: Ways }) {
  const items = notes.map(({ fact, advice }) => (
    <li>
      {fact}. <Remedy advice={advice} ways={ways} />
    </li>
  ));
  if (items.length === 0) return null;
  const folded = items.length > MOST_IN_VIEW ? items.splice(MOST_IN_VIEW - 1) : [];
  return (
    <div id="notes" class="notice small">
      <ul aria-label="Notes">{items}</ul>
      {folded.length > 0 && (
        <details>
          <summary>{folded.length} more notes</summary>
          <ul>{folded}</ul>
        </details>
      )}
    </div>
  );
}
