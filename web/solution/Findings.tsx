// The summary under the answer. Its counts of wires are links to those wires in the table.

import { address, hashOf } from "../address";
import type { Overview, Solution } from "../api/types";
import { NO_BACKUP, ORDER_DECIDES, SURVIVORS } from "../details/query";
import { plural } from "../format";
import { networkCount } from "./Answer";

export function Findings({ solution, overview }: { solution: Solution; overview: Overview | null }) {
  const networks = networkCount(solution);
  const decided = overview?.order_decides_count ?? null;
  const withoutBackup = overview?.no_backup_count ?? null;
  return (
    <ul id="findings" class="row" aria-label="Summary">
      <li>{networks === 1 ? "One connected network" : plural(networks, "separate network")}</li>
      {overview?.has_one_weight && (
        <FilterLink
          filter={SURVIVORS}
          text={`${plural(solution.survivor_count, "wire")} in the ${networks > 1 ? "forest" : "tree"}`}
        />
      )}
      {decided === 0 && <li>The order decides no wire’s fate</li>}
      {Boolean(decided) && (
        <FilterLink
          filter={ORDER_DECIDES}
          text={`The order decides the fate of ${plural(decided!, "wire")}`}
        />
      )}
      {withoutBackup === 0 && <li>Every survivor has a backup</li>}
      {Boolean(withoutBackup) && (
        <FilterLink filter={NO_BACKUP} text={`${plural(withoutBackup!, "wire")} with no backup`} />
      )}
    </ul>
  );
}

function FilterLink({ filter, text }: { filter: string; text: string }) {
  const target = hashOf({ ...address.value, filter, search: null, sort: null });
  return (
    <li>
      <a class="link" href={target} onClick={revealTable}>
        {text}
      </a>
    </li>
  );
}

/** Scrolls to the table in the next frame, because the details may be rendered only after the click. */
function revealTable() {
  requestAnimationFrame(() => document.getElementById("wires")?.scrollIntoView({ block: "nearest" }));
}
