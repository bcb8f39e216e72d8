// For wires with one weight: switches between the minimum and the maximum spanning tree.

import type { Ways } from "../parts/Remedy";

const TREES = [
  { label: "Minimum", cheapest: true },
  { label: "Maximum", cheapest: false },
];

export function TreeSwitch({ isMinimum, apply }: { isMinimum: boolean; apply: Ways["apply"] }) {
  return (
    <fieldset id="tree-switch" class="row" aria-label="Spanning tree">
      {TREES.map(({ label, cheapest }) => (
        <label class="row">
          <input
            type="radio"
            name="tree"
            checked={cheapest === isMinimum}
            onChange={() => apply({ cheapest, failure_rate: false })}
          />
          {label}
        </label>
      ))}
    </fieldset>
  );
}
