// The access key: asked for once, and kept in this browser.

import { find, onSubmit } from "./dom.js";

const STORED_AS = "electrician.key";
const dialog = find(document, "#key-dialog", HTMLDialogElement);
const field = find(dialog, "#key", HTMLInputElement);
const forget = find(document, "#forget-key");

export let key = "";

/** @type {Promise<boolean> | null} */
let asking = null;

/** Resolves to whether a key was entered. Requests that are refused together share one prompt. */
export function askForKey() {
  asking ??= new Promise((resolve) => {
    find(dialog, "#key-rejected").hidden = !key;
    keep("");
    dialog.onclose = () => {
      asking = null;
      field.value = "";
      resolve(Boolean(key));
    };
    dialog.showModal();
  });
  return asking;
}

/** @param {string} entered */
function keep(entered) {
  key = entered;
  forget.hidden = !key;
  withStorage((storage) => (key ? storage.setItem(STORED_AS, key) : storage.removeItem(STORED_AS)));
}

/**
 * Where the browser forbids storage, the key lasts until the page is closed.
 * @param {(storage: Storage) => void} use
 */
function withStorage(use) {
  try {
    use(localStorage);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

withStorage((storage) => keep(storage.getItem(STORED_AS) ?? ""));
onSubmit(find(dialog, "#key-form"), () => {
  keep(field.value.trim());
  dialog.close();
});
find(dialog, "#key-cancel").onclick = () => dialog.close();
forget.onclick = () => {
  keep("");
  location.reload();
};
