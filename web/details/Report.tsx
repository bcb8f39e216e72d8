// What only paper gets: the whole order, and the whole table with each wire's loss.

import type { Scene } from "../drawing/scene";
import { MOST_DRAWN_WHOLE } from "../service/limits";
import type { PlacedWire } from "../service/replies";
import { nameOf, plural } from "../words";
import { type Column, CUT_OFF, columnsOf } from "./columns";

export function Report({ scene: { source, curves } }: { scene: Scene }) {
  const wires = curves.map(({ wire }) => wire).sort((one, other) => one.step - other.step);
  const names = new Map(wires.map((wire) => [wire.wire, nameOf(wire)]));
  const columns: Column<PlacedWire>[] = [
    ...columnsOf(source.idHeader, source.failureRate),
    { kind: "Rival", header: "Rival", cell: (wire) => names.get(wire.rival ?? 0) ?? "" },
    { kind: "CostIfLost", header: "Cost if lost", cell: (wire) => wire.cost_if_lost ?? "" },
    CUT_OFF,
  ];
  return (
    <section id="report">
      <h2>Wires in soldering order</h2>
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
                <td data-column={kind}>{cell(wire)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <h2>Soldering order, in wire numbers</h2>
      <p id="whole-order">{wires.map(({ wire }) => wire).join(" ")}</p>
    </section>
  );
}

/** Stands in for the drawing and the report. */
export function LeftOut({ total }: { total: number }) {
  return (
    <p id="left-out" class="notice">
      {total > MOST_DRAWN_WHOLE
        ? `The drawing, the table and the whole order are left out: they are printed for up to ${plural(MOST_DRAWN_WHOLE, "wire")}. The page’s downloads hold every wire.`
        : "The drawing, the table and the whole order are left out, since they had not loaded. Print again in a moment."}
    </p>
  );
}
