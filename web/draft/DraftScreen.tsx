// Wires as text beside their drawing. The function solves each change, and stores nothing until it is saved.

import { useCallback, useLayoutEffect, useState } from "preact/hooks";
import { address, adjust, go } from "../address";
import { Checker } from "../checking/Checker";
import { useDraftCheck } from "../checking/drafted";
import { OrderSwitch } from "../checking/OrderSwitch";
import { Details } from "../details/Details";
import { Method } from "../intake/Lessons";
import { Solving, useSolving } from "../intake/Solving";
import { Heading } from "../parts/Heading";
import { Status } from "../parts/Status";
import { useLoad, useSettled } from "../parts/work";
import { sentFile } from "../service/solving";
import { Cost, OrderPreview, counts } from "../solution/Answer";
import { type Draft, freshDraft, keepDraft, keptDraft } from "./drafts";
import { Editor } from "./Editor";
import { type Numbered, linesIn, renumbered } from "./lines";
import { OtherDrafts } from "./OtherDrafts";
import { useSharedDraft } from "./sharedDraft";
import { type Worked, solveDraft } from "./worked";

const TYPING_PAUSE_MS = 150;
const PATIENCE_MS = 500; // after an edit, until the old cost is called old

export function DraftScreen({ id }: { id: string }) {
  const start = useLoad(
    "Opening the wires…",
    useCallback(async () => keptDraft(id) ?? freshDraft(id), [id]),
  );
  if (!start.value || start.doing || start.refusal) return <Status id="page-status" of={start} />;

  function discard() {
    if (!confirm("Discard your changes?")) return;
    keepDraft(id, null);
    adjust({ order: null, edits: null, step: null, wire: null });
    start.retry?.();
  }
  return <Editing id={id} start={start.value} onDiscard={discard} />;
}

function Editing({ id, start, onDiscard }: { id: string; start: Draft; onDiscard: () => void }) {
  const { draft, edit, lastLoaded, isRemovedElsewhere } = useSharedDraft(id, start);
  const settled = useSettled(draft, TYPING_PAUSE_MS);
  const loaded = useLoad(
    "Solving…",
    useCallback(() => solveDraft(settled), [settled]),
  );
  const good = useWithSelection(loaded.value);
  const isBehind = good !== undefined && (good.text !== draft.text || good.draft.options !== draft.options);
  const isStale = useSettled(isBehind, PATIENCE_MS) && isBehind;
  const isOfOtherEdits = useMarkInAddress(draft.mark ?? null);
  const saving = useSolving((solution) => {
    keepDraft(id, null);
    go({ screen: "solution", id: solution.id });
  });

  // An edit in any tab stops a save, which would otherwise remove the draft with that edit in it.
  // eslint-disable-next-line react-hooks/exhaustive-deps -- `saving` is a new object at each render
  useLayoutEffect(() => saving.cancel(), [draft]);

  const save = () => saving.solve(sentFile(new File([draft.text], draft.name)), draft.options);
  const lines = good ? linesIn(draft.text, good) : [];
  const check = useDraftCheck(draft, good, (answer) => edit({ answer }));
  const showsOwnOrder = address.value.order !== null;
  const source = (showsOwnOrder && good?.ownSource) || good?.source;
  return (
    <article>
      <div class="first-view">
        <div class="title">
          <Heading id="name" text={draft.name} />
          <p id="facts" class="muted">
            {good && `${counts(good.solved)} · `}not saved
          </p>
        </div>
        <section class="card summary" aria-label="Answer">
          <div class={isStale ? "answer stale" : "answer"}>
            {good && (
              <Cost
                summary={good.solved}
                overview={good.solved}
                cheapest={good.draft.options.cheapest}
                isStale={isStale}
              />
            )}
            <div class="order-part">
              {good && <OrderPreview of={good.solved} />}
              <div class="row">
                <button class="primary" type="button" onClick={save}>
                  Save
                </button>
                {keptDraft(id) && (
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
          <OtherDrafts id={id} />
          {draft.lesson && (
            <p id="lesson" class="notice">
              {draft.lesson}
            </p>
          )}
          <Solving id="save-status" of={saving} />
        </section>
        <div id="details" class="editing" tabindex={-1}>
          {good && <OrderSwitch shows="The drawing shows" check={check} />}
          <Details source={source ?? null}>
            {() => (
              <Editor
                draft={draft}
                lines={lines}
                notes={good?.solved.note_details ?? []}
                hasOneWeight={good ? stillHasOneWeight(good, draft) : null}
                solving={loaded}
                edit={edit}
              />
            )}
          </Details>
        </div>
      </div>
      <Checker check={check} idHeader={good?.solved.id_header ?? null} startText={lastLoaded.answer} />
      <Method />
    </article>
  );
}

/** What the last solved text had does not count once other columns are chosen. */
function stillHasOneWeight(last: Worked, draft: Draft) {
  const hasSameColumns = String(last.draft.options.columns) === String(draft.options.columns);
  return last.solved.has_one_weight && hasSameColumns;
}

/** Gives each newly solved text in the same moment as the selected wire gets its number in that text. */
function useWithSelection<Solved extends Numbered>(newest: Solved | undefined) {
  const [shown, setShown] = useState(newest);
  useLayoutEffect(() => {
    if (newest === shown) return;
    const { wire } = address.peek();
    if (wire && shown && newest) adjust({ wire: renumbered(wire, shown, newest) });
    setShown(newest);
  }, [newest, shown]);
  return shown;
}

/** Keeps the draft's mark in the address. Returns whether the address is of other edits than these. */
function useMarkInAddress(mark: string | null) {
  const { edits } = address.value;
  const isOfOtherEdits = edits !== null && edits !== mark;
  useLayoutEffect(() => {
    if (isOfOtherEdits) adjust({ order: null, step: null, wire: null });
    else if (edits !== mark) adjust({ edits: mark });
  }, [edits, mark, isOfOtherEdits]);
  return isOfOtherEdits;
}
