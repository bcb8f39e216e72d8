// Shows work in progress, and what went wrong, next to the control that started it.

import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Refusal, hasCode } from "../api/client";
import { type AdviceActions, AdviceLink } from "./AdviceLink";
import type { TaskState } from "./tasks";

interface Props {
  id?: string;
  of: TaskState;
  /** Without these, a refusal's advice is left out. */
  actions?: AdviceActions;
  /** Extra buttons to show beside a refusal. */
  children?: ComponentChildren;
}

export function Status({ id, of: state, actions, children }: Props) {
  const { busyText, fraction, refusal, retry, cancel } = state;
  const isTemporary = hasCode(refusal, "unavailable", "unauthorized", "internal", "cancelled");
  const { isRepeat, retryAll } = useSharedBanner(isTemporary ? refusal : undefined, retry);
  return (
    <div id={id} class="status" aria-live="polite">
      {busyText && (
        <p class="working row">
          <span>{busyText}</span>
          {fraction === undefined ? (
            <progress key="unknown" aria-label="Progress" />
          ) : (
            <progress key="known" aria-label="Progress" value={fraction} />
          )}
          {cancel && (
            <button class="link" type="button" aria-label={`Cancel: ${busyText}`} onClick={cancel}>
              Cancel
            </button>
          )}
        </p>
      )}
      {refusal && !busyText && !isRepeat && (
        <p class="notice bad row" role="alert">
          <span>
            <RefusalText refusal={refusal} />
            {actions && refusal.advice && (
              <>
                . <AdviceLink advice={refusal.advice} actions={actions} />
              </>
            )}
          </span>
          {isTemporary && (
            <button type="button" onClick={retryAll}>
              Try again
            </button>
          )}
          {children}
        </p>
      )}
    </div>
  );
}

/** Shows a refusal's message. Where the service is at fault, it adds what its owner needs to find the cause. */
export function RefusalText({ refusal }: { refusal: Refusal }) {
  const { requestId } = refusal;
  const isServiceAtFault = hasCode(refusal, "internal", "unavailable", "damaged");
  return (
    <>
      {messageFor(refusal)}
      {isServiceAtFault && requestId && (
        <small class="request-id">
          Request id, for the service’s log: <code>{requestId}</code>
        </small>
      )}
    </>
  );
}

interface Failure {
  owner: object;
  message: string;
  retry: () => void;
}

/** The temporary failures on the screen, the newest last. */
const failures = signal<Failure[]>([]);

/** Shows one banner for equal failures, as from a stopped server. Its button retries them all. */
function useSharedBanner(refusal: Refusal | undefined, retry: TaskState["retry"]) {
  const owner = useRef(retry);
  owner.current = retry;
  useLayoutEffect(() => {
    if (!refusal) return;
    const failure = { owner, message: refusal.message, retry: () => owner.current?.() };
    failures.value = [...failures.peek(), failure];
    return () => {
      failures.value = failures.peek().filter((other) => other !== failure);
    };
  }, [refusal]);

  const alike = failures.value.filter(({ message }) => message === refusal?.message);
  return {
    isRepeat: alike.length > 0 && alike.at(-1)!.owner !== owner,
    retryAll: () => alike.forEach((failure) => failure.retry()),
  };
}

/** Returns the text to show. The message for an outdated solution is replaced, since it can name a flag. */
function messageFor({ code, message }: Refusal) {
  if (code !== "outdated") return message;
  return "This release reads the file differently from the one that solved it. Solve it again first.";
}
