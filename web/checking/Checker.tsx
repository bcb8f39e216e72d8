// "Check my order": takes a user's order, and shows the verdict on it.

import { useEffect, useRef, useState } from "preact/hooks";
import { address } from "../address";
import { FilePicker, TextBox, asFile, handleSubmit, hasFiles } from "../common/inputs";
import { Status } from "../common/Status";
import type { Check } from "./check";
import { VerdictNotice } from "./VerdictNotice";

interface Props {
  check: Check;
  /** The header of the file's own ids. */
  idHeader: string | null;
  startText?: string;
}

export function Checker({ check, idHeader, startText = "" }: Props) {
  const [text, setText] = useState(startText);
  const [isEdited, setEdited] = useState(false);
  const [isDragging, setDragging] = useState(false);

  // Another tab can change a draft's order. Text that is not checked yet must not be replaced by it.
  const [lastStartText, setLastStartText] = useState(startText);
  if (startText !== lastStartText) {
    setLastStartText(startText);
    if (!isEdited) setText(startText);
  }

  // A verdict is shown only while it is on the last order that was given.
  const progress = isEdited ? {} : check.progress;
  const checked = isEdited || progress.busyText || progress.refusal ? null : check.checked;

  const verdict = useRef<HTMLDivElement>(null);
  const isAwaited = useRef(address.peek().checked !== null);
  useEffect(() => {
    if (!checked || !isAwaited.current) return;
    isAwaited.current = false;
    verdict.current!.scrollIntoView({ block: "nearest" });
  }, [checked]);

  function send(file: File) {
    setEdited(false);
    isAwaited.current = true;
    check.send(file);
  }

  function checkInPlaceOfText(file: File) {
    setText("");
    send(file);
  }

  function edit(edited: string) {
    setText(edited);
    setEdited(true);
  }

  function onDrop(event: DragEvent) {
    setDragging(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    checkInPlaceOfText(file);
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
      <form class="stack" onSubmit={handleSubmit(() => send(asFile(text)))}>
        <h2 id="check-title">Check my order</h2>
        <label for="check-text" class="muted">
          Paste wire numbers{idHeader && ` or the ids from “${idHeader}”`} in soldering order, or a two-line
          answer: the cost, then the order. Or drop its file here.
        </label>
        <TextBox
          id="check-text"
          rows={2}
          value={text}
          onInput={(event) => edit(event.currentTarget.value)}
          onFile={checkInPlaceOfText}
        />
        <div class="row">
          <button class="primary">Check</button>
          <FilePicker id="check-file" label="Check a file" onFile={checkInPlaceOfText} />
        </div>
      </form>
      <Status id="check-status" of={progress} />
      <div id="verdict" class="status" aria-live="polite" ref={verdict}>
        {checked && <VerdictNotice checked={checked} showOwn={check.showOwn} />}
      </div>
    </section>
  );
}
