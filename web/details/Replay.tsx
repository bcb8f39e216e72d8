// Plays, pauses and steps through the order. The slider's last position, after all steps, is the outcome.

import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { address, updateAddress, updateAddressWhenLoaded } from "../address";
import type { Step } from "../api/types";
import { IconButton } from "../common/IconButton";
import { LinkedSentence } from "../common/LinkedSentence";
import { Status } from "../common/Status";
import { type TaskState, useTask } from "../common/tasks";
import { formatCost, formatCount } from "../format";
import type { DataSource } from "./dataSource";
import { ifInRange, isDrawnWhole } from "./viewState";

const STEP_MS = 1400;
const SPEEDS = [
  { factor: 0.5, label: "½×" },
  { factor: 1, label: "1×" },
  { factor: 4, label: "4×" },
  { factor: 16, label: "16×" },
];

interface Props {
  source: DataSource;
  /** The step that is drawn, which can lag behind the one in the address. */
  step: Step | null;
  /** The loading of the step and its drawing, for which playing waits. */
  progress: TaskState;
}

export function Replay({ source, step, progress }: Props) {
  const outcome = source.total + 1;
  const position = ifInRange(source, address.value.step) ?? outcome;
  const [wantsPlay, setWantsPlay] = useState(false);
  const [speed, setSpeed] = useState(1);
  const [noMoreAfter, setNoMoreAfter] = useState<{ source: DataSource; position: number } | null>(null);
  const finding = useTask();

  // Selecting a wire, a failure and the outcome each stop the playing.
  const mustStop = position === outcome || address.value.wire !== null || progress.refusal !== undefined;
  const isPlaying = wantsPlay && !mustStop;
  useEffect(() => {
    if (mustStop) setWantsPlay(false);
  }, [mustStop]);

  const isDrawn = !progress.busyText;
  useEffect(() => {
    if (!isPlaying || !isDrawn) return;
    const timer = setTimeout(() => moveTo(source, position + 1), STEP_MS / speed);
    return () => clearTimeout(timer);
  }, [isPlaying, isDrawn, source, position, speed]);

  function goTo(wanted: number) {
    setWantsPlay(false);
    moveTo(source, wanted);
  }

  const next = position === outcome ? 1 : position + 1;
  const back = () => goTo(position - 1);
  const forward = () => goTo(next);

  function playOrPause() {
    setWantsPlay(!isPlaying);
    if (!isPlaying) moveTo(source, next);
  }

  function toNextShortCircuit() {
    setWantsPlay(false);
    finding.run("Looking…", ({ signal }) => updateAddressWhenLoaded(findNextShortCircuit(), signal));
  }

  async function findNextShortCircuit() {
    const found = await source.shortCircuitAfter(position === outcome ? 0 : position);
    if (found) return { step: found, wire: null };
    setNoMoreAfter({ source, position });
    return {};
  }

  // Playing a network that is too large to draw whole would take hours.
  const canPlay = isDrawnWhole(source);
  const stepKeys = { ArrowLeft: back, ArrowRight: forward, n: toNextShortCircuit };
  useKeys(canPlay ? { ...stepKeys, " ": playOrPause } : stepKeys);

  const canStep = canPlay || step !== null;
  const foundNoMore = noMoreAfter?.source === source && noMoreAfter.position === position;
  const where = step ? `Step ${formatCount(step.step)} of ${formatCount(source.total)}` : "Outcome";
  return (
    <div id="replay" class="bar" role="group" aria-label="Replay">
      <div class="row controls">
        {canStep && <IconButton icon="back" label="Previous step" shortcut="←" onClick={back} />}
        {canPlay && (
          <button id="play" type="button" title="Play or pause (Space)" onClick={playOrPause}>
            {isPlaying ? "Pause" : "Play"}
          </button>
        )}
        {canStep && <IconButton icon="forward" label="Next step" shortcut="→" onClick={forward} />}
        {canStep && (
          <input
            type="range"
            min={1}
            max={outcome}
            value={position}
            aria-label="Step"
            aria-valuetext={where}
            onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
          />
        )}
        {canPlay && (
          <select
            aria-label="Speed"
            value={speed}
            onChange={(event) => setSpeed(Number(event.currentTarget.value))}
          >
            {SPEEDS.map(({ factor, label }) => (
              <option value={factor}>{label}</option>
            ))}
          </select>
        )}
        <button type="button" title="Next short circuit (N)" onClick={toNextShortCircuit}>
          Next short circuit
        </button>
      </div>
      <div class="step" aria-live={isPlaying ? "off" : "polite"}>
        {step && (
          <div class="row where">
            <strong id="position">{where}</strong>
            <span id="standing" class="muted" title={step.cost_standing}>
              cost standing {formatCost(step.cost_standing)}
            </span>
          </div>
        )}
        {(step || foundNoMore) && (
          <p id="sentence">
            {step && <LinkedSentence sentence={step.sentence} />}
            {foundNoMore && <strong>{step ? " No wire burns after this step." : "No wire burns."}</strong>}
          </p>
        )}
      </div>
      <Status of={finding} />
    </div>
  );
}

/** Goes to a step and clears the selection, so that the wire of that step is highlighted. */
function moveTo(source: DataSource, position: number) {
  updateAddress({ step: ifInRange(source, Math.max(1, position)), wire: null });
}

function useKeys(actions: Record<string, () => void>) {
  useLayoutEffect(() => {
    function onKey(event: KeyboardEvent) {
      const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      if (!(event.key in actions) || isModified || isUsedByControl(event)) return;
      event.preventDefault();
      actions[event.key]();
    }
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  });
}

/** Returns whether the focused control has its own use for the key. */
function isUsedByControl({ key, target }: KeyboardEvent) {
  const selectors = ["input:not([type=range])", "select", "textarea", "dialog", "#chooser"];
  if (key === " ") selectors.push("button", "[role=button]", "summary");
  if (key.startsWith("Arrow")) selectors.push("input", "regular-table");
  return target instanceof Element && target.closest(selectors.join()) !== null;
}
