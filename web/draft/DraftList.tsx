// Links to the user's unsaved drafts. One that was made from a solution stays here if that is deleted.

import { hashOf } from "../address";
import { type Draft, isOwnDraft, unsavedDrafts } from "./drafts";

const PREVIEW_LENGTH = 60;

/** Lists the drafts, except the one with the id `shownId`. */
export function DraftList({ shownId }: { shownId?: string }) {
  const drafts = unsavedDrafts().filter(({ id }) => id !== shownId);
  if (drafts.length === 0) return null;
  return (
    <details class="draft-list">
      <summary>
        {shownId ? "Other unsaved drafts" : "Unsaved drafts"} ({drafts.length})
      </summary>
      <ul>
        {drafts.map(({ id, draft }) => (
          <li>
            <a class="link" href={hashOf({ screen: "draft", id })}>
              {isOwnDraft(id) ? preview(draft) : draft.name}
            </a>
          </li>
        ))}
      </ul>
    </details>
  );
}

function preview({ text }: Draft) {
  const oneLine = text.trim().replace(/\s*\n\s*/g, " / ");
  if (oneLine.length > PREVIEW_LENGTH) return `${oneLine.slice(0, PREVIEW_LENGTH)}…`;
  return oneLine || "An empty draft";
}
