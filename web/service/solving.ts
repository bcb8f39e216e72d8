// The two things that can be solved: a file in the browser, and the stored file of a solution.

import { signal } from "@preact/signals";
import { Refusal, call, hasCode, queryOf } from "./api";
import type { Entry, Options, Preview, Solution } from "./replies";
import { type Watch, post } from "./upload";

export interface Solvable {
  name: string;
  preview(options: Options): Promise<Preview>;
  solve(options: Options, watch: Watch): Promise<Solution>;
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

export function sentFile(file: File): Solvable {
  const { name } = file;
  return {
    name,
    preview: (options) => post("page/preview", file, queryOf(options)),
    solve: (options, watch) => announced(name, post("solutions", file, { name, ...queryOf(options) }, watch)),
  };
}

export function storedFile({ id, name }: Entry): Solvable {
  const route = `page/solutions/${id}`;
  return {
    name,
    preview: (options) => call(`${route}/preview`, { query: queryOf(options) }),
    solve: (options, watch) =>
      announced(
        name,
        call(`${route}/again`, { method: "POST", query: queryOf(options), signal: watch.signal }),
      ),
  };
}

/** Makes a solution known to the rest of the page, or puts the file's name before a fault in it. */
async function announced(name: string, solving: Promise<Solution>) {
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
