// Tracks whether the page is being printed. styles/print.css has the styles for paper.

import { signal } from "@preact/signals";
import { options } from "preact";
import { useEffect } from "preact/hooks";

const paper = matchMedia("print");

export const isPrinting = signal(paper.matches);

/** Set by the Print button, until the report has loaded and the browser's dialog opens. */
export const wantsPrint = signal(false);

/** Prints once the button was pressed and the report is ready. A failure drops the press. */
export function usePrintWhenReady(isReady: boolean, canPrint: boolean) {
  const isWanted = wantsPrint.value;
  useEffect(() => {
    const mustWait = canPrint && !isReady;
    if (!isWanted || mustWait) return;
    wantsPrint.value = false;
    if (canPrint) setTimeout(print); // printing renders the page, which must not happen inside an effect
  }, [isWanted, isReady, canPrint]);
  useEffect(() => () => void (wantsPrint.value = false), []);
}

/** Renders synchronously. Firefox copies the page for the printer before Preact's usual microtask runs. */
function renderForPaperAtOnce() {
  const usual = options.debounceRendering;
  options.debounceRendering = (render) => render();
  isPrinting.value = true;
  options.debounceRendering = usual;
}

addEventListener("beforeprint", renderForPaperAtOnce);
addEventListener("afterprint", () => (isPrinting.value = paper.matches));
paper.addEventListener("change", () => (isPrinting.value = paper.matches));
