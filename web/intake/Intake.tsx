// The first screen: takes a picked or dropped file, or pasted text, and has it solved.

import { useEffect, useRef, useState } from "preact/hooks";
import { address, go } from "../address";
import { SAMPLE, ownDrafts, startOwnDraft } from "../draft/drafts";
import { Heading } from "../parts/Heading";
import { FilePicker, TextBox, asFile, carriesFiles, submitting } from "../parts/inputs";
import { limits } from "../service/api";
import { NO_OPTIONS, sentFile } from "../service/solving";
import { byteSize } from "../words";
import { Lessons } from "./Lessons";
import { Solving, useSolving } from "./Solving";

const HEADLINE = "Find the soldering order that leaves the most cost standing.";

/** Stays in the page while another screen is shown, so that it keeps its text and takes dropped files. */
export function Intake({ shown }: { shown: boolean }) {
  const [text, setText] = useState("");
  const solving = useSolving(({ id }) => {
    const hasMovedOn = address.value.screen !== "home";
    if (!hasMovedOn) go({ screen: "solution", id });
  });

  function take(file: File) {
    if (address.value.screen !== "home") go({ screen: "home" });
    solving.solve(sentFile(file), NO_OPTIONS);
  }

  const isDragging = useDropAnywhere(take);
  const fileInChooser = solving.attempt?.choosing ? solving.attempt.file.name : null;
  const continuesDraft = !text.trim() && ownDrafts().length > 0;

  return (
    <section id="intake" hidden={!shown}>
      {shown && <Heading text={fileInChooser ?? HEADLINE} tab="Electrician" />}
      <p class="lead">
        When a wire closes a cycle, the least reliable wire on that cycle burns. Among equals, the one
        soldered first does.
      </p>
      <div class="card">
        <div class="ways">
          <div class={isDragging ? "drop dragging" : "drop"}>
            <strong>Drop a wire file here</strong>
            <span class="muted">Text, CSV, Excel, ODS or JSON, up to {byteSize(limits.file_bytes)}</span>
            <div class="row">
              <FilePicker id="file" label="Choose a file" primary take={take} />
              <button type="button" onClick={() => take(new File([SAMPLE], "sample.txt"))}>
                Try the example
              </button>
            </div>
          </div>
          <form id="paste" class="stack" onSubmit={submitting(() => take(asFile(text)))}>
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
              take={take}
            />
            <div class="row">
              <button>Solve</button>
              <button class="link" type="button" onClick={() => startOwnDraft(text)}>
                {continuesDraft ? "Continue your draft" : "Edit beside a drawing"}
              </button>
            </div>
          </form>
        </div>
        {shown && <Solving id="intake-status" of={solving} />}
      </div>
      <Lessons />
    </section>
  );
}

/** Takes a file that is dropped anywhere but on a zone of its own. Returns whether one is over the page. */
function useDropAnywhere(take: (file: File) => void) {
  const [isDragging, setDragging] = useState(false);
  const latestTake = useRef(take);
  latestTake.current = take;

  useEffect(() => {
    document.ondragover = (event) => {
      if (!carriesFiles(event)) return;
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
      latestTake.current(file);
    };
  }, []);
  return isDragging;
}
