// Gives one interface to the two things that can be solved: a local file, and a solution's stored file.

import { signal } from "@preact/signals";
import { Refusal, callApi, hasCode, optionsToQuery } from "./client";
import type { HistoryEntry, Options, Preview, Solution } from "./types";
import { type TransferControl, postFile } from "./upload";

export interface Solved extends Solution {
  /** The name under which the file was sent, if that led to a solution that was stored already. */
  resentAs?: string;
}

export interface Solvable {
  name: string;
  preview(options: Options, signal: AbortSignal): Promise<Preview>;
  solve(options: Options, transfer: TransferControl): Promise<Solved>;
}

export const NO_OPTIONS: Options = {
  columns: null,
  sheet: null,
  strict: false,
  failure_rate: false,
  skip_bad_rows: false,
  cheapest: false,
};

/** The solution that was made last. The history reloads when it changes, and its screen need not fetch it. */
export const lastSolved = signal<Solved | null>(null);

export function localFile(file: File): Solvable {
  const { name } = file;
  return {
    name,
    preview: (options, abort) => postFile("page/preview", file, optionsToQuery(options), { signal: abort }),
    solve: (options, transfer) =>
      publishSolution(name, postFile("solutions", file, { name, ...optionsToQuery(options) }, transfer)),
  };
}

export function storedFile({ id, name }: HistoryEntry): Solvable {
  const route = `page/solutions/${id}`;
  return {
    name,
    preview: (options, abort) =>
      callApi(`${route}/preview`, { query: optionsToQuery(options), signal: abort }),
    async solve(options, { signal: abort }) {
      const request = { method: "POST", query: optionsToQuery(options), signal: abort };
      const solution = await publishSolution(name, callApi(`${route}/again`, request));
      // Going back to earlier options needs no explanation, unless their solution has another name.
      if (solution.name !== name) solution.resentAs = name;
      return solution;
    },
  };
}

/** Sets `lastSolved` on success. On an error in the file, puts the file's name before the message. */
async function publishSolution(name: string, solving: Promise<Solution>) {
  try {
    const solution: Solved = await solving;
    if (solution.is_new === false) solution.resentAs = name;
    lastSolved.value = solution;
    return solution;
  } catch (error) {
    if (!hasCode(error, "bad_input")) throw error;
    const { code, message, line, advice } = error;
    const separator = line === null ? ":" : ",";
    throw new Refusal(code, `${name}${separator} ${message}`, null, advice);
  }
}
