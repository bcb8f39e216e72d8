// One stored solution: the cost and the order at once, then the details and the checker.

import { useCallback, useEffect, useMemo, useRef, useState } from "preact/hooks";
import { hashOf, navigate } from "../address";
import { callApi, hasCode, lastNotFound } from "../api/client";
import { type Solved, lastSolved, storedFile } from "../api/solvable";
import type { Options, Overview, Solution } from "../api/types";
import { Checker } from "../checking/Checker";
import { copyOrder } from "../checking/orderBox";
import { useStoredCheck } from "../checking/storedCheck";
import { Solving, useSolving } from "../chooser/Solving";
import { Heading } from "../common/Heading";
import { Status } from "../common/Status";
import { useLoad, useTask, withoutCancel } from "../common/tasks";
import { TreeSwitch } from "../common/TreeSwitch";
import { loadDraft } from "../draft/drafts";
import { formatDate, isMinimumTree } from "../format";
import { deleteSolution } from "../home/historyList";
import { Cost, describeCounts } from "./Answer";
import { Findings } from "./Findings";
import { HowItWasRead } from "./HowItWasRead";
import { Order } from "./Order";
import { StoredDetails } from "./StoredDetails";

export function SolutionScreen({ id }: { id: string }) {
  const justSolved = useRef<Solved | null>(null);
  if (lastSolved.value?.id === id) justSolved.current = lastSolved.value;
  const known = justSolved.current;
  const loaded = useLoad(
    "Opening the solution…",
    useCallback(async (signal) => known ?? callApi<Solution>(`solutions/${id}`, { signal }), [id, known]),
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

  const solution = known ?? loaded.value;
  if (wasDeleted || hasCode(loaded.refusal, "not_found")) return <NotFound id={id} />;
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
      <Status of={withoutCancel(deleting)} />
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

function NotFound({ id }: { id: string }) {
  return (
    <section id="gone" class="card stack">
      <Heading text="This solution is not here" />
      <p>It was deleted, or the address is not whole. Send its file again, and it will be back.</p>
      <p class="row">
        <a class="button primary" href="#/">
          Go to the first screen
        </a>
        {loadDraft(id) && (
          <a class="button" href={hashOf({ screen: "draft", id })}>
            Continue your draft of it
          </a>
        )}
      </p>
    </section>
  );
}

function StoredAlready({ sentName, storedName }: { sentName: string; storedName: string }) {
  const what =
    sentName === storedName ? "This file was solved before" : `“${sentName}” was solved before as this file`;
  return (
    <p id="stored-already" class="small screen-only" role="status">
      {what}, with the same options. The first name and date are kept.
    </p>
  );
}

/** Keyed by the object and not by its id, so that a solution that is solved again gets a new overview. */
const overviews = new WeakMap<Solution, Overview>();

async function loadOverview(solution: Solution, signal: AbortSignal) {
  if (overviews.has(solution)) return;
  overviews.set(solution, await callApi<Overview>(`page/solutions/${solution.id}/overview`, { signal }));
}

function StoredSolution({ solution }: { solution: Solved }) {
  const { id, options } = solution;
  const here = { screen: "solution", id } as const;
  const file = useMemo(() => storedFile(solution), [solution]);
  const loaded = useLoad(
    "Loading the details…",
    useCallback((signal) => loadOverview(solution, signal), [solution]),
  );
  const overview = overviews.get(solution) ?? null;
  const isOutdated = hasCode(loaded.refusal, "outdated") && !loaded.busyText;

  const solving = useSolving(async (solved, _file, signal) => {
    // The switch between the trees needs the overview, and would miss a click if it were gone for a moment.
    if (overview?.has_one_weight && solved.id !== id) await loadOverview(solved, signal);
    const next = { screen: "solution", id: solved.id } as const;
    copyOrder(here, next);
    navigate(next);
  });

  const check = useStoredCheck(id);
  const apply = (change: Partial<Options>) => solving.solve(file, { ...options, ...change });
  const wantedOptions = solving.task.busyText && solving.attempt ? solving.attempt.options : options;
  // While the chooser is open, only it can solve again. Any other way would discard its picks.
  const isChanging = Boolean(solving.attempt?.choosing);

  function switchTree(change: Partial<Options>) {
    const isShownAlready = isMinimumTree({ ...options, ...change }) === isMinimumTree(options);
    if (isShownAlready) solving.cancel();
    else apply(change);
  }

  return (
    <article>
      <div class={isOutdated ? "" : "first-view"}>
        <div class="title">
          <Heading id="name" text={solution.name} />
          <p id="facts" class="muted">
            {describeCounts(solution)} · {formatDate(solution.created)}
          </p>
          {solution.resentAs && <StoredAlready sentName={solution.resentAs} storedName={solution.name} />}
        </div>
        <section class="card summary" aria-label="Answer">
          <div class="answer">
            <Cost summary={solution} overview={overview} cheapest={options.cheapest}>
              {overview?.has_one_weight && (
                <TreeSwitch options={wantedOptions} apply={switchTree} disabled={isChanging} />
              )}
            </Cost>
            <Order solution={solution} overview={overview} canDerive={!isOutdated} />
          </div>
          <Findings solution={solution} overview={overview} />
          <HowItWasRead
            hasOneWeight={overview?.has_one_weight ?? false}
            solution={solution}
            isChanging={isChanging}
            onChange={() => solving.choose({ file, options, choosing: "change" })}
            apply={apply}
          />
          {isOutdated && (
            <p id="outdated" class="notice row" role="status">
              <span>
                This release reads the file differently from the one that solved it. The cost, the order and
                the downloads are as they were stored. The drawing and the table need it solved again.
              </span>
              <button type="button" disabled={isChanging} onClick={() => solving.solve(file, options)}>
                Solve it again
              </button>
            </p>
          )}
          <Solving id="change-status" of={solving} />
        </section>
        {!isOutdated && <Status id="details-status" of={loaded} />}
        {overview && <StoredDetails solution={solution} overview={overview} check={check} />}
      </div>
      {!isOutdated && <Checker owner={here} check={check} ids={overview} />}
    </article>
  );
}
