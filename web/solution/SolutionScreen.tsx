// One stored solution: the cost and the order at once, then the details and the checker.

import { useCallback, useEffect, useMemo, useState } from "preact/hooks";
import { go } from "../address";
import { Checker } from "../checking/Checker";
import { useStoredCheck } from "../checking/stored";
import { deleteSolution } from "../intake/History";
import { Solving, useSolving } from "../intake/Solving";
import { Heading } from "../parts/Heading";
import { Status } from "../parts/Status";
import { TreeSwitch } from "../parts/TreeSwitch";
import { useLoad, useTask } from "../parts/work";
import { call, hasCode, lastNotFound } from "../service/api";
import type { Options, Overview, Solution } from "../service/replies";
import { lastSolved, storedFile } from "../service/solving";
import { when } from "../words";
import { Cost, counts } from "./Answer";
import { Findings } from "./Findings";
import { Order } from "./Order";
import { Reading } from "./Reading";
import { StoredDetails } from "./StoredDetails";

export function SolutionScreen({ id }: { id: string }) {
  const atHand = lastSolved.value?.id === id ? lastSolved.value : null;
  const loaded = useLoad(
    "Opening the solution…",
    useCallback(async () => atHand ?? call<Solution>(`solutions/${id}`), [id, atHand]),
  );
  const wasDeleted = useWasDeleted(id);
  const deleting = useTask();

  /** The history leaves a damaged solution out, so this is the only place to delete it. */
  function remove() {
    if (!confirm("Delete this solution and its file? This cannot be undone.")) return;
    deleting.run("Deleting…", async () => {
      await deleteSolution(id);
      go({ screen: "home" });
    });
  }

  const solution = atHand ?? loaded.value;
  if (wasDeleted || hasCode(loaded.refusal, "not_found")) return <Gone />;
  if (solution) return <Stored solution={solution} />;
  return (
    <>
      <Status id="page-status" of={loaded}>
        {hasCode(loaded.refusal, "damaged") && (
          <button type="button" onClick={remove}>
            Delete it
          </button>
        )}
      </Status>
      <Status of={deleting} />
    </>
  );
}

/** Whenever a call misses something, this asks whether another tab has deleted the whole solution. */
function useWasDeleted(id: string) {
  const missed = lastNotFound.value;
  const [missedBefore] = useState(missed);
  const [wasDeleted, setDeleted] = useState(false);
  useEffect(() => {
    if (missed === missedBefore || wasDeleted) return;
    call(`solutions/${id}`).catch((error) => hasCode(error, "not_found") && setDeleted(true));
  }, [id, missed, missedBefore, wasDeleted]);
  return wasDeleted;
}

function Gone() {
  return (
    <section id="gone" class="card stack">
      <Heading text="This solution is not here" />
      <p>It was deleted, or the address is not whole. Send its file again, and it will be back.</p>
      <p>
        <a class="button primary" href="#/">
          Go to the first screen
        </a>
      </p>
    </section>
  );
}

function Stored({ solution }: { solution: Solution }) {
  const { id, options } = solution;
  const file = useMemo(() => storedFile(solution), [solution]);
  const solving = useSolving((solved) => go({ screen: "solution", id: solved.id }));

  // Details are shown only beside the very solution that their overview was asked for.
  const loaded = useLoad(
    "Loading the details…",
    useCallback(async () => {
      return { solution, overview: await call<Overview>(`page/solutions/${solution.id}/overview`) };
    }, [solution]),
  );
  const overview = loaded.value?.solution === solution ? loaded.value.overview : null;
  const isOutdated = hasCode(loaded.refusal, "outdated") && !loaded.doing;

  const check = useStoredCheck(id);
  const apply = (change: Partial<Options>) => solving.solve(file, { ...options, ...change });

  return (
    <article>
      <div class={isOutdated ? "" : "first-view"}>
        <div class="title">
          <Heading id="name" text={solution.name} />
          <p id="facts" class="muted">
            {counts(solution)} · {when(solution.created)}
          </p>
        </div>
        <section class="card summary" aria-label="Answer">
          <div class="answer">
            <Cost summary={solution} overview={overview} cheapest={options.cheapest}>
              {overview?.has_one_weight && <TreeSwitch options={options} apply={apply} />}
            </Cost>
            <Order solution={solution} overview={overview} canDerive={!isOutdated} />
          </div>
          <Findings solution={solution} overview={overview} />
          <Reading
            hasOneWeight={overview?.has_one_weight ?? false}
            solution={solution}
            isChanging={Boolean(solving.attempt?.choosing)}
            onChange={() => solving.choose({ file, options, choosing: "change" })}
            apply={apply}
          />
          {isOutdated && (
            <p id="outdated" class="notice row" role="status">
              <span>
                This release reads the file differently from the one that solved it. The cost, the order and
                the downloads are as they were stored. The drawing and the table need it solved again.
              </span>
              <button type="button" onClick={() => solving.solve(file, options)}>
                Solve it again
              </button>
            </p>
          )}
          <Solving id="change-status" of={solving} />
        </section>
        {!isOutdated && <Status id="details-status" of={loaded} />}
        {overview && <StoredDetails solution={solution} overview={overview} check={check} />}
      </div>
      {!isOutdated && <Checker check={check} idHeader={overview?.id_header ?? null} />}
    </article>
  );
}
