// What only paper gets: the whole order, and the whole table with each wire's loss.

import type { Scene } from "../drawing/scene";
import { limits } from "../service/api";
import type { PlacedWire } from "../service/replies";
import { nameOf, plural, readable } from "../words";
import { type Column, CUT_OFF, columnsOf } from "./columns";

const MOST_UNBROKEN = 16; // characters

export function Report({ scene: { source, curves } }: { scene: Scene }) {
  const wires = curves.map(({ wire }) => wire).sort((one, other) => one.step - other.step);
  const names = new Map(wires.map((wire) => [wire.wire, nameOf(wire)]));
  const columns: Column<PlacedWire>[] = [
    ...columnsOf(source.idHeader, source.failureRate),
    { kind: "Rival", header: "Rival", cell: (wire) => names.get(wire.rival ?? 0) ?? "" },
    { kind: "CostIfLost", header: "Cost if lost", cell: costIfLost },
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
                <Cell kind={kind} text={String(cell(wire))} />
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

function Cell({ kind, text }: { kind: string; text: string }) {
  return (
    <td data-column={kind} class={text.length > MOST_UNBROKEN ? "long" : ""}>
      {text}
    </td>
  );
}

/** Rounded like the cost at the top. Losing a burned wire changes nothing. */
function costIfLost({ survives, cost_if_lost: cost }: PlacedWire) {
  if (!survives || !cost) return "";
  const cameCutShort = Number.isNaN(Number(cost));
  return cameCutShort ? cost : readable(cost);
}

/** Stands in for the drawing and the report. */
export function LeftOut({ total }: { total: number }) {
  const most = plural(limits.drawn_wires, "wire");
  const why =
    total > limits.drawn_wires
      ? `they are printed for up to ${most}. The page’s downloads hold every wire.`
      : "they had not loaded. Print again in a moment.";
  return (
    <p id="left-out" class="notice">
      The drawing, the table and the whole order are left out, since {why}
    </p>
  );
}
