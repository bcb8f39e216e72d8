// The first screen: takes picked or dropped files, or pasted text, and has them solved.

import { useEffect, useRef, useState } from "preact/hooks";
import { address, navigate } from "../address";
import { PER_TAB, readStored, writeStored } from "../api/browserStorage";
import { limits } from "../api/client";
import { NO_OPTIONS, type Solvable, localFile } from "../api/solvable";
import { Solving, useSolving } from "../chooser/Solving";
import { Heading } from "../common/Heading";
import { FilePicker, TextBox, asFile, handleSubmit, hasFiles } from "../common/inputs";
import { DraftList } from "../draft/DraftList";
import { SAMPLE, ownDrafts, startOwnDraft } from "../draft/drafts";
import { formatBytes } from "../format";
import { useBatch } from "./batch";
import { BatchResults } from "./BatchResults";
import { Examples } from "./Examples";

const HEADLINE = "Find the soldering order that leaves the most cost standing.";
/** The name under which the browser keeps the text in the box. */
const PASTED = `${PER_TAB}pasted`;

/** Stays in the page while another screen is shown, so that it goes on solving and takes dropped files. */
export function HomeScreen({ shown }: { shown: boolean }) {
  const text = readStored(PASTED) ?? "";
  const [isEditedSinceSent, setEditedSinceSent] = useState(false);
  const pastedFile = useRef<Solvable | null>(null);
  const batch = useBatch();
  const solving = useSolving((solution, file) => {
    batch.record({ file, solution });
    const hasMovedOn = address.value.screen !== "home";
    if (!hasMovedOn) navigate({ screen: "solution", id: solution.id });
  });
  const isAboutPastedText = solving.attempt?.file === pastedFile.current;
  const solveAlone = (file: Solvable) => solving.solve(file, NO_OPTIONS);

  function onFiles(files: File[]) {
    if (address.value.screen !== "home") navigate({ screen: "home" });
    if (files.length === 1) return solveAlone(localFile(files[0]));
    solving.cancel();
    batch.add(files.map(localFile));
  }

  function solvePasted() {
    pastedFile.current = localFile(asFile(text));
    setEditedSinceSent(false);
    solveAlone(pastedFile.current);
  }

  function editPasted(edited: string) {
    writeStored(PASTED, edited || null);
    setEditedSinceSent(true);
    if (isAboutPastedText && solving.task.busyText) solving.cancel(); // its reply would be about the old text
  }

  const isDragging = useDropAnywhere(onFiles);
  const fileInChooser = solving.attempt?.choosing ? solving.attempt.file.name : null;
  const continuesDraft = !text.trim() && ownDrafts().length > 0;

  return (
    <section id="home" hidden={!shown}>
      {shown && <Heading text={fileInChooser ?? HEADLINE} tab="Electrician" />}
      <p class="lead">
        When a wire closes a cycle, the least reliable wire on that cycle burns. Among equals, the one
        soldered first does.
      </p>
      <div class="card">
        <div class="upload-methods">
          <div class={isDragging ? "drop dragging" : "drop"}>
            <strong>Drop wire files here</strong>
            <span class="muted">Text, CSV, Excel, ODS or JSON, up to {formatBytes(limits.file_bytes)}</span>
            <div class="row">
              <FilePicker id="file" label="Choose a file" primary multiple onFiles={onFiles} />
              <button type="button" onClick={() => onFiles([new File([SAMPLE], "sample.txt")])}>
                Try the example
              </button>
            </div>
          </div>
          <form id="paste" class="stack" onSubmit={handleSubmit(solvePasted)}>
            <label for="text">
              Or paste wires <span class="muted">one a line: from, to, reliability, cost</span>
            </label>
            <TextBox
              id="text"
              rows={5}
              wrap="off"
              placeholder={SAMPLE.trim()}
              value={text}
              onInput={(event) => editPasted(event.currentTarget.value)}
              onFile={(file) => onFiles([file])}
            />
            <div class="row">
              <button>Solve</button>
              <button class="link" type="button" onClick={() => startOwnDraft(text)}>
                {continuesDraft ? "Continue your draft" : "Edit beside a drawing"}
              </button>
            </div>
          </form>
        </div>
        {shown && (
          <Solving id="home-status" of={solving} isOutOfDate={isAboutPastedText && isEditedSinceSent} />
        )}
        {shown && <BatchResults batch={batch} solveAlone={solveAlone} />}
      </div>
      <Examples />
      {shown && <DraftList />}
    </section>
  );
}

/** Accepts files that are dropped outside any other drop zone. Returns whether any are over the page. */
function useDropAnywhere(onFiles: (files: File[]) => void) {
  const [isDragging, setDragging] = useState(false);
  const latestHandler = useRef(onFiles);
  latestHandler.current = onFiles;

  useEffect(() => {
    document.ondragover = (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setDragging(true);
    };
    document.ondragleave = () => setDragging(false);
    document.ondrop = (event) => {
      setDragging(false);
      const files = [...(event.dataTransfer?.files ?? [])];
      const isTaken = event.defaultPrevented;
      if (files.length === 0 || isTaken) return;
      event.preventDefault();
      latestHandler.current(files);
    };
  }, []);
  return isDragging;
}
