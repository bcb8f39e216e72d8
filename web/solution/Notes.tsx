// Lists the warnings on how a file was read, each with the link that follows its advice.

import type { Note } from "../api/types";
import { type AdviceActions, AdviceLink } from "../common/AdviceLink";

const MAX_VISIBLE_NOTES = 2;

interface Props {
  notes: Note[];
  hasOneWeight: boolean;
  actions: AdviceActions;
}

export function Notes({ notes, hasOneWeight, actions }: Props) {
  // With one weight, the switch to the minimum spanning tree takes the place of advice on failure rates.
  const relevant = notes.filter(({ advice }) => !(hasOneWeight && advice?.options.failure_rate));
  const items = relevant.map(({ fact, advice }) => (
    <li>
      {fact}. <AdviceLink advice={advice} actions={actions} />
    </li>
  ));
  if (items.length === 0) return null;
  const folded = items.length > MAX_VISIBLE_NOTES ? items.splice(MAX_VISIBLE_NOTES - 1) : [];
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
