// Lets the user choose the sheet, the delimiter, the columns and the options, beside the file's first rows.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Solvable } from "../api/solvable";
import type { Options, Preview } from "../api/types";
import { handleSubmit } from "../common/inputs";
import { Status } from "../common/Status";
import { TreeSwitch } from "../common/TreeSwitch";
import { type Choices, type InitialChoices, useChoices } from "./choices";
import { FirstRows } from "./FirstRows";
import { ParsingFields, SheetField } from "./ParsingFields";
import { hintOnUnits } from "./units";

const PLACE_ROLES = ["From", "To"];

const rolesFor = (oneWeight: boolean) => [
  ...PLACE_ROLES,
  ...(oneWeight ? ["Weight"] : ["Reliability", "Cost"]),
];

const TWO_VALUE_SWITCHES = [
  {
    option: "failure_rate",
    label: "The reliability is a failure rate",
    hint: "Lower is better: the highest burns.",
  },
  { option: "cheapest", label: "Find the cheapest order", hint: "Leave the least cost standing." },
] as const;

const SKIP_SWITCH = {
  option: "skip_bad_rows",
  label: "Skip bad rows",
  hint: "Those with a missing value, or one place at both ends.",
} as const;

const idColumnOf = ({ idColumn, foundIdColumn }: Choices) => idColumn ?? foundIdColumn ?? null;

interface Props {
  file: Solvable;
  start: InitialChoices;
  /** Whether the function has asked for nothing but the sheet. */
  asksOnlySheet: boolean;
  onChosen: (options: Options) => void;
  onEdit: () => void;
  onCancel: () => void;
}

export function Chooser({ file, start, asksOnlySheet, onChosen, onEdit, onCancel }: Props) {
  const choices = useChoices(file, start);
  const { loaded, preview, hasRows, options, edit } = choices;
  const hasChoices = !asksOnlySheet && choices.hasEnoughColumns;
  const canSolve = !loaded.busyText && (asksOnlySheet ? hasRows : hasChoices);

  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current!.focus(), []);

  function submit() {
    if (!preview || !canSolve) return;
    onChosen(asksOnlySheet ? { ...start.options, sheet: preview.sheet } : choices.toSend(preview));
  }

  function title() {
    if (asksOnlySheet) return "Which sheet holds the wires?";
    if (preview?.is_matrix) return "This file holds a matrix, and each entry is a wire";
    return hasChoices || loaded.busyText ? "Which columns hold the wires?" : "How is this file laid out?";
  }

  const fields = { preview: loaded.value, options, edit };
  const isFirstLoad = loaded.value === undefined && loaded.refusal === undefined;
  return (
    <form
      id="chooser"
      class="stack"
      aria-labelledby="chooser-title"
      onChange={onEdit}
      onSubmit={handleSubmit(submit)}
    >
      <h2 id="chooser-title" tabindex={-1} ref={heading}>
        {title()}
      </h2>
      {asksOnlySheet && (
        <div class="fields">
          <SheetField {...fields} />
        </div>
      )}
      {!asksOnlySheet && !isFirstLoad && <ParsingFields {...fields} />}
      {preview && hasRows && (
        <FirstRows
          preview={preview}
          roles={hasChoices ? rolesFor(choices.oneWeight) : []}
          picks={choices.picks}
          idColumn={hasChoices ? idColumnOf(choices) : null}
        />
      )}
      <Status of={loaded} actions={{ apply: edit, choose: null }} />
      {preview && !hasRows && <Notice text="No row here could be a wire." />}
      {hasRows && !asksOnlySheet && !hasChoices && (
        <Notice text="A wire needs at least three columns. Choose the delimiter that separates them." />
      )}
      {preview && hasChoices && !preview.is_matrix && <Roles preview={preview} choices={choices} />}
      {hasChoices && <Switches choices={choices} />}
      <div class="row">
        <button class="primary" disabled={!canSolve}>
          {asksOnlySheet ? "Solve this sheet" : "Solve with these"}
        </button>
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </form>
  );
}

function Roles({ preview, choices }: { preview: Preview; choices: Choices }) {
  const { picks, oneWeight, setOneWeight } = choices;
  const unitsHint = hintOnUnits(preview, [...picks.slice(0, PLACE_ROLES.length), idColumnOf(choices)]);
  return (
    <>
      <fieldset class="radios row" aria-label="What each wire has">
        <label class="row">
          <input type="radio" name="values" checked={!oneWeight} onChange={() => setOneWeight(false)} />A
          reliability and a cost
        </label>
        <label class="row">
          <input type="radio" name="values" checked={oneWeight} onChange={() => setOneWeight(true)} />
          One weight, for a spanning tree
        </label>
      </fieldset>
      <div class="fields roles">
        {rolesFor(oneWeight).map((name, role) => (
          <div>
            <label for={`choose-${role}`}>{name}</label>
            <select
              id={`choose-${role}`}
              required
              value={picks[role] ?? ""}
              onChange={(event) => choices.pick(role, Number(event.currentTarget.value))}
            >
              <option value="" disabled selected={picks[role] === null}>
                Choose…
              </option>
              {preview.columns.map((column, index) => {
                const isOffered = column.has_numbers || PLACE_ROLES.includes(name) || index === picks[role];
                return isOffered && <option value={index}>{column.name}</option>;
              })}
            </select>
          </div>
        ))}
        <IdField preview={preview} choices={choices} />
      </div>
      {unitsHint && <Notice text={unitsHint} />}
    </>
  );
}

function IdField({ preview: { columns }, choices }: { preview: Preview; choices: Choices }) {
  const { idColumn, foundIdColumn: found, pickIds } = choices;
  const foundName = typeof found === "number" ? columns[found].name : "none";
  return (
    <div>
      <label for="choose-ids">Id</label>
      <select
        id="choose-ids"
        value={idColumn ?? ""}
        onChange={({ currentTarget: { value } }) => pickIds(value === "" ? null : Number(value))}
      >
        <option value="">{found === undefined ? "Auto" : `Auto: ${foundName}`}</option>
        {columns.map(({ name }, index) => (
          <option value={index}>{name}</option>
        ))}
      </select>
    </div>
  );
}

function Switches({ choices: { options, edit, oneWeight, rateName, needsSkipping } }: { choices: Choices }) {
  const switches = oneWeight ? [SKIP_SWITCH] : [...TWO_VALUE_SWITCHES, SKIP_SWITCH];
  const rateHint = options.failure_rate
    ? "If higher is better, untick the first box."
    : "If lower is better, tick the first box.";
  const skipHint = options.skip_bad_rows
    ? "“Skip bad rows” leaves them out, and a note will say which."
    : "Tick “Skip bad rows” to leave them out.";
  return (
    <>
      <div class="switches">
        {oneWeight && (
          <div>
            <TreeSwitch options={options} apply={edit} />
            <small class="muted">Which spanning tree to find.</small>
          </div>
        )}
        {switches.map(({ option, label, hint }) => (
          <label key={option} class="switch">
            <input
              type="checkbox"
              checked={options[option]}
              onChange={(event) => edit({ [option]: event.currentTarget.checked })}
            />
            <span>
              {label} <small class="muted">{hint}</small>
            </span>
          </label>
        ))}
      </div>
      {rateName && <Notice text={`“${rateName}” sounds like a failure rate. ${rateHint}`} />}
      {needsSkipping && <Notice text={`With these columns, some rows cannot be wires. ${skipHint}`} />}
    </>
  );
}

function Notice({ text }: { text: string }) {
  return (
    <p class="notice" role="status">
      {text}
    </p>
  );
}
