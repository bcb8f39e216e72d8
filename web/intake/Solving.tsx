// A file on its way to a solution: the progress, the refusals, and the chooser where one is needed.

import { useEffect, useRef, useState } from "preact/hooks";
import type { Ways } from "../parts/Remedy";
import { Status } from "../parts/Status";
import { type Task, useTask } from "../parts/work";
import type { Options, Solution } from "../service/replies";
import { type Solvable, needsChoice } from "../service/solving";
import { Chooser } from "./Chooser";

interface Attempt {
  file: Solvable;
  options: Options;
  /** Why the chooser is open, if it is: the function asked, or the user wants a change. */
  choosing: "asked" | "wanted" | null;
}

export interface Solver {
  attempt: Attempt | null;
  task: Task;
  solve(file: Solvable, options: Options): void;
  choose(attempt: Attempt): void;
  cancel(): void;
}

export function useSolving(onSolved: (solution: Solution) => void): Solver {
  const [attempt, setAttempt] = useState<Attempt | null>(null);
  const task = useTask();

  function solve(file: Solvable, options: Options) {
    const choosing = attempt?.file === file ? attempt.choosing : null;
    setAttempt({ file, options, choosing });
    task.run(`Solving ${file.name}…`, async (watch) => {
      try {
        const solution = await file.solve(options, watch);
        setAttempt(null);
        onSolved(solution);
      } catch (error) {
        if (!needsChoice(error)) throw error;
        setAttempt({ file, options, choosing: "asked" });
        if (choosing) throw error; // the chooser is open already, so say what is wrong with the choice
      }
    });
  }

  function choose(opened: Attempt) {
    task.clear();
    setAttempt(opened);
  }

  function cancel() {
    task.clear();
    setAttempt(null);
  }

  return { attempt, task, solve, choose, cancel };
}

export function Solving({ id, of: { attempt, task, solve, choose, cancel } }: { id: string; of: Solver }) {
  const end = useRef<HTMLDivElement>(null);
  const { refusal } = task;
  useEffect(() => {
    if (refusal) end.current!.scrollIntoView({ block: "nearest" });
  }, [refusal]);

  /** A refusal, and its remedy, are about the choices that were sent. */
  function dropRefusal() {
    if (refusal) task.clear();
  }

  function waysFor(refused: Attempt): Ways {
    const openChooser = () => choose({ ...refused, choosing: "asked" });
    return {
      apply: (change) => solve(refused.file, { ...refused.options, ...change }),
      choose: refused.choosing ? null : openChooser,
    };
  }

  return (
    <div ref={end}>
      {attempt?.choosing && (
        <Chooser
          file={attempt.file}
          start={{ options: attempt.options, wasSolved: attempt.choosing === "wanted" }}
          onChosen={(options) => solve(attempt.file, options)}
          onEdit={dropRefusal}
          onCancel={cancel}
        />
      )}
      <Status id={id} of={task} ways={attempt ? waysFor(attempt) : undefined} />
    </div>
  );
}
