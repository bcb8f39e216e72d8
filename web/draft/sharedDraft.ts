// Keeps a draft in sync between this browser's tabs, so that no tab overwrites another's typing.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { updateAddress } from "../address";
import { SYNC_EVENTS } from "../api/browserStorage";
import { type Draft, loadDraft, newEditId, storeDraft } from "./drafts";

export function useSharedDraft(id: string, start: Draft) {
  const [draft, setDraft] = useState(start);
  const latest = useRef(draft); // an edit can come from a task that started before the last keystroke
  latest.current = draft;
  const [isRemovedElsewhere, setRemovedElsewhere] = useState(false);

  useLayoutEffect(() => {
    function sync() {
      const stored = loadDraft(id);
      setRemovedElsewhere(stored === null && draft.mark !== undefined);
      if (stored === null || hasSameEdits(stored, draft)) return;
      updateAddress({ edits: stored.mark });
      setDraft(stored);
    }
    for (const event of SYNC_EVENTS) addEventListener(event, sync);
    return () => SYNC_EVENTS.forEach((event) => removeEventListener(event, sync));
  }, [id, draft]);

  function edit(change: Partial<Draft>) {
    const edited = { ...latest.current, ...change, mark: latest.current.mark ?? newEditId() };
    latest.current = edited;
    updateAddress({ edits: edited.mark });
    setDraft(edited);
    setRemovedElsewhere(false);
    storeDraft(id, edited);
  }

  return {
    draft,
    edit,
    /** Whether another tab saved or discarded the draft. This tab still shows it, and stores it at an edit. */
    isRemovedElsewhere,
  };
}

function hasSameEdits(one: Draft, other: Draft) {
  const editsOf = ({ mark, text, options, answer, naming }: Draft) =>
    JSON.stringify([mark, text, options, answer, naming]);
  return editsOf(one) === editsOf(other);
}
