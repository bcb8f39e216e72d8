// "Check my order": gets the verdict on a user's order, and offers to replay it.

import { find, html } from "./dom.js";
import { attempt } from "./status.js";
import { onInput, post } from "./upload.js";

/**
 * @param {HTMLElement} root
 * @param {Solution} solution
 * @param {(order: string) => void} replay
 * @param {AbortSignal} signal
 */
export function startChecker(root, solution, replay, signal) {
  const area = find(root, "#verdict");
  const doing = "Checking…";
  let running = new AbortController();
  signal.addEventListener("abort", () => running.abort());

  onInput(
    find(root, "#check-file", HTMLInputElement),
    find(root, "#check-text", HTMLTextAreaElement),
    (file) => {
      running.abort();
      const own = (running = new AbortController());
      area.replaceChildren();
      attempt(find(root, "#check-status"), doing, async (progress) => {
        /** @type {{verdict: Verdict, order: string | null}} */
        const { verdict, order } = await post(`page/solutions/${solution.id}/orders`, file, {
          doing,
          progress,
          signal: own.signal,
        });
        const notice = noticeOf(verdict);
        if (order) notice.append(html("button", { onclick: () => replay(order) }, "Replay this order"));
        area.replaceChildren(notice);
        area.scrollIntoView({ block: "nearest" });
      });
    },
  );
}

/** @param {Verdict} verdict */
function noticeOf({ optimal, message }) {
  const text = html("span", {}, html("strong", {}, optimal ? "Optimal: " : "Not right: "), `${message}.`);
  return html("p", { className: `notice row ${optimal ? "good" : "bad"}` }, text);
}
