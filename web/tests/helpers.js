// Runs a hook with no browser, and lets a test answer its requests in any order.

import { h, options, render } from "preact";

options.requestAnimationFrame = queueMicrotask; // so that effects wait for no timer

/** Waits until every pending render, effect and reply has been handled. */
export async function settle() {
  for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
}

/** Renders a component that only calls the hook. `now` is what the hook last returned. */
export async function renderHook(useHook, firstArgument) {
  const container = { childNodes: [] };
  const hook = {
    now: undefined,
    rerender(argument) {
      render(h(Probe, { argument }), container);
      return settle();
    },
    /** Calls `action` with the hook's value, as an event handler would. */
    act(action) {
      action(hook.now);
      return settle();
    },
    unmount() {
      render(null, container);
      return settle();
    },
  };
  function Probe({ argument }) {
    hook.now = useHook(argument);
    return null;
  }
  await hook.rerender(firstArgument);
  return hook;
}

/** Replaces `fetch`. Returns the list of requests, each of which waits until the test answers it. */
export function holdRequests() {
  const requests = [];
  globalThis.fetch = (url, { signal, body }) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", () => reject(signal.reason));
      function reply(json, status = 200) {
        resolve({ status, text: async () => JSON.stringify(json) });
        return settle();
      }
      requests.push({
        path: url.pathname,
        query: Object.fromEntries(url.searchParams),
        body,
        signal,
        reply,
        refuse: (code, message, status = 400) => reply({ error: { code, message, line: null } }, status),
      });
    });
  return requests;
}
