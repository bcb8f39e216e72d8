// Wraps localStorage. If the browser forbids it or it is full, a value lasts until the page is closed.

const PREFIX = "electrician.";

const unstored = new Map<string, string | null>();

export function readStored(name: string) {
  if (unstored.has(name)) return unstored.get(name) ?? null;
  try {
    return localStorage.getItem(PREFIX + name);
  } catch {
    return null;
  }
}

/** Stores a value, or removes it if it is null. */
export function writeStored(name: string, value: string | null) {
  try {
    if (value === null) localStorage.removeItem(PREFIX + name);
    else localStorage.setItem(PREFIX + name, value);
    unstored.delete(name);
  } catch {
    unstored.set(name, value);
  }
}
