// What the chooser holds: the user's own choices, and our guesses wherever they have made none.

import { useCallback, useState } from "preact/hooks";
import { useLoad } from "../parts/work";
import type { Options, Preview } from "../service/replies";
import { NO_OPTIONS, type Solvable } from "../service/solving";

const RELIABILITY = 2;

/** For each role, an index into the preview's columns. */
export type Picks = Preview["guess"];

/** The options with which the chooser opens. */
export interface Start {
  options: Options;
  /** Whether the file has a solution with them. If not, it was refused. */
  wasSolved: boolean;
}

export function useChoices(file: Solvable, startNow: Start) {
  const [start] = useState(startNow);
  const [edits, setEdits] = useState<Partial<Options>>({});
  const [picked, setPicked] = useState<{ among: Preview; picks: Picks } | null>(null);
  const sheet = edits.sheet ?? start.options.sheet;
  const isFirstSheet = sheet === start.options.sheet;

  const loaded = useLoad(
    "Reading the first rows…",
    useCallback(() => {
      const columns = isFirstSheet ? start.options.columns : null;
      return file.preview({ ...NO_OPTIONS, sheet, columns });
    }, [file, start, sheet, isFirstSheet]),
  );
  const preview = loaded.value;
  const picks = picked && picked.among === preview ? picked.picks : (preview?.guess ?? []);
  const isLoaded = preview !== undefined && !loaded.doing && !loaded.refusal;
  const ready = isLoaded && preview.rows.length > 0 ? preview : null;

  const isGuess = picks.every((pick, role) => pick === preview?.guess[role]);
  const strength = ready?.columns[picks[RELIABILITY] ?? -1];
  const firstStrength = isFirstSheet ? ready?.columns[ready.guess[RELIABILITY] ?? -1] : undefined;
  const soundsLikeRate = strength?.suggests_failure_rate === true;
  const needsSkipping = isGuess && ready?.guess_leaves_out_rows === true;

  /** Our tick follows the column's name. The user's own stays, and so does what a column was solved with. */
  function isFailureRate() {
    const wasTicked = start.options.failure_rate;
    if (!ready || (start.wasSolved && strength === firstStrength)) return wasTicked;
    const wasTickedByUser = wasTicked && firstStrength?.suggests_failure_rate === false;
    return soundsLikeRate || wasTickedByUser;
  }

  const options: Options = {
    ...start.options,
    failure_rate: isFailureRate(),
    skip_bad_rows: start.options.skip_bad_rows || needsSkipping,
    ...edits,
  };

  function toSend({ columns, sheets, is_matrix, sheet: shown }: Preview): Options {
    const readsAsBefore = start.wasSolved && isFirstSheet && isGuess;
    if (readsAsBefore) return options;
    return {
      ...options,
      columns: is_matrix ? null : picks.map((pick) => columns[pick!].choice),
      sheet: sheets.length > 1 ? shown : null,
      strict: false,
    };
  }

  return {
    loaded,
    /** The preview, once it is of the chosen sheet and has rows. */
    ready,
    isEmpty: isLoaded && !ready,
    picks,
    options,
    /** The name of the reliability's column, if it sounds like a failure rate. */
    rateName: soundsLikeRate ? strength.name : null,
    needsSkipping,
    toSend,
    edit: (change: Partial<Options>) => setEdits({ ...edits, ...change }),
    pick: (now: Picks) => setPicked({ among: preview!, picks: now }),
  };
}
