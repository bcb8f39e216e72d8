// Asks for the access key once, and stores it in this browser.

import { signal } from "@preact/signals";
import { readStored, writeStored } from "./browserStorage";

interface Prompt {
  lastWasRejected: boolean;
  answer: PromiseWithResolvers<void>;
}

export const key = signal(readStored("key"));

/** Set while the user is being asked. */
export const prompt = signal<Prompt | null>(null);

export function setKey(entered: string | null) {
  key.value = entered;
  writeStored("key", entered);
}

/** Resolves when the user has answered or declined. Requests that are refused together share one prompt. */
export function askForKey() {
  prompt.value ??= { lastWasRejected: key.value !== null, answer: Promise.withResolvers() };
  setKey(null);
  return prompt.value.answer.promise;
}

export function answerPrompt(entered: string | null) {
  if (!prompt.value) return;
  setKey(entered);
  prompt.value.answer.resolve();
  prompt.value = null;
}
