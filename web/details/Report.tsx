// Renders the parts that are only printed: the table's wires with their rivals, and the whole order.

import type { WireRow } from "../api/types";
import { UnbrokenWords } from "../common/UnbrokenWords";
import { formatCount, plural } from "../format";
import { describeSort, printedColumnsOf } from "./columns";
import type { DataSource } from "./dataSource";
import { MAX_PRINTED_WIRES, type Printable } from "./listing";
import { type TableQuery, filterLabel, isFiltered } from "./query";

const MAX_UNBROKEN_LENGTH = 16; // characters

/** Renders the report. `printable` is undefined while the wires are loading. */
export function Report({ source, printable }: { source: DataSource; printable: Printable | undefined }) {
  if (!printable) return <NotLoaded what="The table" />;
  const { query, total, wires } = printable;
  const columns = printedColumnsOf(source, wires);
  const count = isFiltered(query) ? `${formatCount(total)} of ${plural(source.total, "wire")}` : "Wires";
  return (
    <section id="report">
      <h2>{[count, ...describeQuery(query, source)].join(" · ")}</h2>
      {wires.length < total && <OnlyFirst count={wires.length} total={total} />}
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
      {!isFiltered(query) && wires.length === total && <WholeOrder source={source} wires={wires} />}
    </section>
  );
}

function describeQuery(query: TableQuery, source: DataSource) {
  const matching = query.search && `matching “${query.search}”`;
  const words = [filterLabel(source, query), matching, describeSort(source, query)].filter(Boolean);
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
  const names = inOrder.map((wire) => (source.hasUniqueIds ? wire.id! : String(wire.wire)));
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

function OnlyFirst({ count, total }: { count: number; total: number }) {
  const hint =
    count < MAX_PRINTED_WIRES
      ? `The Print button above the table prints up to ${formatCount(MAX_PRINTED_WIRES)}.`
      : "Filter the table to print another part. The page’s downloads hold every wire.";
  return (
    <p class="notice left-out">
      These are the first {formatCount(count)} of {plural(total, "wire")}. {hint}
    </p>
  );
}

export function NotLoaded({ what }: { what: string }) {
  return (
    <p class="notice left-out">{what} is left out, since it had not loaded. Print again once it shows.</p>
  );
}
