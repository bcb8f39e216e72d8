// Shows work in progress, and what went wrong, next to the control that started it.

import { Refusal } from "./api.js";
import { html } from "./dom.js";

/**
 * Runs a task and reports on it in `area`. A later attempt takes the area over.
 * @param {HTMLElement} area
 * @param {string} doing
 * @param {(progress: Progress) => Promise<unknown>} task
 * @returns {Promise<boolean>} whether the task succeeded
 */
export async function attempt(area, doing, task) {
  const label = html("span", {}, doing);
  const bar = html("progress", { ariaLabel: "Progress" });
  const line = html("p", { className: "working row" }, label, bar);
  area.replaceChildren(line);
  try {
    await task((text, fraction) => {
      if (label.textContent !== text) label.textContent = text;
      if (fraction === undefined) bar.removeAttribute("value");
      else bar.value = fraction;
    });
    line.remove();
    return true;
  } catch (error) {
    if (error instanceof DOMException && error.name === "AbortError") line.remove();
    else line.replaceWith(explain(error, () => attempt(area, doing, task)));
    return false;
  }
}

/**
 * @param {unknown} error
 * @param {() => void} retry
 */
function explain(error, retry) {
  if (!(error instanceof Refusal)) console.error(error);
  const refusal = error instanceof Refusal ? error : new Refusal("internal", `The page failed: ${error}`);
  const className = refusal.choices ? "notice row" : "notice bad row";
  const notice = html("p", { className, role: "alert" }, html("span", {}, refusal.message));
  if (["unavailable", "unauthorized", "internal"].includes(refusal.code)) {
    notice.append(html("button", { type: "button", onclick: retry }, "Try again"));
  }
  return notice;
}
