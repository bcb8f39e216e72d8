// A draft's text, with each wire's number beside its line, and the switches.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { address, selectWire } from "../address";
import { type Refusal, hasCode } from "../api/client";
import type { Note, Options } from "../api/types";
import { type AdviceActions, AdviceLink } from "../common/AdviceLink";
import { Status } from "../common/Status";
import { type Loaded, useDebounced } from "../common/tasks";
import { Notes } from "../solution/Notes";
import type { Draft } from "./drafts";
import { wireOnLine } from "./lines";
import { OptionControls } from "./OptionControls";

const MOVES_CARET = /^(Arrow|Page|Home$|End$)/;
/** How long a reply may take before the editor says that it waits, and offers Cancel. */
const SLOW_MS = 1000;

interface EditorProps {
  draft: Draft;
  /** Each wire's line in the text as it is now. */
  lines: (number | null)[];
  notes: Note[];
  hasOneWeight: boolean | null;
  solving: Loaded<unknown>;
  edit: (change: Partial<Draft>) => void;
}

export function Editor({ draft: { text, options }, lines, notes, hasOneWeight, solving, edit }: EditorProps) {
  const { refusal } = solving;
  const isUnfinished = hasCode(refusal, "bad_input", "choose_columns");
  const isBusy = Boolean(solving.busyText);
  const isSlow = useDebounced(isBusy, SLOW_MS) && isBusy;
  const errorLine = refusal?.line ?? null;
  const box = useRef<HTMLTextAreaElement>(null);
  const apply = (change: Partial<Options>) => edit({ options: { ...options, ...change } });
  const actions = { apply, choose: null };
  // The text is in view, so how it was read matters only where it could be read in another way.
  const warnings = notes.filter(({ kind, advice }) => kind !== "reading" || advice);
  return (
    <section id="wires" class="card panel" aria-labelledby="editor-title">
      <div class="row bar">
        <h2 id="editor-title">
          <label for="draft">Wires</label>
        </h2>
        <OptionControls options={options} hasOneWeight={hasOneWeight} apply={apply} />
      </div>
      <NumberedText
        text={text}
        lines={lines}
        errorLine={errorLine}
        box={box}
        onEdit={(edited) => edit({ text: edited })}
      />
      <div class="bar small">
        <p id="draft-state" class={isUnfinished ? "unfinished" : "muted"} aria-live="polite">
          {isUnfinished ? (
            <WaitingMessage refusal={refusal} actions={actions} />
          ) : (
            "One wire a line. The cost, the order and the drawing follow your typing."
          )}{" "}
          {errorLine !== null && (
            <button class="link" type="button" onClick={() => goToLine(box.current!, errorLine)}>
              Go to line {errorLine}
            </button>
          )}
        </p>
        {(isSlow || (refusal && !isUnfinished)) && <Status of={solving} />}
        <Notes notes={warnings} hasOneWeight={hasOneWeight === true} actions={actions} />
      </div>
    </section>
  );
}

interface TextProps {
  text: string;
  lines: (number | null)[];
  /** The line that cannot be read, from 1. */
  errorLine: number | null;
  box: RefObject<HTMLTextAreaElement | null>;
  onEdit: (text: string) => void;
}

function NumberedText({ text, lines, errorLine, box, onEdit }: TextProps) {
  const selectedNumber = useRef<HTMLSpanElement>(null);
  const [scrolled, setScrolled] = useState(0);
  const selected = address.value.wire;

  useLayoutEffect(() => {
    const area = box.current!;
    const top = selectedNumber.current?.offsetTop;
    if (top === undefined || area.matches(":focus")) return;
    const isInView = top >= area.scrollTop && top < area.scrollTop + area.clientHeight;
    if (!isInView) area.scrollTop = top - area.clientHeight / 2;
  }, [box, selected]);

  /** Selects the wire on the caret's line. Only a click or a key that moves the caret calls this. */
  function selectAtCaret() {
    const { selectionStart, selectionEnd } = box.current!;
    if (selectionStart !== selectionEnd) return;
    const line = text.slice(0, selectionStart).split("\n").length;
    const wire = wireOnLine(line, lines);
    if (wire) selectWire(wire);
  }

  function numberAt(line: number | null, index: number) {
    if (line === null || line === errorLine) return null;
    const isSelected = index + 1 === selected;
    return (
      <span
        class={isSelected ? "selected" : ""}
        style={{ "--line-number": line }}
        ref={isSelected ? selectedNumber : null}
      >
        {index + 1}
      </span>
    );
  }

  return (
    <div class="numbered-text" style={{ "--scrolled": `${scrolled}px` }}>
      <div id="wire-numbers" aria-hidden="true">
        {lines.map(numberAt)}
      </div>
      {errorLine !== null && (
        <div id="error-line" aria-hidden="true" style={{ "--line-number": errorLine }}>
          <span>line {errorLine}</span>
        </div>
      )}
      <textarea
        id="draft"
        wrap="off"
        spellcheck={false}
        autocapitalize="off"
        aria-describedby="draft-state"
        value={text}
        ref={box}
        onInput={(event) => onEdit(event.currentTarget.value)}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
        onClick={selectAtCaret}
        onKeyUp={(event) => MOVES_CARET.test(event.key) && selectAtCaret()}
      />
    </div>
  );
}

/** Puts the caret at the end of a line, and scrolls that line to the middle of the box. */
function goToLine(box: HTMLTextAreaElement, line: number) {
  const end = box.value.split("\n", line).join("\n").length;
  box.setSelectionRange(end, end);
  box.focus();
  box.scrollTop = line * parseFloat(getComputedStyle(box).lineHeight) - box.clientHeight / 2;
}

/** Says what the editor waits for. It never offers to skip bad rows, since those are still being typed. */
function WaitingMessage({
  refusal: { message, line, advice },
  actions,
}: {
  refusal: Refusal;
  actions: AdviceActions;
}) {
  const start = line === null ? "Waiting for readable wires:" : "Waiting for";
  const keepingRows = advice && { ...advice, options: { ...advice.options, skip_bad_rows: false } };
  return (
    <>
      {start} {message}. <AdviceLink advice={keepingRows} actions={actions} />
    </>
  );
}
