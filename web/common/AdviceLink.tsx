// Shows the advice of a note or a refusal as a link that applies it.

import type { Advice, Options } from "../api/types";
import { capitalised, delimiterName, joinWithAnd } from "../format";

/** What a screen can do to follow advice. */
export interface AdviceActions {
  /** Solves again with these options changed. */
  apply(change: Partial<Options>): void;
  /** Opens the chooser. Null where there is none to open. */
  choose: (() => void) | null;
  /** Whether advice cannot be followed for now. */
  disabled?: boolean;
}

interface AdviceControl {
  words: string;
  follow: () => void;
}

export function AdviceLink({
  advice,
  actions,
}: {
  advice: Advice | null | undefined;
  actions: AdviceActions;
}) {
  const control = advice && controlFor(advice.options, actions);
  if (!control) return null;
  const { condition } = advice;
  return (
    <span class="screen-only">
      {condition && `If ${condition}, `}
      <button class="link" type="button" disabled={actions.disabled} onClick={control.follow}>
        {condition ? `${control.words}.` : capitalised(control.words)}
      </button>
    </span>
  );
}

/** The options whose value advice can leave to the user. */
const LEFT_TO_USER = [
  { option: "sheet", words: "choose the sheet" },
  { option: "delimiter", words: "choose the delimiter" },
  { option: "header", words: "choose the header line" },
  { option: "columns", words: "choose the columns" },
  { option: "id_column", words: "choose the column of ids" },
  { option: "missing", words: "choose the value that means no wire" },
] as const;

const choiceIn = (options: Advice["options"]) => LEFT_TO_USER.find(({ option }) => options[option] === null);

/** Returns whether the advice's link opens the chooser. */
export const opensChooser = (advice: Advice | null | undefined) =>
  Boolean(advice && choiceIn(advice.options));

function controlFor(options: Advice["options"], { apply, choose }: AdviceActions): AdviceControl | null {
  const choice = choiceIn(options);
  if (choice) return choose && { words: choice.words, follow: choose };
  const change = changeFor(options);
  const words = describeChange(change);
  return words ? { words, follow: () => apply(change) } : null;
}

/** The options for a matrix cannot be given with those for a list of wires, so each kind clears the other. */
const AS_LIST = { matrix: false, missing: null };
const AS_MATRIX = { columns: null, strict: false, id_column: null };

/** Turns advice into the change of options that follows it. */
export function changeFor({ columns, missing, ...others }: Advice["options"]): Partial<Options> {
  // A header with a comma is given by its position, so splitting at commas is safe.
  if (columns) return { ...others, columns: columns.split(","), ...AS_LIST };
  if (others.id_column) return { ...others, ...AS_LIST };
  if (missing !== undefined) return { ...others, missing: String(missing), ...AS_MATRIX };
  return others.matrix ? { ...others, ...AS_MATRIX } : others;
}

export function describeChange(change: Partial<Options>) {
  const { columns, id_column: idColumn, sheet, delimiter, header, matrix, missing } = change;
  if (columns) return `read the columns ${joinWithAnd(columns)}`;
  if (idColumn) return `take the ids from “${idColumn}”`;
  if (sheet) return `read the sheet “${sheet}”`;
  if (delimiter) return `split at each ${delimiterName(delimiter)}`;
  if (missing === "none") return "read each 0 as a wire";
  if (missing) return `read it as a matrix in which ${missing} means no wire`;
  if (matrix && header) return `read it as a matrix with its labels on line ${header}`;
  if (matrix) return "read it as a matrix";
  if (header === 0) return "read it with no header";
  if (header) return `take line ${header} as the header`;
  if (change.failure_rate) return "read it as a failure rate";
  if (change.skip_bad_rows) return "leave out the bad rows";
  return null;
}
