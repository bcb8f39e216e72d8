// Calls to the function. Every failure becomes a Refusal that is fit to show.

import { askForKey, key } from "./access.js";

export class Refusal extends Error {
  /**
   * @param {string} code
   * @param {string} message
   * @param {string[]} [choices]
   */
  constructor(code, message, choices) {
    super(message);
    this.code = code;
    this.choices = choices;
  }
}

export const lostConnection = () =>
  new Refusal(
    "unavailable",
    "The service could not be reached. Check your connection and that it is running.",
  );

/**
 * @param {string} route the path under /api/
 * @param {{method?: string, query?: Query, body?: Blob, signal?: AbortSignal}} [options]
 * @returns {Promise<any>} the reply's JSON
 */
export async function call(route, { query = {}, ...options } = {}) {
  const url = new URL(`api/${route}`, document.baseURI);
  for (const [name, value] of Object.entries(query)) {
    if (value !== null && value !== undefined) url.searchParams.set(name, String(value));
  }
  for (;;) {
    const sentKey = key;
    const headers = new Headers();
    if (sentKey) headers.set("Authorization", `Bearer ${sentKey}`);
    if (options.body) headers.set("Content-Type", "application/octet-stream");
    const response = await connected(fetch(url, { ...options, headers }));
    const reply = parse(await connected(response.text()));
    if (response.ok) return reply;
    if (response.status !== 401) throw refusalOf(response.status, reply);
    const keyIsNew = key && key !== sentKey;
    if (!keyIsNew && !(await askForKey())) {
      throw new Refusal("unauthorized", "This service needs its access key.");
    }
  }
}

/**
 * Reads a presigned link, which must not be sent the access key.
 * @param {string} url
 * @param {number} [enough] stop after this many characters
 */
export async function readLink(url, enough = Infinity) {
  const { ok, status, body } = await connected(fetch(url));
  if (!ok || !body) throw new Refusal("unavailable", `The stored answer could not be read (HTTP ${status}).`);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  while (text.length < enough) {
    const { done, value } = await connected(reader.read());
    if (done) return text;
    text += value;
  }
  await reader.cancel();
  return text;
}

/**
 * @template T
 * @param {Promise<T>} transfer
 */
function connected(transfer) {
  return transfer.catch((error) => Promise.reject(error instanceof TypeError ? lostConnection() : error));
}

/** @param {string} text */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/**
 * The function words its own refusals. Any other reply comes from the gateway in front of it.
 * @param {number} status
 * @param {any} reply
 */
function refusalOf(status, reply) {
  if (reply?.error?.code) return new Refusal(reply.error.code, reply.error.message, reply.error.choices);
  if (status === 413) return new Refusal("too_large", "That is more than the service takes in one request.");
  if (status === 429)
    return new Refusal("unavailable", "The service is busy. Wait a moment, then try again.");
  if (status === 503 || status === 504) {
    return new Refusal("unavailable", "The service did not answer in time. It is safe to try again.");
  }
  return new Refusal(
    "unavailable",
    `The service failed to answer (HTTP ${status}). It is safe to try again.`,
  );
}
