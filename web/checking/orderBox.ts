// Keeps what is typed under "Check my order" in this browser, and knows whether the verdict is about it.

import { useRef } from "preact/hooks";
import { readStored, writeStored } from "../api/browserStorage";
import type { Naming, Overview } from "../api/types";
import { asFile } from "../common/inputs";
import type { Check } from "./check";

/** The screen that has the box. A solution and the draft of its wires share their id. */
export interface BoxOwner {
  screen: "solution" | "draft";
  id: string;
}

export interface TypedOrder {
  text: string;
  /** Null until the user chooses. */
  naming: Naming | null;
}

interface OrderBox extends TypedOrder {
  /** The box as it was at the last check, and the name of the file if one was checked in its place. */
  sent: TypedOrder & { fileName: string | null; token: string | null };
}

export type IdFacts = Pick<Overview, "id_header" | "has_unique_ids">;

const NO_ORDER: TypedOrder = { text: "", naming: null };

const nameOf = ({ screen, id }: BoxOwner) => `order.${screen}.${id}`;

const boxWith = (order: TypedOrder): OrderBox => ({
  ...order,
  sent: { ...order, fileName: null, token: null },
});

function loadBox(owner: BoxOwner, start: TypedOrder): OrderBox {
  return JSON.parse(readStored(nameOf(owner)) ?? "null") ?? boxWith(start);
}

export function forgetOrder(owner: BoxOwner) {
  writeStored(nameOf(owner), null);
}

/**
 * Takes the typed order along to the screen that follows this one, as after Save.
 * A box that has a text of its own keeps it. Returns whether that box now holds the order.
 */
export function copyOrder(from: BoxOwner, to: BoxOwner, start = NO_ORDER) {
  const box = loadBox(from, start);
  if (box.text === "") return true;
  const textThere = loadBox(to, NO_ORDER).text;
  if (textThere !== "") return textThere === box.text;
  writeStored(nameOf(to), JSON.stringify(box));
  return true;
}

/**
 * Holds the box of one screen. `ids` is null until the page knows whether the wires have any.
 * `start` is an order that came with a draft, and is in the box until the user types.
 */
export function useOrderBox(owner: BoxOwner, check: Check, ids: IdFacts | null, start = NO_ORDER) {
  const box = loadBox(owner, start);
  const { sent } = box;
  const lastFile = useRef<File | null>(null);

  const current = () => loadBox(owner, start);
  const update = (change: Partial<OrderBox>) =>
    writeStored(nameOf(owner), JSON.stringify({ ...current(), ...change }));

  /** Returns how the order is read. Until the user chooses, it is read as the page shows an order. */
  function namingFor(chosen: Naming | null) {
    if (ids === null) return chosen;
    return ids.has_unique_ids ? (chosen ?? "ids") : "numbers";
  }

  /** Checks a file, or else the text in the box. A file leaves that text alone. */
  function send(file: File | null) {
    const { text, naming } = current();
    const sending = { text, naming, fileName: file?.name ?? null, token: null };
    lastFile.current = file;
    update({ sent: sending });
    check.send(file ?? asFile(text), namingFor(naming), (token) => update({ sent: { ...sending, token } }));
  }

  const isEdited = box.text !== sent.text || box.naming !== sent.naming;
  const holdsOrder = box.text !== "" || sent.fileName !== null;
  const isVerdictStale = isEdited || (holdsOrder && sent.token !== check.token);

  /** Changes how the order is read, and checks it again if it has just been checked. */
  function chooseNaming(naming: Naming) {
    update({ naming });
    const wasChecked =
      !isEdited && Boolean(check.checked || check.progress.busyText || check.progress.refusal);
    const canResend = sent.fileName === null ? box.text !== "" : lastFile.current !== null;
    if (wasChecked && canResend) send(lastFile.current);
  }

  /** Removes the checked order. Text that the verdict is not about stays in the box. */
  function remove() {
    const isTextChecked = !isVerdictStale && sent.fileName === null;
    if (isTextChecked || box.text === "") forgetOrder(owner);
    else update({ sent: boxWith(NO_ORDER).sent });
    check.remove?.();
  }

  return {
    text: box.text,
    naming: namingFor(box.naming),
    /** Whether the box has changed since the last check. */
    isEdited,
    /** Whether the verdict is about something other than what was last typed or sent here. */
    isVerdictStale,
    checkedFileName: isVerdictStale ? null : sent.fileName,
    type: (text: string) => update({ text }),
    chooseNaming,
    send,
    remove,
  };
}
