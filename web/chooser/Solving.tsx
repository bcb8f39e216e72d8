// Sends a file to be solved, and shows the progress, any refusal, and the chooser if it is needed.

import { useEffect, useRef, useState } from "preact/hooks";
import { hasCode } from "../api/client";
import type { Solvable, Solved } from "../api/solvable";
import type { Options } from "../api/types";
import { type AdviceActions, opensChooser } from "../common/AdviceLink";
import { RefusalText, Status } from "../common/Status";
import { type Task, useTask } from "../common/tasks";
import { Chooser } from "./Chooser";

interface Attempt {
  file: Solvable;
  options: Options;
  /** Why the chooser is open: to ask for the sheet, after a refusal, or after Change. Null if closed. */
  choosing: "sheet" | "refused" | "change" | null;
}

interface SolvingState {
  attempt: Attempt | null;
  task: Task;
  solve(file: Solvable, options: Options): void;
  choose(attempt: Attempt): void;
  cancel(): void;
}

/** The attempt lasts, and can be cancelled, until `onSolved` has finished. */
type SolvedHandler = (solution: Solved, file: Solvable, signal: AbortSignal) => void | Promise<void>;

export function useSolving(onSolved: SolvedHandler): SolvingState {
  const [attempt, setAttempt] = useState<Attempt | null>(null);
  const task = useTask();

  function solve(file: Solvable, options: Options) {
    const choosing = attempt?.file === file ? attempt.choosing : null;
    setAttempt({ file, options, choosing });
    task.run(`Solving ${file.name}…`, async (transfer) => {
      try {
        const solution = await file.solve(options, transfer);
        await onSolved(solution, file, transfer.signal);
        setAttempt(null);
      } catch (error) {
        const question = chooserModeFor(error);
        const isNextQuestion = choosing === null || (choosing === "sheet" && question === "refused");
        if (!question || !isNextQuestion) throw error;
        setAttempt({ file, options, choosing: question });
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

function chooserModeFor(error: unknown) {
  if (hasCode(error, "choose_sheet")) return "sheet";
  return hasCode(error, "choose_columns") ? "refused" : null;
}

interface Props {
  id: string;
  of: SolvingState;
  /** Whether the text that was sent has been edited since. A refusal then stays, but without its links. */
  isOutOfDate?: boolean;
}

export function Solving({ id, of: { attempt, task, solve, choose, cancel }, isOutOfDate }: Props) {
  const end = useRef<HTMLDivElement>(null);
  const { refusal } = task;
  useEffect(() => {
    if (refusal) end.current!.scrollIntoView({ block: "nearest" });
  }, [refusal]);

  function actionsFor(refused: Attempt): AdviceActions {
    const showsAllChoices = refused.choosing !== null && refused.choosing !== "sheet";
    return {
      apply: (change) => solve(refused.file, { ...refused.options, ...change }),
      choose: showsAllChoices ? null : () => choose({ ...refused, choosing: "refused" }),
    };
  }

  if (isOutOfDate && refusal) {
    return (
      <div id={id} class="status" ref={end}>
        <p class="notice stale">
          Before your last edit: <RefusalText refusal={refusal} />
        </p>
      </div>
    );
  }

  const actions = attempt ? actionsFor(attempt) : undefined;
  const mayBeMisread = hasCode(refusal, "bad_input") && !opensChooser(refusal.advice);
  return (
    <div ref={end}>
      {attempt?.choosing && (
        <Chooser
          key={attempt.choosing}
          file={attempt.file}
          start={{ options: attempt.options, wasSolved: attempt.choosing === "change" }}
          asksOnlySheet={attempt.choosing === "sheet"}
          onChosen={(options) => solve(attempt.file, options)}
          onEdit={task.clear} // a reply, a refusal and its advice are about the choices that were sent
          onCancel={cancel}
        />
      )}
      <Status id={id} of={task} actions={actions}>
        {mayBeMisread && actions?.choose && (
          <button type="button" onClick={actions.choose}>
            Change how it is read
          </button>
        )}
      </Status>
    </div>
  );
}
