// Solves several files, one after the other. A file that is refused does not stop the rest.

import { useState } from "preact/hooks";
import { type Refusal, hasCode } from "../api/client";
import { NO_OPTIONS, type Solvable, type Solved } from "../api/solvable";
import { refusalOf, useTask } from "../common/tasks";

export interface BatchRow {
  file: Solvable;
  solution?: Solved;
  refusal?: Refusal;
}

export function useBatch() {
  const [rows, setRows] = useState<BatchRow[]>([]);
  const task = useTask();

  function record(result: BatchRow) {
    setRows((earlier) => earlier.map((row) => (row.file === result.file ? result : row)));
  }

  /** Solves these files, after those that still wait from an earlier drop. */
  function add(files: Solvable[]) {
    const waiting = task.busyText ? rows.filter((row) => !row.solution && !row.refusal) : [];
    const queue = [...waiting.map(({ file }) => file), ...files];
    setRows([...rows, ...files.map((file) => ({ file }))]);
    task.run("Solving…", async ({ signal, report }) => {
      for (; queue.length > 0; queue.shift()) {
        const [file] = queue;
        const busyText = `Solving ${file.name}…`;
        report(busyText);
        try {
          const transfer = { signal, report: (text = busyText, fraction?: number) => report(text, fraction) };
          record({ file, solution: await file.solve(NO_OPTIONS, transfer) });
        } catch (error) {
          if (signal.aborted || hasCode(error, "unauthorized")) throw error;
          record({ file, refusal: refusalOf(error) });
        }
      }
    });
  }

  function clear() {
    task.clear();
    setRows([]);
  }

  return { rows, task, add, record, clear };
}

export type Batch = ReturnType<typeof useBatch>;
