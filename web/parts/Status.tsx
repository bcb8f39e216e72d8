// Shows work in progress, and what went wrong, next to the control that started it.

import type { ComponentChildren } from "preact";
import { type Refusal, hasCode } from "../service/api";
import { Remedy, type Ways } from "./Remedy";
import type { Work } from "./work";

interface Props {
  id?: string;
  of: Work;
  /** Without these, a refusal's advice is left out. */
  ways?: Ways;
  /** Another way out, to stand beside a refusal. */
  children?: ComponentChildren;
}

export function Status({ id, of: { doing, fraction, refusal, retry }, ways, children }: Props) {
  const mayPass = hasCode(refusal, "unavailable", "unauthorized", "internal");
  return (
    <div id={id} class="status" aria-live="polite">
      {doing && (
        <p class="working row">
          <span>{doing}</span>
          {fraction === undefined ? (
            <progress key="unknown" aria-label="Progress" />
          ) : (
            <progress key="known" aria-label="Progress" value={fraction} />
          )}
        </p>
      )}
      {refusal && !doing && (
        <p class="notice bad row" role="alert">
          <span>
            {wordsFor(refusal)}
            {ways && refusal.advice && (
              <>
                . <Remedy advice={refusal.advice} ways={ways} />
              </>
            )}
          </span>
          {mayPass && (
            <button type="button" onClick={retry}>
              Try again
            </button>
          )}
          {children}
        </p>
      )}
    </div>
  );
}

/** The function's own words for an outdated solution are for programs, and can quote a flag. */
function wordsFor({ code, message }: Refusal) {
  if (code !== "outdated") return message;
  return "This release reads the file differently from the one that solved it. Solve it again first.";
}
