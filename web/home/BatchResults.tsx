// Lists the files that were sent together, each with its cost or with why it has none.

import { useEffect, useRef } from "preact/hooks";
import { hashOf } from "../address";
import { hasCode } from "../api/client";
import type { Solvable, Solved } from "../api/solvable";
import { RefusalText, Status } from "../common/Status";
import { describeEntrySwitches, formatCost, isRounded, plural } from "../format";
import type { Batch, BatchRow } from "./batch";

interface Props {
  batch: Batch;
  /** Solves one file as if it had been sent alone, with the chooser and the advice. */
  solveAlone: (file: Solvable) => void;
}

export function BatchResults({ batch: { rows, task, clear }, solveAlone }: Props) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.scrollIntoView({ block: "nearest" });
  }, [rows.length]);

  if (rows.length === 0) return null;
  const solvedCount = rows.filter(({ solution }) => solution).length;
  return (
    <section id="batch" aria-labelledby="batch-title">
      <div class="row">
        <h2 id="batch-title" aria-live="polite" ref={heading}>
          Solved {solvedCount} of {plural(rows.length, "file")}
        </h2>
        {!task.busyText && (
          <button class="link" type="button" onClick={clear}>
            Close this list
          </button>
        )}
      </div>
      <Status of={task} />
      <ul>
        {rows.map((row) => (
          <li class="row">
            {row.solution ? (
              <SolvedFile name={row.file.name} solution={row.solution} />
            ) : (
              <UnsolvedFile row={row} isQueued={Boolean(task.busyText)} solveAlone={solveAlone} />
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

function SolvedFile({ name, solution }: { name: string; solution: Solved }) {
  const { id, cost_text: cost } = solution;
  const warnings = (solution.note_details ?? []).filter(({ kind }) => kind !== "reading");
  const facts = [plural(solution.wire_count, "wire"), ...describeEntrySwitches(solution)];
  if (warnings.length > 0) facts.push(plural(warnings.length, "note"));
  if (solution.resentAs)
    facts.push(solution.name === name ? "stored already" : `stored already as ${solution.name}`);
  return (
    <>
      <div>
        <a href={hashOf({ screen: "solution", id })}>{name}</a>
        <small class="muted">{facts.join(" · ")}</small>
      </div>
      <span title={cost}>
        cost {isRounded(cost) && "≈ "}
        {formatCost(cost)}
      </span>
    </>
  );
}

function UnsolvedFile(props: { row: BatchRow; isQueued: boolean; solveAlone: Props["solveAlone"] }) {
  const { file, refusal } = props.row;
  const isWaiting = props.isQueued && !refusal;

  function reason() {
    if (!refusal) return isWaiting ? "Waiting" : "Not solved";
    if (hasCode(refusal, "choose_sheet")) return "It is not clear which sheet holds the wires.";
    if (hasCode(refusal, "choose_columns")) return "It is not clear which columns hold the wires.";
    return <RefusalText refusal={refusal} />;
  }

  return (
    <>
      <div>
        <strong>{file.name}</strong>
        <small class={refusal ? "refused" : "muted"}>{reason()}</small>
      </div>
      {!isWaiting && (
        <button
          class="link"
          type="button"
          aria-label={`Open ${file.name}`}
          onClick={() => props.solveAlone(file)}
        >
          Open
        </button>
      )}
    </>
  );
}
