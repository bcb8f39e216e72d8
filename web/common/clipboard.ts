// Copies to the clipboard, for a button that then says "Copied" for a moment.

import { useState } from "preact/hooks";
import { Refusal } from "../api/client";
import type { Task } from "./tasks";

const COPIED_MS = 2000;

/** Returns a function that copies. `fallbackHint` is shown if the browser forbids copying. */
export function useClipboard(task: Task, fallbackHint: string) {
  const [isCopied, setCopied] = useState(false);

  function copy(text: (signal: AbortSignal) => Promise<string>) {
    task.run("Copying…", async ({ signal }) => {
      await toClipboard(text(signal), fallbackHint);
      setCopied(true);
      setTimeout(() => setCopied(false), COPIED_MS);
    });
  }
  return { isCopied, copy };
}

/** Starts the write before the text has loaded, because Safari allows it only during the click. */
async function toClipboard(text: Promise<string>, fallbackHint: string) {
  const blob = text.then((whole) => new Blob([whole], { type: "text/plain" }));
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  } catch {
    await blob; // if it was the text that failed, that is the failure to show
    throw new Refusal("unavailable", `The browser did not allow copying. ${fallbackHint}`);
  }
}
