// The function's advice on a note or a refusal, in the page's words, with the control that follows it.

import type { Advice, Options } from "../service/replies";
import { capitalised, listed } from "../words";

/** How a screen can follow advice. */
export interface Ways {
  /** Solves again with these options changed. */
  apply(change: Partial<Options>): void;
  /** Opens the chooser. Null where there is none to open. */
  choose: (() => void) | null;
}

interface Control {
  words: string;
  follow: () => void;
}

export function Remedy({ advice, ways }: { advice: Advice | null | undefined; ways: Ways }) {
  const control = advice && controlFor(advice.options, ways);
  if (!control) return null;
  const { condition } = advice;
  return (
    <span class="screen-only">
      {condition && `If ${condition}, `}
      <button class="link" type="button" onClick={control.follow}>
        {condition ? `${control.words}.` : capitalised(control.words)}
      </button>
    </span>
  );
}

function controlFor({ columns, ...others }: Advice["options"], { apply, choose }: Ways): Control | null {
  const leavesChoice = columns === null || others.sheet === null;
  if (leavesChoice) return choose && { words: "choose the columns", follow: choose };
  if (columns) {
    const names = columns.split(","); // a header with a comma is given by its position
    return { words: `read the columns ${listed(names)}`, follow: () => apply({ ...others, columns: names }) };
  }
  if (others.failure_rate) return { words: "read it as a failure rate", follow: () => apply(others) };
  if (others.skip_bad_rows) return { words: "leave out the bad rows", follow: () => apply(others) };
  return null;
}
