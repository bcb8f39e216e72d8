// The first screen: takes a picked or dropped file, or pasted text, and has it solved.

import { useEffect, useRef, useState } from "preact/hooks";
import { address, navigate } from "../address";
import { limits } from "../api/client";
import { NO_OPTIONS, localFile } from "../api/solvable";
import { Solving, useSolving } from "../chooser/Solving";
import { Heading } from "../common/Heading";
import { FilePicker, TextBox, asFile, handleSubmit, hasFiles } from "../common/inputs";
import { SAMPLE, ownDrafts, startOwnDraft } from "../draft/drafts";
import { formatBytes } from "../format";
import { Examples } from "./Examples";

const HEADLINE = "Find the soldering order that leaves the most cost standing.";

/** Stays in the page while another screen is shown, so that it keeps its text and takes dropped files. */
export function HomeScreen({ shown }: { shown: boolean }) {
  const [text, setText] = useState("");
  const solving = useSolving(({ id }) => {
    const hasMovedOn = address.value.screen !== "home";
    if (!hasMovedOn) navigate({ screen: "solution", id });
  });

  function onFile(file: File) {
    if (address.value.screen !== "home") navigate({ screen: "home" });
    solving.solve(localFile(file), NO_OPTIONS);
  }

  const isDragging = useDropAnywhere(onFile);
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
            <strong>Drop a wire file here</strong>
            <span class="muted">Text, CSV, Excel, ODS or JSON, up to {formatBytes(limits.file_bytes)}</span>
            <div class="row">
              <FilePicker id="file" label="Choose a file" primary onFile={onFile} />
              <button type="button" onClick={() => onFile(new File([SAMPLE], "sample.txt"))}>
                Try the example
              </button>
            </div>
          </div>
          <form id="paste" class="stack" onSubmit={handleSubmit(() => onFile(asFile(text)))}>
            <label for="text">
              Or paste wires <span class="muted">one a line: from, to, reliability, cost</span>
            </label>
            <TextBox
              id="text"
              rows={5}
              wrap="off"
              placeholder={SAMPLE.trim()}
              value={text}
              onInput={(event) => setText(event.currentTarget.value)}
              onFile={onFile}
            />
            <div class="row">
              <button>Solve</button>
              <button class="link" type="button" onClick={() => startOwnDraft(text)}>
                {continuesDraft ? "Continue your draft" : "Edit beside a drawing"}
              </button>
            </div>
          </form>
        </div>
        {shown && <Solving id="home-status" of={solving} />}
      </div>
      <Examples />
    </section>
  );
}

/** Accepts a file that is dropped outside any other drop zone. Returns whether one is over the page. */
function useDropAnywhere(onFile: (file: File) => void) {
  const [isDragging, setDragging] = useState(false);
  const latestHandler = useRef(onFile);
  latestHandler.current = onFile;

  useEffect(() => {
    document.ondragover = (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setDragging(true);
    };
    document.ondragleave = () => setDragging(false);
    document.ondrop = (event) => {
      setDragging(false);
      const file = event.dataTransfer?.files[0];
      const isTaken = event.defaultPrevented;
      if (!file || isTaken) return;
      event.preventDefault();
      latestHandler.current(file);
    };
  }, []);
  return isDragging;
}
