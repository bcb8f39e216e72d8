// Reads the table's search, filter and sort from the address.

import { address } from "../address";
import type { DataSource } from "./dataSource";
import { hasReplay } from "./viewState";

/** The query of the route `wires`. An empty text means that the part is not set. */
export interface TableQuery {
  search: string;
  only: string;
  sort: string;
}

export const ALL_WIRES: TableQuery = { search: "", only: "", sort: "" };

export const SURVIVORS = "survivors";
export const ORDER_DECIDES = "depends";
export const NO_BACKUP = "no-backup";

export function filtersFor(source: DataSource) {
  const filters = [
    { value: SURVIVORS, label: "Survivors", isOffered: true },
    { value: "burned", label: "Burned", isOffered: true },
    { value: ORDER_DECIDES, label: "Order decides", isOffered: hasReplay(source) },
    { value: NO_BACKUP, label: "No backup", isOffered: hasReplay(source) },
    { value: "differs", label: "Differs from best", isOffered: address.value.order !== null },
  ];
  return filters.filter(({ isOffered }) => isOffered);
}

/** Returns the columns that http/page/table/sorting.py can sort for this many wires. */
export function sortKeysFor(source: DataSource) {
  const keys = ["step", "wire", "fate", "reliability", "cost"];
  if (hasReplay(source)) keys.push("from", "to", "cost_if_lost", "cut_off");
  if (hasReplay(source) && source.idHeader) keys.push("id");
  return keys;
}

/** Returns the table's query. It ignores a filter or a sort that is not offered, as in a mistyped address. */
export function queryFor(source: DataSource): TableQuery {
  const { search, filter, sort } = address.value;
  const canSort = sortKeysFor(source).some((key) => directionOf(sort, key));
  return {
    search: search?.trim() ?? "",
    only: filtersFor(source).find(({ value }) => value === filter)?.value ?? "",
    sort: canSort ? sort! : "",
  };
}

export const isFiltered = ({ search, only }: TableQuery) => Boolean(search || only);

export const isInSolderingOrder = (query: TableQuery) => !isFiltered(query) && !query.sort;

export const filterLabel = (source: DataSource, { only }: TableQuery) =>
  filtersFor(source).find(({ value }) => value === only)?.label;

/** Returns the direction of the sort, or null unless the table is sorted by this column. */
export function directionOf(sort: string | null, key: string | null) {
  if (key === null) return null;
  if (sort === key) return "ascending";
  return sort === `-${key}` ? "descending" : null;
}

/** Returns the sort after a click on a heading: ascending, then descending, then none. */
export function nextSort(sort: string | null, key: string) {
  if (sort === key) return `-${key}`;
  return sort === `-${key}` ? null : key;
}
