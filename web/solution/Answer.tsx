// The parts of an answer that a stored solution and a draft share.

import type { ComponentChildren } from "preact";
import type { AnswerSummary, Overview } from "../api/types";
import { UnbrokenWords } from "../common/UnbrokenWords";
import { describeCostRange, formatCost, formatCount, isRounded, plural } from "../format";

export function describeCounts({ wire_count, place_count, survivor_count }: AnswerSummary) {
  return [plural(wire_count, "wire"), plural(place_count, "place"), plural(survivor_count, "survivor")].join(
    " · ",
  );
}

/** Returns the number of connected components, without the places that have no wire. */
export const networkCount = (summary: AnswerSummary) => summary.place_count - summary.survivor_count;

/** Returns what the survivors are: a tree only if they join every place that the input declares. */
export function treeOrForest(summary: AnswerSummary, overview: Overview) {
  const isConnected = networkCount(summary) === 1 && overview.isolated_place_count === 0;
  return isConnected ? "tree" : "forest";
}

interface CostProps {
  summary: AnswerSummary;
  /** Null until it has loaded. */
  overview: Overview | null;
  cheapest: boolean;
  /** Whether a draft has changed since it had this cost. */
  isStale?: boolean;
  children?: ComponentChildren;
}

export function Cost({ summary, overview, cheapest, isStale, children }: CostProps) {
  const exact = summary.cost_text;

  function heading() {
    if (isStale) return "Cost before your last edit";
    if (!overview?.has_one_weight) return cheapest ? "Least cost left standing" : "Cost left standing";
    return `${overview.failure_rate ? "Minimum" : "Maximum"} spanning ${treeOrForest(summary, overview)}`;
  }

  return (
    <div class="cost-part">
      <h2 id="cost-title">{heading()}</h2>
      <p id="cost" title={exact}>
        {formatCost(exact)}
      </p>
      {isRounded(exact) && (
        <p class="muted small">
          Exactly <span id="exact">{exact}</span>
        </p>
      )}
      {!overview?.has_one_weight && (
        <p id="range" class="muted small">
          {overview && describeCostRange(overview)}
        </p>
      )}
      {children}
    </div>
  );
}

type OrderStart = Pick<Overview, "order_start" | "order_rest_count" | "id_header" | "has_unique_ids">;

export function OrderPreview({ of: start }: { of: OrderStart }) {
  const { id_header: idHeader, order_rest_count: rest } = start;
  const naming = start.has_unique_ids ? `, by “${idHeader}”` : ", in wire numbers";
  return (
    <div class="order-preview">
      <h2>Soldering order{idHeader && naming}</h2>
      <p>
        <span id="order">
          <UnbrokenWords text={start.order_start} />
        </span>{" "}
        {rest > 0 && (
          <span id="order-rest" class="muted">
            and {formatCount(rest)} more
          </span>
        )}
      </p>
    </div>
  );
}
