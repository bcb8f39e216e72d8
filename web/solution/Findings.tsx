// The summary under the answer. Its counts of wires are links to those wires in the table.

import { address, hashOf } from "../address";
import type { Overview, Solution } from "../api/types";
import { NO_BACKUP, ORDER_DECIDES, SURVIVORS } from "../details/query";
import { plural } from "../format";
import { networkCount, treeOrForest } from "./Answer";
import { TreeButtons } from "./TreeButtons";

export function Findings({ solution, overview }: { solution: Solution; overview: Overview | null }) {
  const networks = describeNetworks(solution, overview);
  const decided = overview?.order_decides_count ?? null;
  const withoutBackup = overview?.no_backup_count ?? null;
  return (
    <div class="row findings">
      <ul id="findings" class="row" aria-label="Summary">
        {networks && <li>{networks}</li>}
        {overview?.has_one_weight && (
          <FilterLink
            filter={SURVIVORS}
            text={`${plural(solution.survivor_count, "wire")} in the ${treeOrForest(solution, overview)}`}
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
      {overview && <TreeButtons solution={solution} />}
    </div>
  );
}

/** Only the overview knows of places with no wire, so without it no network is called connected. */
function describeNetworks(solution: Solution, overview: Overview | null) {
  const count = networkCount(solution);
  const networks = count === 1 ? "One network" : plural(count, "separate network");
  const isolated = overview?.isolated_place_count;
  if (isolated) return `${networks}, and ${plural(isolated, "place")} with no wire`;
  if (count > 1) return networks;
  return overview && "One connected network";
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
