// Links to the user's other unsaved drafts.

import { hashOf } from "../address";
import { isOwnDraft, ownDrafts } from "./drafts";

const PREVIEW_LENGTH = 60;

export function OtherDrafts({ id }: { id: string }) {
  const others = isOwnDraft(id) ? ownDrafts().filter((other) => other.id !== id) : [];
  if (others.length === 0) return null;
  return (
    <details id="other-drafts">
      <summary>Other unsaved drafts ({others.length})</summary>
      <ul>
        {others.map((other) => (
          <li>
            <a class="link" href={hashOf({ screen: "draft", id: other.id })}>
              {preview(other.text)}
            </a>
          </li>
        ))}
      </ul>
    </details>
  );
}

function preview(text: string) {
  const oneLine = text.trim().replace(/\s*\n\s*/g, " / ");
  if (oneLine.length > PREVIEW_LENGTH) return `${oneLine.slice(0, PREVIEW_LENGTH)}…`;
  return oneLine || "An empty draft";
}
