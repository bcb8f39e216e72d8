// The editor's options. One that advice has set is shown as a ticked box, so that it can be turned off.

import type { Options } from "../api/types";
import type { AdviceActions } from "../common/AdviceLink";
import { TreeSwitch } from "../common/TreeSwitch";
import { capitalised, describeOverrides } from "../format";

const SWITCHES = [
  { option: "failure_rate", label: "Failure rates" },
  { option: "cheapest", label: "Cheapest order" },
] as const;

interface Props {
  options: Options;
  /** Null until the text has been read. */
  hasOneWeight: boolean | null;
  apply: AdviceActions["apply"];
}

export function OptionControls({ options, hasOneWeight, apply }: Props) {
  const overrides = describeOverrides(options);
  if (options.columns) overrides.push({ option: "columns", words: `columns ${options.columns.join(", ")}` });
  if (options.skip_bad_rows) overrides.push({ option: "skip_bad_rows", words: "skip bad rows" });
  return (
    <div class="row small">
      {hasOneWeight && <TreeSwitch options={options} apply={apply} />}
      {hasOneWeight === false &&
        SWITCHES.map(({ option, label }) => (
          <label class="row">
            <input
              type="checkbox"
              checked={options[option]}
              onChange={() => apply({ [option]: !options[option] })}
            />
            {label}
          </label>
        ))}
      {overrides.map(({ option, words }) => (
        <label key={option} class="row">
          <input type="checkbox" checked onChange={() => apply({ [option]: null })} />
          {capitalised(words)}
        </label>
      ))}
    </div>
  );
}
