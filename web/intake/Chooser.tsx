// Settles the sheet, the columns and the options, with the file's first rows in view.

import { useLayoutEffect, useRef } from "preact/hooks";
import { submitting } from "../parts/inputs";
import { Status } from "../parts/Status";
import type { Options, Preview } from "../service/replies";
import type { Solvable } from "../service/solving";
import { type Picks, type Start, useChoices } from "./choices";

const ROLES = [
  { name: "From", needsNumbers: false },
  { name: "To", needsNumbers: false },
  { name: "Reliability", needsNumbers: true },
  { name: "Cost", needsNumbers: true },
];

const SWITCHES = [
  {
    option: "failure_rate",
    label: "The reliability is a failure rate",
    hint: "Lower is better: the highest burns.",
  },
  { option: "cheapest", label: "Find the cheapest order", hint: "Leave the least cost standing." },
  {
    option: "skip_bad_rows",
    label: "Skip bad rows",
    hint: "Those with a missing value, or one place at both ends.",
  },
] as const;

interface Props {
  file: Solvable;
  start: Start;
  onChosen: (options: Options) => void;
  onEdit: () => void;
  onCancel: () => void;
}

export function Chooser({ file, start, onChosen, onEdit, onCancel }: Props) {
  const choices = useChoices(file, start);
  const { loaded, ready, picks, options, edit } = choices;
  const preview = loaded.value;

  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current!.focus(), []);

  function submit() {
    if (ready) onChosen(choices.toSend(ready));
  }

  return (
    <form
      id="chooser"
      class="stack"
      aria-labelledby="chooser-title"
      onChange={onEdit}
      onSubmit={submitting(submit)}
    >
      <h2 id="chooser-title" tabindex={-1} ref={heading}>
        {ready?.is_matrix
          ? `${file.name} holds a matrix, and each entry is a wire`
          : `Which columns of ${file.name} hold the wires?`}
      </h2>
      <div class="roles">
        {preview && preview.sheets.length > 1 && (
          <div>
            <label for="choose-sheet">Sheet</label>
            <select
              id="choose-sheet"
              value={options.sheet ?? preview.sheet ?? ""}
              onChange={(event) => edit({ sheet: event.currentTarget.value })}
            >
              {preview.sheets.map((name) => (
                <option value={name}>{name}</option>
              ))}
            </select>
          </div>
        )}
        {ready && !ready.is_matrix && <Roles preview={ready} picks={picks} onPick={choices.pick} />}
      </div>
      <Status of={loaded} />
      {ready && <FirstRows preview={ready} picks={picks} />}
      {choices.isEmpty && (
        <p class="notice" role="status">
          No row here could be a wire.
        </p>
      )}
      <Switches options={options} onEdit={edit} />
      {choices.rateName && (
        <p class="notice" role="status">
          “{choices.rateName}” sounds like a failure rate.{" "}
          {options.failure_rate
            ? "If higher is better, untick the first box."
            : "If lower is better, tick the first box."}
        </p>
      )}
      {choices.needsSkipping && (
        <p class="notice" role="status">
          With these columns, some rows cannot be wires.{" "}
          {options.skip_bad_rows
            ? "“Skip bad rows” leaves them out, and a note will say which."
            : "Tick “Skip bad rows” to leave them out."}
        </p>
      )}
      <div class="row">
        <button class="primary" disabled={!ready}>
          Solve with these
        </button>
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </form>
  );
}

function Roles({
  preview,
  picks,
  onPick,
}: {
  preview: Preview;
  picks: Picks;
  onPick: (picks: Picks) => void;
}) {
  return ROLES.map(({ name, needsNumbers }, role) => (
    <div>
      <label for={`choose-${role}`}>{name}</label>
      <select
        id={`choose-${role}`}
        required
        value={picks[role] ?? ""}
        onChange={(event) => onPick(picks.with(role, Number(event.currentTarget.value)))}
      >
        <option value="" disabled>
          Choose…
        </option>
        {preview.columns.map((column, index) => {
          const isOffered = column.has_numbers || !needsNumbers || index === preview.guess[role];
          return isOffered && <option value={index}>{column.name}</option>;
        })}
      </select>
    </div>
  ));
}

function FirstRows({ preview, picks }: { preview: Preview; picks: Picks }) {
  const headers = useRef<HTMLTableRowElement>(null);
  const shownPicks = useRef(picks);
  useLayoutEffect(() => {
    const justPicked = picks.find((column, role) => column !== shownPicks.current[role]);
    shownPicks.current = picks;
    const header = headers.current!.cells[justPicked ?? -1];
    header?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [picks]);

  const rolesOf = (column: number) =>
    ROLES.filter((_, role) => picks[role] === column).map(({ name }) => name);
  const classOf = (column: number) => (picks.includes(column) ? "picked" : undefined);
  return (
    <div class="first-rows" role="region" aria-label="The first rows" tabindex={0}>
      <table>
        <thead>
          <tr ref={headers}>
            {preview.columns.map(({ name }, column) => (
              <th scope="col" class={classOf(column)}>
                <small>{rolesOf(column).join(", ")}</small>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {preview.rows.map((row) => (
            <tr>
              {row.map((cell, column) => (
                <td class={classOf(column)}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Switches({ options, onEdit }: { options: Options; onEdit: (change: Partial<Options>) => void }) {
  return (
    <div class="switches">
      {SWITCHES.map(({ option, label, hint }) => (
        <label>
          <input
            type="checkbox"
            checked={options[option]}
            onChange={(event) => onEdit({ [option]: event.currentTarget.checked })}
          />
          <span>
            {label} <small class="muted">{hint}</small>
          </span>
        </label>
      ))}
    </div>
  );
}
