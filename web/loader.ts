// This script is inlined in index.html, so that it runs even if no other file loads.
// It retries a script or a style sheet that failed to load, and in the end shows an error.

const RETRY_DELAYS_MS = [500, 1500, 4000];

const failures = new Map<string, number>();

function reloadElement(failed: HTMLScriptElement | HTMLLinkElement) {
  const fresh = document.createElement(failed.localName); // a copy of a script that has run would not run
  for (const { name, value } of failed.attributes) fresh.setAttribute(name, value);
  failed.replaceWith(fresh);
}

function onError({ target }: Event) {
  if (!(target instanceof HTMLScriptElement || target instanceof HTMLLinkElement)) return;
  const count = failures.get(target.localName) ?? 0;
  failures.set(target.localName, count + 1);
  if (count < RETRY_DELAYS_MS.length) setTimeout(reloadElement, RETRY_DELAYS_MS[count], target);
  else document.getElementById("not-loaded")?.removeAttribute("hidden");
}

addEventListener("error", onError, { capture: true });
