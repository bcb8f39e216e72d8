// Sends a file to the function: in the request, or through S3 if it is too large for one.

import { formatBytes } from "../format";
import { type Query, Refusal, callApi, connectionError, limits } from "./client";

/** Lets the caller cancel a transfer and follow its progress. */
export interface TransferControl {
  signal?: AbortSignal;
  /** Receives the text to show and the progress from 0 to 1. A call with neither ends the upload. */
  report?: (busyText?: string, fraction?: number) => void;
}

interface PresignedPost {
  key: string;
  url: string;
  fields: Record<string, string>;
}

/** The S3 key of each large file, so that choosing its columns does not upload it again. */
const uploaded = new WeakMap<File, string>();

export async function postFile<Json>(
  route: string,
  file: File,
  query: Query,
  transfer: TransferControl = {},
): Promise<Json> {
  const { signal } = transfer;
  await checkReadable(file);
  if (file.size <= limits.request_bytes) return callApi(route, { method: "POST", query, body: file, signal });
  const key = uploaded.get(file) ?? (await upload(file, transfer));
  uploaded.set(file, key);
  return callApi(route, { method: "POST", query: { ...query, key }, signal });
}

async function checkReadable(file: File) {
  if (file.size > limits.file_bytes) {
    const most = formatBytes(limits.file_bytes);
    throw new Refusal("too_large", `${file.name} is larger than ${most}, the most that a file may hold.`);
  }
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    throw new Refusal(
      "bad_request",
      `${file.name} could not be read. It may be a folder, or it may have changed.`,
    );
  }
}

/** Uploads a file to S3 and returns its key. Uses XMLHttpRequest, because fetch reports no progress. */
async function upload(file: File, { signal, report }: TransferControl) {
  const busyText = `Uploading ${file.name}…`;
  report?.(busyText, 0);
  const { key, url, fields } = await callApi<PresignedPost>("uploads", { method: "POST", signal });
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  form.append("file", file, "file"); // S3 ignores every field after the file

  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.upload.onprogress = (event) => report?.(busyText, event.loaded / event.total);
    request.onload = resolve;
    request.onerror = () => reject(connectionError());
    request.onabort = () => reject(signal?.reason);
    signal?.addEventListener("abort", () => request.abort());
    request.open("POST", url);
    request.send(form);
  });
  if (request.status >= 300) {
    throw new Refusal("unavailable", `The upload was not accepted (HTTP ${request.status}).`);
  }
  report?.();
  return key;
}
