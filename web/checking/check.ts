// Defines what "Check my order" needs. storedCheck.ts and draftCheck.ts implement it.

import type { Checked, Naming } from "../api/types";
import type { LinkTarget } from "../common/LinkedSentence";
import type { TaskState } from "../common/tasks";

export interface Check {
  checked: Checked | null;
  progress: TaskState;
  /** The verdict's token in the address. A draft has none, since it keeps only one order. */
  token: string | null;
  /** Whether the address names an order that has expired from the cache. */
  isLost: boolean;
  /** Sends an order to be checked. Without `naming`, it is read as the page shows an order. */
  send(file: File, naming: Naming | null, onToken: (token: string) => void): void;
  /** Removes the checked order and its verdict. Null if there is none. */
  remove: (() => void) | null;
  /** Shows the checked order in the details. Null unless it holds each wire once. */
  showOwn: ((target: LinkTarget) => void) | null;
  showBest(): void;
}
