// The two things that can be solved: a file in the browser, and the stored file of a solution.

import { signal } from "@preact/signals";
import { Refusal, callApi, hasCode, optionsToQuery } from "./client";
import type { HistoryEntry, Options, Preview, Solution } from "./types";
import { type TransferControl, postFile } from "./upload";

export interface Solvable {
  name: string;
  preview(options: Options): Promise<Preview>;
  solve(options: Options, transfer: TransferControl): Promise<Solution>;
}

export const NO_OPTIONS: Options = {
  columns: null,
  sheet: null,
  strict: false,
  failure_rate: false,
  skip_bad_rows: false,
  cheapest: false,
};

/** The history and the solution's screen follow this, and the screen need not fetch it again. */
export const lastSolved = signal<Solution | null>(null);

export function localFile(file: File): Solvable {
  const { name } = file;
  return {
    name,
    preview: (options) => postFile("page/preview", file, optionsToQuery(options)),
    solve: (options, transfer) =>
      publishSolution(name, postFile("solutions", file, { name, ...optionsToQuery(options) }, transfer)),
  };
}

export function storedFile({ id, name }: HistoryEntry): Solvable {
  const route = `page/solutions/${id}`;
  return {
    name,
    preview: (options) => callApi(`${route}/preview`, { query: optionsToQuery(options) }),
    solve: (options, transfer) =>
      publishSolution(
        name,
        callApi(`${route}/again`, {
          method: "POST",
          query: optionsToQuery(options),
          signal: transfer.signal,
        }),
      ),
  };
}

/** Makes a solution known to the rest of the page, or puts the file's name before a fault in it. */
async function publishSolution(name: string, solving: Promise<Solution>) {
  try {
    const solution = await solving;
    lastSolved.value = solution;
    return solution;
  } catch (error) {
    if (!hasCode(error, "bad_input")) throw error;
    const { code, message, line, advice } = error;
    const separator = line === null ? ":" : ",";
    throw new Refusal(code, `${name}${separator} ${message}`, null, advice);
  }
}
