// The columns that the user has picked, and how to find them again after another field has changed.

import type { Preview } from "../api/types";

export const RELIABILITY = 2;
export const COST = 3;

/** For each role, an index into the preview's columns. */
export type Picks = Preview["guess"];

export interface Picked {
  /** The preview to whose columns the indices refer. */
  among: Preview;
  /** Null while the roles are left to the guess. */
  roles: { picks: Picks; oneWeight: boolean } | null;
  /** Null while the column of ids is left to the reader. */
  idColumn: number | null;
}

export function guessedRoles({ guess, columns }: Preview) {
  const hasSameValues = typeof guess[COST] === "number" && guess[COST] === guess[RELIABILITY];
  return { picks: guess, oneWeight: hasSameValues || columns.length === 3 };
}

/**
 * Returns the same picks in another preview: by position on the same sheet, and by name on another.
 * Picks whose columns are not there are left to the guess. So are all in a matrix, which has none to pick.
 */
export function pickedIn(preview: Preview, picked: Picked | null): Picked {
  if (!picked || preview.is_matrix) return { among: preview, roles: null, idColumn: null };
  const { among, roles } = picked;

  function find(column: number | null) {
    if (column === null) return null;
    if (among.sheet === preview.sheet) return column < preview.columns.length ? column : null;
    const index = preview.columns.findIndex(({ name }) => name === among.columns[column].name);
    return index < 0 ? null : index;
  }

  const areAllFound = roles?.picks.every((column) => column === null || find(column) !== null);
  return {
    among: preview,
    roles: roles && areAllFound ? { ...roles, picks: roles.picks.map(find) } : null,
    idColumn: find(picked.idColumn),
  };
}
