// Tracks whether the page is being printed. styles/print.css has the styles for paper.

import { signal } from "@preact/signals";
import { options } from "preact";
import { useEffect } from "preact/hooks";

const paper = matchMedia("print");

export const isPrinting = signal(paper.matches);

/** Set by the Print button, until the report has loaded and the browser's dialog opens. */
export const wantsPrint = signal(false);

export function usePrintWhenReady(isReady: boolean) {
  const isDue = wantsPrint.value && isReady;
  useEffect(() => {
    if (!isDue) return;
    wantsPrint.value = false;
    setTimeout(print); // printing renders the page, which must not happen inside an effect
  }, [isDue]);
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
