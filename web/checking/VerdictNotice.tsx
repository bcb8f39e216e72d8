// The verdict on an order in three parts, with links to the wires and the step where it loses.

import type { Checked, Sentence, Counterexample } from "../api/types";
import { useClipboard } from "../common/clipboard";
import { type LinkTarget, LinkedSentence } from "../common/LinkedSentence";
import { Status } from "../common/Status";
import { useTask } from "../common/tasks";
import { revealDetails } from "../details/Details";
import { startCounterexample } from "../draft/drafts";
import { plural } from "../format";
import type { Check } from "./check";

interface Props {
  checked: Checked;
  /** The file that held the order, unless it was typed. */
  fileName: string | null;
  /** Null while the verdict is about the order and the wires that are there now. */
  whyOutOfDate: string | null;
  showOwn: Check["showOwn"];
}

export function VerdictNotice({ checked, fileName, whyOutOfDate, showOwn }: Props) {
  const { verdict, note, parts, test } = checked;
  const { optimal, fix } = verdict;
  const fault = { step: fix?.step ?? null, wire: fix?.burned ?? null };

  function show(target: LinkTarget) {
    showOwn?.({ ...fault, ...target });
    revealDetails();
  }

  function part(heading: string, sentence: Sentence) {
    if (sentence.length === 0) return null;
    return (
      <>
        <dt>{heading}</dt>
        <dd>
          <LinkedSentence sentence={sentence} follow={show} />
        </dd>
      </>
    );
  }

  const result = optimal ? { heading: "Optimal", style: "good" } : { heading: "Not right", style: "bad" };
  const { heading: resultHeading, style } = whyOutOfDate ? { heading: "Before", style: "stale" } : result;
  const remarks = [fileName && `Checked: ${fileName}.`, note].filter(Boolean).join(" ");
  return (
    <>
      <div class={`notice row ${style}`}>
        <dl>
          {part("Out of date", whyOutOfDate ? [whyOutOfDate] : [])}
          {part(resultHeading, parts.result)}
          {part("Cause", parts.cause)}
          {part("Fix", parts.fix)}
        </dl>
        {showOwn && (
          <button type="button" onClick={() => show(fix ? {} : { step: 1 })}>
            Replay this order
          </button>
        )}
      </div>
      {remarks && <p class="muted small">{remarks}</p>}
      {test && <CounterexampleOffer test={test} />}
    </>
  );
}

function CounterexampleOffer({ test }: { test: Counterexample }) {
  const { text, classic } = test;
  const task = useTask();
  const { isCopied, copy } = useClipboard(task, "The editor shows the same wires.");
  return (
    <>
      <p id="small-test" class="row">
        <span>A test of {plural(test.wire_count, "wire")} on which your order loses:</span>
        {text !== null && (
          <button class="link" type="button" onClick={() => startCounterexample(text, test)}>
            Open it in the editor
          </button>
        )}
        <button class="link" type="button" onClick={() => copy(async () => classic)}>
          {isCopied ? "Copied" : "Copy it as a classic file"}
        </button>
        {!test.classic_has_actual_values && (
          <span class="muted small">
            In the classic file, ranks stand in for names and values that it cannot hold.
          </span>
        )}
      </p>
      <Status of={task} />
    </>
  );
}
