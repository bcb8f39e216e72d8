// For wires with one weight: switches between the minimum and the maximum spanning tree.

import { useId } from "preact/hooks";
import type { Options } from "../api/types";
import { isMinimumTree } from "../format";
import type { AdviceActions } from "./AdviceLink";

const TREES = [
  { label: "Minimum", cheapest: true },
  { label: "Maximum", cheapest: false },
];

interface Props {
  options: Options;
  apply: AdviceActions["apply"];
  disabled?: boolean;
}

export function TreeSwitch({ options, apply, disabled }: Props) {
  const isMinimum = isMinimumTree(options);
  const group = useId(); // the chooser's switch can be on the screen with the answer's
  return (
    <fieldset class="radios tree-switch row" aria-label="Spanning tree" disabled={disabled}>
      {TREES.map(({ label, cheapest }) => (
        <label class="row">
          <input
            type="radio"
            name={group}
            checked={cheapest === isMinimum}
            onChange={() => apply({ cheapest, failure_rate: false })}
          />
          {label}
        </label>
      ))}
    </fieldset>
  );
}
