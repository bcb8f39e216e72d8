// One stored solution: the cost and the order at once, then the details and the checker.

import { useCallback, useEffect, useMemo, useState } from "preact/hooks";
import { navigate } from "../address";
import { callApi, hasCode, lastNotFound } from "../api/client";
import { lastSolved, storedFile } from "../api/solvable";
import type { Options, Overview, Solution } from "../api/types";
import { Checker } from "../checking/Checker";
import { useStoredCheck } from "../checking/storedCheck";
import { Solving, useSolving } from "../chooser/Solving";
import { Heading } from "../common/Heading";
import { Status } from "../common/Status";
import { useLoad, useTask } from "../common/tasks";
import { TreeSwitch } from "../common/TreeSwitch";
import { formatDate } from "../format";
import { deleteSolution } from "../home/History";
import { Cost, describeCounts } from "./Answer";
import { Findings } from "./Findings";
import { HowItWasRead } from "./HowItWasRead";
import { Order } from "./Order";
import { StoredDetails } from "./StoredDetails";

export function SolutionScreen({ id }: { id: string }) {
  const cached = lastSolved.value?.id === id ? lastSolved.value : null;
  const loaded = useLoad(
    "Opening the solution…",
    useCallback(async () => cached ?? callApi<Solution>(`solutions/${id}`), [id, cached]),
  );
  const wasDeleted = useWasDeleted(id);
  const deleting = useTask();

  /** Deletes a damaged solution. The history does not list one, so it can be deleted only here. */
  function remove() {
    if (!confirm("Delete this solution and its file? This cannot be undone.")) return;
    deleting.run("Deleting…", async () => {
      await deleteSolution(id);
      navigate({ screen: "home" });
    });
  }

  const solution = cached ?? loaded.value;
  if (wasDeleted || hasCode(loaded.refusal, "not_found")) return <NotFound />;
  if (solution) return <StoredSolution solution={solution} />;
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

/** Returns whether another tab has deleted the solution. It checks after each "not_found" refusal. */
function useWasDeleted(id: string) {
  const missed = lastNotFound.value;
  const [missedBefore] = useState(missed);
  const [wasDeleted, setDeleted] = useState(false);
  useEffect(() => {
    if (missed === missedBefore || wasDeleted) return;
    callApi(`solutions/${id}`).catch((error) => hasCode(error, "not_found") && setDeleted(true));
  }, [id, missed, missedBefore, wasDeleted]);
  return wasDeleted;
}

function NotFound() {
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

function StoredSolution({ solution }: { solution: Solution }) {
  const { id, options } = solution;
  const file = useMemo(() => storedFile(solution), [solution]);
  const solving = useSolving((solved) => navigate({ screen: "solution", id: solved.id }));

  // Details are shown only beside the very solution that their overview was asked for.
  const loaded = useLoad(
    "Loading the details…",
    useCallback(async () => {
      return { solution, overview: await callApi<Overview>(`page/solutions/${solution.id}/overview`) };
    }, [solution]),
  );
  const overview = loaded.value?.solution === solution ? loaded.value.overview : null;
  const isOutdated = hasCode(loaded.refusal, "outdated") && !loaded.busyText;

  const check = useStoredCheck(id);
  const apply = (change: Partial<Options>) => solving.solve(file, { ...options, ...change });

  return (
    <article>
      <div class={isOutdated ? "" : "first-view"}>
        <div class="title">
          <Heading id="name" text={solution.name} />
          <p id="facts" class="muted">
            {describeCounts(solution)} · {formatDate(solution.created)}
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
          <HowItWasRead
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
