// Shows wires as text beside their drawing. The function solves each edit, and stores nothing until Save.

import { useCallback, useLayoutEffect, useState } from "preact/hooks";
import { address, navigate, updateAddress } from "../address";
import { localFile } from "../api/solvable";
import { Checker } from "../checking/Checker";
import { useDraftCheck } from "../checking/draftCheck";
import { copyOrder, forgetOrder } from "../checking/orderBox";
import { OrderSwitch } from "../checking/OrderSwitch";
import { Solving, useSolving } from "../chooser/Solving";
import { Heading } from "../common/Heading";
import { Status } from "../common/Status";
import { useDebounced, useLoad } from "../common/tasks";
import { Details } from "../details/Details";
import { HowItWorks } from "../home/Examples";
import { Cost, OrderPreview, describeCounts } from "../solution/Answer";
import { DraftList } from "./DraftList";
import { type Draft, isOwnDraft, loadDraft, originalDraft, storeDraft } from "./drafts";
import { Editor } from "./Editor";
import { type SolvedText, linesAfterEdit, numberAfterEdit } from "./lines";
import { useSharedDraft } from "./sharedDraft";
import { type DraftResult, solveDraft } from "./solveDraft";

const TYPING_PAUSE_MS = 150;
const STALE_AFTER_MS = 500; // after an edit, until the old cost is called old

export function DraftScreen({ id }: { id: string }) {
  const start = useLoad(
    "Opening the wires…",
    useCallback(async (signal) => loadDraft(id) ?? originalDraft(id, signal), [id]),
  );
  if (!start.value || start.busyText || start.refusal) {
    return <Status id="page-status" of={start} />;
  }

  function discard() {
    if (!confirm("Discard your changes?")) return;
    storeDraft(id, null);
    forgetOrder({ screen: "draft", id });
    updateAddress({ order: null, edits: null, step: null, wire: null });
    start.retry?.();
  }
  return <DraftEditor id={id} start={start.value} onDiscard={discard} />;
}

function DraftEditor({ id, start, onDiscard }: { id: string; start: Draft; onDiscard: () => void }) {
  const { draft, edit, isRemovedElsewhere } = useSharedDraft(id, start);
  const debounced = useDebounced(draft, TYPING_PAUSE_MS);
  const loaded = useLoad(
    "Solving…",
    useCallback((signal) => solveDraft(debounced, signal), [debounced]),
  );
  const lastResult = useWithSelection(loaded.value);
  const isBehind =
    lastResult !== undefined &&
    (lastResult.text !== draft.text || lastResult.draft.options !== draft.options);
  const isStale = useDebounced(isBehind, STALE_AFTER_MS) && isBehind;
  const isOfOtherEdits = useEditIdInAddress(draft.mark ?? null);
  const here = { screen: "draft", id } as const;
  const checkedOrder = { text: draft.answer ?? "", naming: draft.naming ?? null };
  const saving = useSolving((solution) => {
    const saved = { screen: "solution", id: solution.id } as const;
    storeDraft(id, null);
    const hasOrderMoved = copyOrder(here, saved, checkedOrder);
    if (hasOrderMoved) forgetOrder(here);
    navigate(saved);
  });

  // An edit in any tab stops a save, which would otherwise remove the draft with that edit in it.
  // eslint-disable-next-line react-hooks/exhaustive-deps -- `saving` is a new object at each render
  useLayoutEffect(() => saving.cancel(), [draft]);

  const save = () => saving.solve(localFile(new File([draft.text], draft.name)), draft.options);
  const lines = lastResult ? linesAfterEdit(draft.text, lastResult) : [];
  const check = useDraftCheck(draft, lastResult, edit);
  const showsOwnOrder = address.value.order !== null;
  const source = (showsOwnOrder && lastResult?.ownSource) || lastResult?.source;
  return (
    <article>
      <div class="first-view">
        <div class="title">
          <Heading id="name" text={draft.name} />
          <p id="facts" class="muted">
            {lastResult && `${describeCounts(lastResult.solved)} · `}not saved
          </p>
        </div>
        <section class="card summary" aria-label="Answer">
          <div class={isStale ? "answer stale" : "answer"}>
            {lastResult && (
              <Cost
                summary={lastResult.solved}
                overview={lastResult.solved}
                cheapest={lastResult.draft.options.cheapest}
                isStale={isStale}
              />
            )}
            <div class="order-part">
              {lastResult && <OrderPreview of={lastResult.solved} />}
              <div class="row">
                <button class="primary" type="button" onClick={save}>
                  Save
                </button>
                {loadDraft(id) && (
                  <button class="link" type="button" onClick={onDiscard}>
                    Discard changes
                  </button>
                )}
              </div>
            </div>
          </div>
          {isOfOtherEdits && (
            <p id="other-edits" class="notice" role="status">
              This address is of edits that this browser does not hold, so the wires below are without them.
              They were saved or discarded, or made in another browser. To share edits, save them and send the
              solution’s address.
            </p>
          )}
          {isRemovedElsewhere && (
            <p id="removed-elsewhere" class="notice" role="status">
              Another tab saved or discarded this draft. If you edit it here, it is kept as a draft again.
            </p>
          )}
          {isOwnDraft(id) && <DraftList shownId={id} />}
          {draft.lesson && (
            <p id="lesson" class="notice">
              {draft.lesson}
            </p>
          )}
          <Solving id="save-status" of={saving} />
        </section>
        <div id="details" class="editing" tabindex={-1}>
          {lastResult && <OrderSwitch shows="The drawing shows" check={check} />}
          <Details source={source ?? null}>
            {() => (
              <Editor
                draft={draft}
                lines={lines}
                notes={lastResult?.solved.note_details ?? []}
                hasOneWeight={lastResult ? stillHasOneWeight(lastResult, draft) : null}
                solving={loaded}
                edit={edit}
              />
            )}
          </Details>
        </div>
      </div>
      <Checker
        owner={here}
        check={check}
        ids={lastResult?.solved ?? null}
        start={checkedOrder}
        hasOtherWires={isStale}
      />
      <HowItWorks />
    </article>
  );
}

/** Returns whether the last solved text had one weight, and its columns are still the chosen ones. */
function stillHasOneWeight(last: DraftResult, draft: Draft) {
  const hasSameColumns = String(last.draft.options.columns) === String(draft.options.columns);
  return last.solved.has_one_weight && hasSameColumns;
}

/** Returns the newest result, and in the same render gives the selected wire its number in that result. */
function useWithSelection<Solved extends SolvedText>(newest: Solved | undefined) {
  const [shown, setShown] = useState(newest);
  useLayoutEffect(() => {
    if (newest === shown) return;
    const { wire } = address.peek();
    if (wire && shown && newest) updateAddress({ wire: numberAfterEdit(wire, shown, newest) });
    setShown(newest);
  }, [newest, shown]);
  return shown;
}

/** Keeps the id of the draft's edits in the address. Returns whether the address names other edits. */
function useEditIdInAddress(mark: string | null) {
  const { edits } = address.value;
  const isOfOtherEdits = edits !== null && edits !== mark;
  useLayoutEffect(() => {
    if (isOfOtherEdits) updateAddress({ order: null, step: null, wire: null });
    else if (edits !== mark) updateAddress({ edits: mark });
  }, [edits, mark, isOfOtherEdits]);
  return isOfOtherEdits;
}
