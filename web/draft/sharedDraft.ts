// Keeps a draft in sync between this browser's tabs, so that no tab overwrites another's typing.

import { useLayoutEffect, useState } from "preact/hooks";
import { updateAddress } from "../address";
import { type Draft, loadDraft, newEditId, storeDraft } from "./drafts";

/** A tab that was suspended may have missed a `storage` event, so it also looks when it comes back. */
const SYNC_EVENTS = ["storage", "pageshow", "focus"];

export function useSharedDraft(id: string, start: Draft) {
  const [draft, setDraft] = useState(start);
  const [lastLoaded, setLastLoaded] = useState(start);
  const [isRemovedElsewhere, setRemovedElsewhere] = useState(false);

  useLayoutEffect(() => {
    function sync() {
      const stored = loadDraft(id);
      setRemovedElsewhere(stored === null && draft.mark !== undefined);
      if (stored === null || hasSameEdits(stored, draft)) return;
      updateAddress({ edits: stored.mark });
      setDraft(stored);
      setLastLoaded(stored);
    }
    for (const event of SYNC_EVENTS) addEventListener(event, sync);
    return () => SYNC_EVENTS.forEach((event) => removeEventListener(event, sync));
  }, [id, draft]);

  function edit(change: Partial<Draft>) {
    const edited = { ...draft, ...change, mark: draft.mark ?? newEditId() };
    updateAddress({ edits: edited.mark });
    setDraft(edited);
    setRemovedElsewhere(false);
    storeDraft(id, edited);
  }

  return {
    draft,
    edit,
    /** The draft as it last came from storage, before this tab's own edits. */
    lastLoaded,
    /** Whether another tab saved or discarded the draft. This tab still shows it, and stores it at an edit. */
    isRemovedElsewhere,
  };
}

function hasSameEdits(one: Draft, other: Draft) {
  const editsOf = ({ mark, text, options, answer }: Draft) => JSON.stringify([mark, text, options, answer]);
  return editsOf(one) === editsOf(other);
}
