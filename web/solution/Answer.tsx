// The parts of an answer that a stored solution and a draft share.

import type { Overview, Range, Summary } from "../service/replies";
import { grouped, howMuchOrderMatters, isRounded, orderMatters, plural, readable } from "../words";

export const PREVIEW_WIRES = 24;

export function counts({ wire_count, place_count, survivor_count }: Summary) {
  return [plural(wire_count, "wire"), plural(place_count, "place"), plural(survivor_count, "survivor")].join(
    " · ",
  );
}

interface CostProps {
  exact: string;
  range: Range | null;
  cheapest: boolean;
  /** Whether a draft has changed since it had this cost. */
  isStale?: boolean;
}

export function Cost({ exact, range, cheapest, isStale }: CostProps) {
  const heading = cheapest ? "Least cost left standing" : "Cost left standing";
  return (
    <div class="cost-part">
      <h2>{isStale ? "Cost before your last edit" : heading}</h2>
      <p id="cost" title={exact}>
        {readable(exact)}
      </p>
      {isRounded(exact) && (
        <p class="muted small">
          Exactly <span id="exact">{exact}</span>
        </p>
      )}
      <p id="range" class="muted small">
        {range && howMuchOrderMatters(range)}
      </p>
    </div>
  );
}

interface OrderProps {
  /** The order, or at least its first wires. */
  start: (number | string)[];
  total: number;
  /** Null until it has come. */
  overview: Overview | null;
}

/** Where every order leaves the same, no order is worth a headline. */
export function OrderPreview({ start, total, overview }: OrderProps) {
  if (overview && !orderMatters(overview)) return null;
  const rest = total - PREVIEW_WIRES;
  return (
    <div class={overview ? "order-preview" : "order-preview tentative"}>
      <h2>Soldering order{overview?.id_header && ", in wire numbers"}</h2>
      <p>
        <span id="order">{start.slice(0, PREVIEW_WIRES).join(" ")}</span>{" "}
        {rest > 0 && (
          <span id="order-rest" class="muted">
            and {grouped(rest)} more
          </span>
        )}
      </p>
    </div>
  );
}
