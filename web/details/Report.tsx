// Renders the parts that are only printed: the table's wires with their rivals, and the whole order.

import { limits } from "../api/client";
import type { WireRow } from "../api/types";
import { UnbrokenWords } from "../common/UnbrokenWords";
import { formatCount, plural } from "../format";
import { type Column, printedColumnsOf } from "./columns";
import type { DataSource } from "./dataSource";
import type { Printable } from "./listing";
import { type TableQuery, directionOf, filtersFor, isFiltered } from "./query";

const MAX_UNBROKEN_LENGTH = 16; // characters

/** Renders the report. `printable` is undefined while the wires are loading. */
export function Report({ source, printable }: { source: DataSource; printable: Printable | undefined }) {
  if (!printable) return <NotLoaded what="The table" />;
  const { query, wires } = printable;
  if (!wires) return <TooMany />;

  const columns = printedColumnsOf(source);
  const count = isFiltered(query)
    ? `${formatCount(wires.length)} of ${plural(source.total, "wire")}`
    : "Wires";
  return (
    <section id="report">
      <h2>{[count, ...describeQuery(query, source, columns)].join(" · ")}</h2>
      <p class="muted">
        If a survivor is lost, its rival takes its place; with no rival, places are cut off. A burned wire’s
        rival is the survivor that it would have to beat.
      </p>
      <table>
        <thead>
          <tr>
            {columns.map(({ kind, header }) => (
              <th data-column={kind}>{header}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {wires.map((wire) => (
            <tr class={wire.survives ? "" : "burns"}>
              {columns.map(({ kind, cell }) => (
                <Cell kind={kind} text={String(cell(wire))} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {!isFiltered(query) && <WholeOrder source={source} wires={wires} />}
    </section>
  );
}

function describeQuery({ only, search, sort }: TableQuery, source: DataSource, columns: Column[]) {
  const words = [];
  const filter = filtersFor(source).find(({ value }) => value === only);
  const sorted = columns.find(({ sortKey }) => directionOf(sort, sortKey));
  if (filter) words.push(filter.label);
  if (search) words.push(`matching “${search}”`);
  if (sorted) words.push(`sorted by “${sorted.header}”, ${directionOf(sort, sorted.sortKey)}`);
  return words.length > 0 ? words : ["in soldering order"];
}

function Cell({ kind, text }: { kind: string; text: string }) {
  return (
    <td data-column={kind} class={text.length > MAX_UNBROKEN_LENGTH ? "long" : ""}>
      {text}
    </td>
  );
}

function WholeOrder({ source, wires }: { source: DataSource; wires: WireRow[] }) {
  const inOrder = wires.toSorted((one, other) => one.step - other.step);
  const names = inOrder.map((wire) => (source.hasUniqueIds ? wire.name : String(wire.wire)));
  const separator = names.some((name) => name.includes(" ")) ? ", " : " ";
  return (
    <div class="whole-order">
      <h2>Soldering order, {source.hasUniqueIds ? `by “${source.idHeader}”` : "in wire numbers"}</h2>
      <p id="whole-order">
        <UnbrokenWords text={names.join(separator)} />
      </p>
    </div>
  );
}

function TooMany() {
  return (
    <p class="notice left-out">
      The table is left out, since it is printed for up to {plural(limits.drawn_wires, "wire")}. Filter it to
      print a part. The page’s downloads hold every wire.
    </p>
  );
}

export function NotLoaded({ what }: { what: string }) {
  return <p class="notice left-out">{what} is left out, since it had not loaded. Print again in a moment.</p>;
}
