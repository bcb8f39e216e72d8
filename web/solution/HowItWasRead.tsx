// Says in one line how the file was read, with any warnings below it.

import { useEffect, useRef } from "preact/hooks";
import type { Note, Options, Solution } from "../api/types";
import { type AdviceActions, AdviceLink } from "../common/AdviceLink";
import {
  capitalised,
  describeColumns,
  describeOverrides,
  describeSwitches,
  withoutTreeOptions,
} from "../format";
import { Notes } from "./Notes";

interface Props {
  solution: Solution;
  hasOneWeight: boolean;
  isChanging: boolean;
  onChange: () => void;
  apply: AdviceActions["apply"];
}

export function HowItWasRead({ solution, hasOneWeight, isChanging, onChange, apply }: Props) {
  const change = useRef<HTMLButtonElement>(null);
  const wasChanging = useRef(false);
  useEffect(() => {
    if (wasChanging.current && !isChanging) change.current!.focus();
    wasChanging.current = isChanging;
  }, [isChanging]);

  const notes = solution.note_details ?? [];
  const reading = notes.find(({ kind }) => kind === "reading");
  // With one weight, the heading above the cost says which spanning tree it is.
  const options = hasOneWeight ? withoutTreeOptions(solution.options) : solution.options;
  // The note names the delimiter and the ids.
  const notNoted = { ...options, delimiter: null, id_column: reading ? null : options.id_column };
  const overrides = describeOverrides(notNoted).map(({ words }) => words);
  const line = [...howRead(solution, reading), ...overrides, ...switchesNotNoted(options, notes)].join(" · ");
  const actions = { apply, choose: onChange, disabled: isChanging };
  return (
    <>
      <p id="reading" class="muted small">
        {capitalised(line)}. <AdviceLink advice={reading?.advice} actions={actions} />{" "}
        <button class="link" type="button" aria-expanded={isChanging} onClick={onChange} ref={change}>
          Change
        </button>
      </p>
      <Notes notes={notes.filter((note) => note !== reading)} hasOneWeight={hasOneWeight} actions={actions} />
    </>
  );
}

/** Returns the phrases on how the file was read. A classic file has no note, so it gets a default. */
function howRead(solution: Solution, reading: Note | undefined) {
  if (!reading) {
    const choices = describeColumns(solution);
    return choices.length > 0 ? choices : ["read as from, to, reliability, cost"];
  }
  // Release 1.0 stored no columns, and its note does not name those that were chosen.
  const unnamed = solution.columns ? null : solution.options.columns;
  return unnamed ? [reading.fact, `columns ${unnamed.join(", ")}`] : [reading.fact];
}

function switchesNotNoted(options: Options, notes: Note[]) {
  const kinds = new Set(notes.map(({ kind }) => kind));
  return describeSwitches({
    ...options,
    failure_rate: options.failure_rate && !kinds.has("reading"),
    skip_bad_rows: options.skip_bad_rows && !kinds.has("left_out"),
  });
}
