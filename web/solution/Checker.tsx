// "Check my order": gets the verdict on a user's order, and leads to the place where it loses.

import { useState } from "preact/hooks";
import { address, go } from "../address";
import { FilePicker, TextBox, asFile, carriesFiles, submitting } from "../parts/inputs";
import { Linked, type Target } from "../parts/Linked";
import { Status } from "../parts/Status";
import { useTask } from "../parts/work";
import type { Checked } from "../service/replies";
import { post } from "../service/upload";
import { revealDetails } from "./StoredDetails";

interface Props {
  id: string;
  /** The header of the file's own ids. */
  idHeader: string | null;
  onChecked: (order: string | null) => void;
}

export function Checker({ id, idHeader, onChecked }: Props) {
  const [text, setText] = useState("");
  const [checked, setChecked] = useState<Checked | null>(null);
  const [isDragging, setDragging] = useState(false);
  const task = useTask();

  function check(file: File) {
    setChecked(null);
    task.run("Checking…", async (watch) => {
      const reply = await post<Checked>(`page/solutions/${id}/orders`, file, {}, watch);
      setChecked(reply);
      onChecked(reply.order);
    });
  }

  function checkInPlaceOfText(file: File) {
    setText("");
    check(file);
  }

  function edit(edited: string) {
    setText(edited);
    setChecked(null);
    task.clear();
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
      onDragOver={(event) => setDragging(carriesFiles(event))}
      onDragLeave={() => setDragging(false)}
      onDrop={onDrop}
    >
      <form class="stack" onSubmit={submitting(() => check(asFile(text)))}>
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
          take={checkInPlaceOfText}
        />
        <div class="row">
          <button class="primary">Check</button>
          <FilePicker id="check-file" label="Check a file" take={checkInPlaceOfText} />
        </div>
      </form>
      <Status id="check-status" of={task} />
      <div id="verdict" class="status" aria-live="polite">
        {checked && <VerdictNotice checked={checked} />}
      </div>
    </section>
  );
}

function VerdictNotice({ checked: { verdict, note, links, order } }: { checked: Checked }) {
  const { optimal, message, fix } = verdict;
  const fault = { step: fix?.step ?? null, wire: fix?.burned ?? null };

  function show(target: Target) {
    go({ ...address.value, order, ...fault, ...target });
    revealDetails();
  }

  return (
    <p class={optimal ? "notice row good" : "notice row bad"} ref={bringIntoView}>
      <span>
        <strong>{optimal ? "Optimal: " : "Not right: "}</strong>
        {message}. <Linked sentence={links} follow={show} /> {note}
      </span>
      {order && (
        <button type="button" onClick={() => show(fix ? {} : { step: 1 })}>
          Replay this order
        </button>
      )}
    </p>
  );
}

function bringIntoView(element: HTMLElement | null) {
  element?.scrollIntoView({ block: "nearest" });
}
