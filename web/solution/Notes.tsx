// The doubts about how some wires were read, each with its remedy.

import { Remedy, type Ways } from "../parts/Remedy";
import type { Note } from "../service/replies";

const MOST_IN_VIEW = 2;

interface Props {
  notes: Note[];
  hasOneWeight: boolean;
  ways: Ways;
}

export function Notes({ notes, hasOneWeight, ways }: Props) {
  // With one weight, the switch to the minimum spanning tree takes the place of advice on failure rates.
  const relevant = notes.filter(({ advice }) => !(hasOneWeight && advice?.options.failure_rate));
  const items = relevant.map(({ fact, advice }) => (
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
