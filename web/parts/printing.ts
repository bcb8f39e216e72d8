// Whether the page is being laid out for paper. styles/print.css does the rest.

import { signal } from "@preact/signals";

const paper = matchMedia("print");

export const isPrinting = signal(paper.matches);

addEventListener("beforeprint", () => (isPrinting.value = true));
addEventListener("afterprint", () => (isPrinting.value = paper.matches));
paper.addEventListener("change", () => (isPrinting.value = paper.matches));
