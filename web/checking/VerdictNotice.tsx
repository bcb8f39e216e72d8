// The verdict on an order, with the ways to the place where it loses.

import { revealDetails } from "../details/Details";
import { startSmallTest } from "../draft/drafts";
import { useCopying } from "../parts/copying";
import { Linked, type Target } from "../parts/Linked";
import { Status } from "../parts/Status";
import { useTask } from "../parts/work";
import type { Checked, SmallTest } from "../service/replies";
import { plural } from "../words";
import type { Check } from "./check";

export function VerdictNotice({ checked, showOwn }: { checked: Checked; showOwn: Check["showOwn"] }) {
  const { verdict, note, links, test } = checked;
  const { optimal, message, fix } = verdict;
  const fault = { step: fix?.step ?? null, wire: fix?.burned ?? null };

  function show(target: Target) {
    showOwn?.({ ...fault, ...target });
    revealDetails();
  }

  return (
    <>
      <p class={optimal ? "notice row good" : "notice row bad"}>
        <span>
          <strong>{optimal ? "Optimal: " : "Not right: "}</strong>
          {message}. <Linked sentence={links} follow={show} /> {note}
        </span>
        {showOwn && (
          <button type="button" onClick={() => show(fix ? {} : { step: 1 })}>
            Replay this order
          </button>
        )}
      </p>
      {test && <SmallTestOffer test={test} />}
    </>
  );
}

function SmallTestOffer({ test }: { test: SmallTest }) {
  const { text, classic } = test;
  const task = useTask();
  const { isCopied, copy } = useCopying(task, "The editor shows the same wires.");
  return (
    <>
      <p id="small-test" class="row">
        <span>A test of {plural(test.wire_count, "wire")} on which your order loses:</span>
        {text !== null && (
          <button class="link" type="button" onClick={() => startSmallTest(text, test)}>
            Open it in the editor
          </button>
        )}
        <button class="link" type="button" onClick={() => copy(async () => classic)}>
          {isCopied ? "Copied" : "Copy it as a classic file"}
        </button>
        {!test.classic_has_own_values && (
          <span class="muted small">
            In the classic file, ranks stand in for names and values that it cannot hold.
          </span>
        )}
      </p>
      <Status of={task} />
    </>
  );
}
