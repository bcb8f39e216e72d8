// Lists the warnings on how a file was read, each with the link that follows its advice.

import type { Note } from "../api/types";
import { type AdviceActions, AdviceLink } from "../common/AdviceLink";
import { isPrinting } from "../common/printing";

const MAX_VISIBLE_NOTES = 2;

interface Props {
  notes: Note[];
  hasOneWeight: boolean;
  actions: AdviceActions;
}

export function Notes({ notes, hasOneWeight, actions }: Props) {
  // With one weight, the switch to the minimum spanning tree takes the place of advice on failure rates.
  const relevant = notes.filter(({ advice }) => !(hasOneWeight && advice?.options.failure_rate));
  if (relevant.length === 0) return null;
  const visibleCount = relevant.length > MAX_VISIBLE_NOTES ? MAX_VISIBLE_NOTES - 1 : relevant.length;
  const folded = relevant.slice(visibleCount);

  const item = ({ fact, advice }: Note) => (
    <li>
      {fact}. <AdviceLink advice={advice} actions={actions} />
    </li>
  );
  return (
    <div id="notes" class="notice small">
      <ul aria-label="Notes">{(isPrinting.value ? relevant : relevant.slice(0, visibleCount)).map(item)}</ul>
      {folded.length > 0 && (
        <details class="screen-only">
          <summary>{folded.length} more notes</summary>
          <ul>{folded.map(item)}</ul>
        </details>
      )}
    </div>
  );
}
