// Holds the chooser's state: the user's own choices, and our guesses where they have made none.

import { useCallback, useRef, useState } from "preact/hooks";
import { NO_OPTIONS, type Solvable } from "../api/solvable";
import type { Options, Preview } from "../api/types";
import { useLoad } from "../common/tasks";
import { COST, type Picked, type Picks, RELIABILITY, guessedRoles, pickedIn } from "./picks";

/** The options with which the chooser opens. */
export interface InitialChoices {
  options: Options;
  /** Whether the file has a solution with them. If not, it was refused. */
  wasSolved: boolean;
}

/** Returns the options that describe one sheet, and say nothing about another. */
function sheetOptionsOf({ header, matrix, missing }: Partial<Options>) {
  return { header: header ?? null, matrix: matrix ?? false, missing: missing ?? null };
}

/** Returns the options that decide which rows and columns there are. */
function parsingOptionsOf(options: Options) {
  return { sheet: options.sheet, delimiter: options.delimiter ?? null, ...sheetOptionsOf(options) };
}

/** Loads the first rows. `first` is the preview under the options with which the chooser opened. */
function usePreview(file: Solvable, start: Options, now: Options) {
  const parsing = parsingOptionsOf(now);
  const hasFirstParsing = JSON.stringify(parsing) === JSON.stringify(parsingOptionsOf(start));
  const { sheet, delimiter, header, matrix, missing } = parsing;
  const first = useRef<Preview | null>(null);
  const load = useCallback(
    async (signal: AbortSignal) => {
      const chosen = hasFirstParsing ? { columns: start.columns, id_column: start.id_column } : {};
      const options = { ...NO_OPTIONS, sheet, delimiter, header, matrix, missing, ...chosen };
      const preview = await file.preview(options, signal);
      if (hasFirstParsing) first.current = preview;
      return preview;
    },
    [file, start, sheet, delimiter, header, matrix, missing, hasFirstParsing],
  );
  return { loaded: useLoad("Reading the first rows…", load), first: first.current, hasFirstParsing };
}

/** Returns the columns that the options name. The user picked them before the chooser was opened. */
function pickedBefore({ columns, id_column: idColumn }: Options, first: Preview): Picked {
  return {
    among: first,
    roles: columns ? guessedRoles(first) : null,
    idColumn: idColumn ? first.id_column : null,
  };
}

export function useChoices(file: Solvable, startNow: InitialChoices) {
  const [start] = useState(startNow);
  const [edits, setEdits] = useState<Partial<Options>>({});
  const [pickedHere, setPicked] = useState<Picked | null>(null);
  const otherSheets = useRef(new Map<string | null, { options: Partial<Options>; picked: Picked | null }>());

  const edited = { ...start.options, ...edits };
  const { loaded, first, hasFirstParsing } = usePreview(file, start.options, edited);
  const preview = loaded.refusal ? undefined : loaded.value;
  const hasRows = preview !== undefined && preview.rows.length > 0;
  const hasEnoughColumns = hasRows && preview.columns.length > RELIABILITY;

  const before = first && pickedBefore(start.options, first);
  const picked = pickedHere ?? before;
  const applicable = preview && pickedIn(preview, picked);
  const roles = applicable?.roles ?? (preview && guessedRoles(preview));
  const picks = roles?.picks ?? [];
  const oneWeight = roles?.oneWeight ?? false;
  const idColumn = applicable?.idColumn ?? null;

  const isGuess = picks.every((column, role) => column === preview?.guess[role]);
  const reliabilityColumn = preview?.columns[picks[RELIABILITY] ?? -1];
  const firstReliabilityColumn = first?.columns[first.guess[RELIABILITY] ?? -1];
  const soundsLikeRate = !oneWeight && reliabilityColumn?.suggests_failure_rate === true;
  const needsSkipping = isGuess && preview?.guess_leaves_out_rows === true;

  /** Guesses from the column's name, unless the user set the box or the file was solved with this column. */
  function isFailureRate() {
    const wasTicked = start.options.failure_rate;
    const hasFirstColumn = reliabilityColumn?.name === firstReliabilityColumn?.name;
    if (!preview || (start.wasSolved && hasFirstColumn)) return wasTicked;
    const wasTickedByUser = wasTicked && firstReliabilityColumn?.suggests_failure_rate === false;
    return soundsLikeRate || wasTickedByUser;
  }

  const options: Options = {
    ...start.options,
    failure_rate: isFailureRate(),
    skip_bad_rows: start.options.skip_bad_rows || needsSkipping,
    ...edits,
  };

  function toSend({ columns, sheets, is_matrix, sheet: shown }: Preview): Options {
    const readsAsBefore = start.wasSolved && hasFirstParsing && isGuess && idColumn === before?.idColumn;
    if (readsAsBefore) return options;
    const chosen = oneWeight ? picks.slice(0, COST) : picks;
    return {
      ...options,
      columns: is_matrix ? null : chosen.map((column) => columns[column!].choice),
      id_column: idColumn === null ? null : columns[idColumn].choice,
      sheet: sheets.length > 1 ? shown : null,
      strict: false,
    };
  }

  /** Changes options. Each sheet has its own header line, matrix options and picks. */
  function edit(change: Partial<Options>) {
    if (!change.sheet) return setEdits({ ...edits, ...change });
    const left = edited.sheet ?? loaded.value?.sheet ?? null;
    otherSheets.current.set(left, { options: sheetOptionsOf(edited), picked });
    const earlier = otherSheets.current.get(change.sheet);
    setEdits({ ...edits, ...sheetOptionsOf(earlier?.options ?? {}), ...change });
    setPicked(earlier?.picked ?? picked);
  }

  function setRoles(changed: Picks, isOne: boolean) {
    setPicked({ ...applicable!, roles: { picks: changed, oneWeight: isOne } });
  }

  function pick(role: number, column: number) {
    const isWeight = oneWeight && role === RELIABILITY;
    const changed = picks.with(role, column);
    setRoles(isWeight ? changed.with(COST, column) : changed, oneWeight);
  }

  /** Switches between two values and one weight. The cost's column becomes the weight, and back. */
  function setOneWeight(isOne: boolean) {
    const weight = picks[COST] ?? picks[RELIABILITY];
    setRoles(picks.with(RELIABILITY, isOne ? weight : null).with(COST, weight), isOne);
  }

  // A preview that was asked for with a column of ids does not say which one the reader would find.
  const namesChosenIds = hasFirstParsing && Boolean(start.options.id_column);
  return {
    loaded,
    /** The last preview that loaded. It stays while the next one loads, but not if that is refused. */
    preview,
    hasRows,
    hasEnoughColumns,
    picks,
    oneWeight,
    /** The column of ids that the user picked. */
    idColumn,
    /** The column of ids that the reader finds by itself. Null if there is none, undefined if not known. */
    foundIdColumn: namesChosenIds ? undefined : preview?.id_column,
    options,
    /** The name of the reliability's column, if it sounds like a failure rate. */
    rateName: soundsLikeRate ? reliabilityColumn.name : null,
    needsSkipping,
    toSend,
    edit,
    pick,
    pickIds: (column: number | null) => setPicked({ ...applicable!, idColumn: column }),
    setOneWeight,
  };
}

export type Choices = ReturnType<typeof useChoices>;
