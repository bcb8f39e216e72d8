// Gets a file or pasted text to the function: in the request, or through S3 when it is too large for one.

import { Refusal, call, lostConnection } from "./api.js";
import { onSubmit } from "./dom.js";

const MOST_IN_REQUEST = 4_000_000;
const MOST_BYTES = 128 * 2 ** 20;
const MOST_IN_TEXT_BOX = 100_000;

/** Where each large file went, so that choosing its columns does not upload it again. */
const uploaded = /** @type {WeakMap<File, string>} */ (new WeakMap());

/**
 * Hands over whatever the user picks or writes, as a file. A long paste is taken at once,
 * because laying it out in the text box would stall the page.
 * @param {HTMLInputElement} picker
 * @param {HTMLTextAreaElement} box
 * @param {(file: File) => void} take
 */
export function onInput(picker, box, take) {
  const takeText = (/** @type {string} */ text) => take(new File([text], "Pasted text"));
  picker.onchange = () => {
    if (picker.files?.length) take(picker.files[0]);
    picker.value = "";
  };
  onSubmit(/** @type {HTMLFormElement} */ (box.form), () => takeText(box.value));
  box.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) box.form?.requestSubmit();
  };
  box.onpaste = (event) => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (pasted.length <= MOST_IN_TEXT_BOX) return;
    event.preventDefault();
    takeText(box.value.slice(0, box.selectionStart) + pasted + box.value.slice(box.selectionEnd));
  };
}

/**
 * @param {string} route
 * @param {File} file
 * @param {{query?: Query, doing: string, progress: Progress, signal: AbortSignal}} options
 */
export async function post(route, file, { query, doing, progress, signal }) {
  if (file.size > MOST_BYTES) {
    throw new Refusal("too_large", `${file.name} is larger than 128 MiB, the most that a file may hold.`);
  }
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Refusal(
        "bad_request",
        `${file.name} could not be read. It may be a folder, or it may have changed.`,
      );
    });
  if (file.size <= MOST_IN_REQUEST) return call(route, { method: "POST", query, body: file, signal });
  const key = uploaded.get(file) ?? (await upload(file, progress, signal));
  uploaded.set(file, key);
  progress(doing);
  return call(route, { method: "POST", query: { ...query, key }, signal });
}

/**
 * XMLHttpRequest, because fetch cannot report an upload's progress.
 * @param {File} file
 * @param {Progress} progress
 * @param {AbortSignal} signal
 * @returns {Promise<string>} the object's key
 */
async function upload(file, progress, signal) {
  const doing = `Uploading ${file.name}…`;
  progress(doing, 0);
  const { key, url, fields } = await call("uploads", { method: "POST", signal });
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  form.append("file", file, "file"); // S3 ignores every field after the file
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.upload.onprogress = (event) => progress(doing, event.loaded / event.total);
    request.onload = () => {
      if (request.status < 300) resolve(key);
      else reject(new Refusal("unavailable", `The upload was not accepted (HTTP ${request.status}).`));
    };
    request.onerror = () => reject(lostConnection());
    request.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => request.abort());
    request.open("POST", url);
    request.send(form);
  });
}
