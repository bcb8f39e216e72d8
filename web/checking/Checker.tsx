// "Check my order": takes a user's order, and shows the verdict on it.

import { useEffect, useRef, useState } from "preact/hooks";
import { address } from "../address";
import type { Naming } from "../api/types";
import { FilePicker, TextBox, handleSubmit, hasFiles } from "../common/inputs";
import { Status } from "../common/Status";
import type { Check } from "./check";
import { type BoxOwner, type IdFacts, type TypedOrder, useOrderBox } from "./orderBox";
import { VerdictNotice } from "./VerdictNotice";

interface Props {
  owner: BoxOwner;
  check: Check;
  /** Null until it is known whether the wires have ids. */
  ids: IdFacts | null;
  start?: TypedOrder;
  /** Whether a draft has changed since the verdict was given. */
  hasOtherWires?: boolean;
}

export function Checker({ owner, check, ids, start, hasOtherWires }: Props) {
  const box = useOrderBox(owner, check, ids, start);
  const [isDragging, setDragging] = useState(false);
  const [hasTooManyFiles, setTooManyFiles] = useState(false);

  const { busyText, refusal } = check.progress;
  const checked = busyText || refusal ? null : check.checked;
  // After an edit, "Try again" would send the text as it was before.
  const progress = box.isEdited && !busyText ? {} : check.progress;

  const verdict = useRef<HTMLDivElement>(null);
  const isAwaited = useRef(address.peek().checked !== null);
  useEffect(() => {
    if (!checked || !isAwaited.current) return;
    isAwaited.current = false;
    verdict.current!.scrollIntoView({ block: "nearest" });
  }, [checked]);

  function send(file: File | null) {
    setTooManyFiles(false);
    isAwaited.current = true;
    box.send(file);
  }

  function onFiles(files: File[]) {
    if (files.length > 1) setTooManyFiles(true);
    else send(files[0]);
  }

  function onDrop(event: DragEvent) {
    setDragging(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    onFiles(files);
  }

  function whyOutOfDate() {
    if (hasOtherWires) return "The wires have changed since this verdict.";
    return box.isVerdictStale ? "This verdict is not on what the box holds now. Press Check." : null;
  }

  return (
    <section
      id="checker"
      class={isDragging ? "card dragging" : "card"}
      aria-labelledby="check-title"
      onDragOver={(event) => setDragging(hasFiles(event))}
      onDragLeave={() => setDragging(false)}
      onDrop={onDrop}
    >
      <form class="stack" onSubmit={handleSubmit(() => send(null))}>
        <h2 id="check-title">Check my order</h2>
        <label for="check-text" class="muted">
          Paste {box.naming === "ids" ? "ids" : "wire numbers"} in soldering order, or a two-line answer: the
          cost, then the order. Or drop its file here.
        </label>
        {ids?.id_header && <NamingChoice ids={ids} naming={box.naming} onChoose={box.chooseNaming} />}
        <TextBox
          id="check-text"
          rows={2}
          value={box.text}
          onInput={(event) => box.type(event.currentTarget.value)}
          onFile={send}
        />
        <div class="row">
          <button class="primary">Check</button>
          <FilePicker id="check-file" label="Check a file" onFiles={onFiles} />
          {check.remove && (
            <button class="link" type="button" onClick={box.remove}>
              Remove the checked order
            </button>
          )}
        </div>
        {hasTooManyFiles && (
          <p class="notice bad" role="alert">
            Those files were not checked. Drop one order at a time.
          </p>
        )}
      </form>
      <Status id="check-status" of={progress} />
      <div id="verdict" class="status" aria-live="polite" ref={verdict}>
        {checked && (
          <VerdictNotice
            checked={checked}
            fileName={box.checkedFileName}
            whyOutOfDate={whyOutOfDate()}
            showOwn={check.showOwn}
          />
        )}
      </div>
    </section>
  );
}

function NamingChoice(props: { ids: IdFacts; naming: Naming | null; onChoose: (naming: Naming) => void }) {
  const { id_header: header, has_unique_ids: areUnique } = props.ids;
  if (!areUnique) {
    return (
      <p id="naming" class="muted small">
        Some ids in “{header}” are empty or repeated, so an order is written in wire numbers.
      </p>
    );
  }
  const choices = [
    { naming: "ids", label: `Ids from “${header}”` },
    { naming: "numbers", label: "Wire numbers" },
  ] as const;
  return (
    <fieldset id="naming" class="radios row" aria-label="How the order is written">
      {choices.map(({ naming, label }) => (
        <label class="row">
          <input
            type="radio"
            name="naming"
            checked={naming === props.naming}
            onChange={() => props.onChoose(naming)}
          />
          {label}
        </label>
      ))}
    </fieldset>
  );
}
