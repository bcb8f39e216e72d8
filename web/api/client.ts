// Calls the function's routes. Every failure becomes a Refusal whose message can be shown.

import { signal } from "@preact/signals";
import { askForKey, key } from "./accessKey";
import type { Advice, Limits, Options } from "./types";

export type Query = Record<string, string | number | boolean | null | undefined>;

interface ApiRequest {
  method?: string;
  query?: Query;
  body?: Blob;
  signal?: AbortSignal;
}

interface Reply {
  status: number;
  json: unknown;
  /** The function's own error. A failure without one comes from API Gateway. */
  refusal: Refusal | null;
}

const RETRY_DELAYS_MS = [400, 800, 1600, 3200, 6400];
/** A throttle is reported at once. The same status after a long wait is a timeout or a crash. */
const SLOWEST_THROTTLE_MS = 10_000;

/** The function writes the limits into index.html, so they cost no request. */
export const limits: Limits = JSON.parse(document.querySelector<HTMLMetaElement>("#limits")!.content);

export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
    /** The file's line that is at fault. The message starts by naming it. */
    readonly line: number | null = null,
    readonly advice: Advice | null = null,
    /** Finds the request's line in the function's log. */
    readonly requestId: string | null = null,
  ) {
    super(message);
  }
}

export const hasCode = (error: unknown, ...codes: string[]): error is Refusal =>
  error instanceof Refusal && codes.includes(error.code);

/** The latest "not_found" refusal, from any call. */
export const lastNotFound = signal<Refusal | null>(null);

export const connectionError = () =>
  new Refusal(
    "unavailable",
    "The service could not be reached. Check your connection and that it is running.",
  );

export const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Calls a route under /api/ and returns its JSON. Asks for the access key if it is needed. */
export async function callApi<Json>(route: string, request: ApiRequest = {}): Promise<Json> {
  for (;;) {
    const sentKey = key.peek();
    const reply = await sendWithRetries(route, request, sentKey);
    if (reply.status < 300) return reply.json as Json;
    if (hasCode(reply.refusal, "not_found")) lastNotFound.value = reply.refusal;
    if (reply.status !== 401) throw reply.refusal ?? gatewayRefusal(reply.status);
    const hasNewKey = key.peek() !== null && key.peek() !== sentKey;
    if (!hasNewKey) await askForKey();
    if (key.peek() === null) throw new Refusal("unauthorized", "This service needs its access key.");
  }
}

export function optionsToQuery({ columns, header, ...others }: Options): Query {
  const quoted = columns?.map((column) => `"${column.replaceAll('"', '""')}"`);
  // As text, since a query leaves out the number 0.
  return { ...others, columns: quoted?.join(","), header: header?.toString() };
}

/** Reads a presigned link, which must not be sent the access key. Stops once it has `enough` characters. */
export async function readLink(url: string, abort: AbortSignal, enough = Infinity) {
  const { ok, status, body } = await catchNetworkError(fetch(url, { signal: abort }));
  if (!ok || !body) throw new Refusal("unavailable", `The stored answer could not be read (HTTP ${status}).`);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  while (text.length < enough) {
    const { done, value } = await catchNetworkError(reader.read());
    if (done) return text;
    text += value;
  }
  await reader.cancel();
  return text;
}

/** Retries after a throttle, with exponential backoff and jitter. Every route is safe to repeat. */
async function sendWithRetries(route: string, request: ApiRequest, accessKey: string | null) {
  for (const pause of RETRY_DELAYS_MS) {
    const started = performance.now();
    const reply = await send(route, request, accessKey);
    const cameAtOnce = performance.now() - started < SLOWEST_THROTTLE_MS;
    if (!(cameAtOnce && mayBeThrottle(reply))) return reply;
    await sleep(pause * (0.5 + Math.random())); // at random, so that requests do not return together
  }
  return send(route, request, accessKey);
}

/** The gateway's own throttle is a 429. Lambda's reaches the browser as a 5xx of the gateway's. */
function mayBeThrottle({ status, refusal }: Reply) {
  const isGatewayFailure = status >= 500 && !refusal;
  return status === 429 || status === 503 || isGatewayFailure;
}

async function send(
  route: string,
  { query = {}, ...request }: ApiRequest,
  accessKey: string | null,
): Promise<Reply> {
  const url = new URL(`api/${route}`, document.baseURI);
  for (const [name, value] of Object.entries(query)) {
    if (value) url.searchParams.set(name, String(value));
  }
  const headers = new Headers();
  if (accessKey) headers.set("Authorization", `Bearer ${accessKey}`);
  if (request.body) headers.set("Content-Type", "application/octet-stream");
  const response = await catchNetworkError(fetch(url, { ...request, headers }));
  const json = jsonOrNull(await catchNetworkError(response.text()));
  const error = json?.error;
  return { status: response.status, json, refusal: error?.code ? refusalFrom(error) : null };
}

/** Builds a Refusal from `fact` if there is one, because `message` can name the command's flags. */
function refusalFrom(error: Refusal & { fact?: string; request_id?: string }) {
  const { code, message, fact, line, advice, request_id: requestId } = error;
  return new Refusal(code, fact ?? message, line, advice, requestId);
}

async function catchNetworkError<Value>(transfer: Promise<Value>) {
  try {
    return await transfer;
  } catch (error) {
    throw error instanceof TypeError ? connectionError() : error;
  }
}

function jsonOrNull(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function gatewayRefusal(status: number) {
  switch (status) {
    case 413:
      return new Refusal("too_large", "That is more than the service takes in one request.");
    case 429:
      return new Refusal("unavailable", "The service is busy. Wait a moment, then try again.");
    case 503:
    case 504:
      return new Refusal(
        "unavailable",
        "The service is busy, or did not answer in time. It is safe to try again.",
      );
    default:
      return new Refusal(
        "unavailable",
        `The service failed to answer (HTTP ${status}). It is safe to try again.`,
      );
  }
}
