// Holds the chooser's state: the user's own choices, and our guesses where they have made none.

import { useCallback, useState } from "preact/hooks";
import { NO_OPTIONS, type Solvable } from "../api/solvable";
import type { Options, Preview } from "../api/types";
import { useLoad } from "../common/tasks";

const RELIABILITY = 2;
const COST = 3;

/** For each role, an index into the preview's columns. */
export type Picks = Preview["guess"];

/** The options with which the chooser opens. */
export interface InitialChoices {
  options: Options;
  /** Whether the file has a solution with them. If not, it was refused. */
  wasSolved: boolean;
}

/** Returns the options that decide which rows and columns there are. */
function parsingOptionsOf({ sheet, delimiter, header, missing }: Options) {
  return { sheet, delimiter: delimiter ?? null, header: header ?? null, missing: missing ?? null };
}

/** What the user has picked in one preview. Another preview has other columns, and starts from its guess. */
interface Picked {
  among: Preview;
  picks: Picks;
  oneWeight: boolean;
}

export function useChoices(file: Solvable, startNow: InitialChoices) {
  const [start] = useState(startNow);
  const [edits, setEdits] = useState<Partial<Options>>({});
  const [picked, setPicked] = useState<Picked | null>(null);
  const parsing = parsingOptionsOf({ ...start.options, ...edits });
  const hasFirstParsing = JSON.stringify(parsing) === JSON.stringify(parsingOptionsOf(start.options));

  const { sheet, delimiter, header, missing } = parsing;
  const loaded = useLoad(
    "Reading the first rows…",
    useCallback(() => {
      const columns = hasFirstParsing ? start.options.columns : null;
      return file.preview({ ...NO_OPTIONS, sheet, delimiter, header, missing, columns });
    }, [file, start, sheet, delimiter, header, missing, hasFirstParsing]),
  );
  const preview = loaded.refusal ? undefined : loaded.value;
  const guess = preview?.guess ?? [];
  const hasRows = preview !== undefined && preview.rows.length > 0;
  const hasEnoughColumns = hasRows && preview.columns.length > RELIABILITY;

  const isOneWeightGuessed = typeof guess[COST] === "number" && guess[COST] === guess[RELIABILITY];
  const own = picked?.among === preview ? picked : null;
  const oneWeight = own?.oneWeight ?? (isOneWeightGuessed || preview?.columns.length === 3);
  const picks = own?.picks ?? guess;

  const isGuess = picks.every((column, role) => column === guess[role]);
  const reliabilityColumn = preview?.columns[picks[RELIABILITY] ?? -1];
  const firstReliabilityColumn = hasFirstParsing ? preview?.columns[guess[RELIABILITY] ?? -1] : undefined;
  const soundsLikeRate = !oneWeight && reliabilityColumn?.suggests_failure_rate === true;
  const needsSkipping = isGuess && preview?.guess_leaves_out_rows === true;

  /** Guesses from the column's name, unless the user set the box or the file was solved with this column. */
  function isFailureRate() {
    const wasTicked = start.options.failure_rate;
    if (!preview || (start.wasSolved && reliabilityColumn === firstReliabilityColumn)) return wasTicked;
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
    const readsAsBefore = start.wasSolved && hasFirstParsing && isGuess;
    if (readsAsBefore) return options;
    const chosen = oneWeight ? picks.slice(0, COST) : picks;
    return {
      ...options,
      columns: is_matrix ? null : chosen.map((column) => columns[column!].choice),
      sheet: sheets.length > 1 ? shown : null,
      strict: false,
    };
  }

  function pick(role: number, column: number) {
    const isWeight = oneWeight && role === RELIABILITY;
    const changed = picks.with(role, column);
    setPicked({ among: preview!, picks: isWeight ? changed.with(COST, column) : changed, oneWeight });
  }

  /** Switches between two values and one weight. The cost's column becomes the weight, and back. */
  function setOneWeight(isOne: boolean) {
    const weight = picks[COST] ?? picks[RELIABILITY];
    const changed = picks.with(RELIABILITY, isOne ? weight : null).with(COST, weight);
    setPicked({ among: preview!, picks: changed, oneWeight: isOne });
  }

  return {
    loaded,
    /** The last preview that loaded. It stays while the next one loads, but not if that is refused. */
    preview,
    hasRows,
    hasEnoughColumns,
    picks,
    oneWeight,
    options,
    /** The name of the reliability's column, if it sounds like a failure rate. */
    rateName: soundsLikeRate ? reliabilityColumn.name : null,
    needsSkipping,
    toSend,
    edit: (change: Partial<Options>) => setEdits({ ...edits, ...change }),
    pick,
    setOneWeight,
  };
}

export type Choices = ReturnType<typeof useChoices>;
