// Takes a picked or dropped file, pasted text or the example, and has it solved.

import { Refusal } from "./api.js";
import { chosen, clearChoices, offer, onChosen } from "./choices.js";
import { find } from "./dom.js";
import { attempt } from "./status.js";
import { onInput, post } from "./upload.js";

const EXAMPLE = "4\n10 20 5 3\n20 11 5 2\n10 11 7 1\n1 2 1 1\n";

/** @param {{onStart: () => void, onSolved: (solution: Solution) => void}} listeners */
export function startIntake({ onStart, onSolved }) {
  const box = find(document, "#text", HTMLTextAreaElement);
  const status = find(document, "#intake-status");
  let running = new AbortController();
  /** @type {File} */
  let file;

  /** @param {File} taken */
  function take(taken) {
    file = taken;
    clearChoices();
    onStart();
    solve();
  }

  async function solve() {
    running.abort();
    const { signal } = (running = new AbortController());
    const doing = `Solving ${file.name}…`;
    const query = { name: file.name, ...chosen() };
    const solved = await attempt(status, doing, async (progress) => {
      try {
        onSolved(await post("solutions", file, { query, doing, progress, signal }));
        clearChoices();
      } catch (error) {
        if (!(error instanceof Refusal && (error.choices || error.code === "bad_input"))) throw error;
        if (error.choices) offer(error.code, error.choices);
        throw new Refusal(error.code, aboutFile(file.name, error), error.choices);
      }
    });
    if (!solved) status.scrollIntoView({ block: "nearest" });
  }

  box.placeholder = EXAMPLE.trim();
  onInput(find(document, "#file", HTMLInputElement), box, take);
  onChosen(solve);
  onDrop(take);
  find(document, "#example").onclick = () => take(new File([EXAMPLE], "sample.txt"));
}

/**
 * Names the file, and lets the drop-downs take the place of advice for the command line.
 * @param {string} name
 * @param {Refusal} refusal
 */
function aboutFile(name, { message, choices }) {
  const cause = choices ? message.replace(/; choose with --.*/s, ". Choose below.") : message;
  return `${name}${cause.startsWith("line ") ? "," : ":"} ${cause}`;
}

/**
 * A file can be dropped anywhere on the page.
 * @param {(file: File) => void} take
 */
function onDrop(take) {
  const { classList } = document.body;
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dragging");
  };
  document.ondragleave = () => classList.remove("dragging");
  document.ondrop = (event) => {
    classList.remove("dragging");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  };
}
