// Defines what "Check my order" needs. storedCheck.ts and draftCheck.ts implement it.

import type { Checked } from "../api/types";
import type { LinkTarget } from "../common/LinkedSentence";
import type { TaskState } from "../common/tasks";

export interface Check {
  checked: Checked | null;
  progress: TaskState;
  /** Whether the address names an order that has expired from the cache. */
  isLost: boolean;
  /** Sends an order to be checked. */
  send(file: File): void;
  /** Shows the checked order in the details. Null unless it holds each wire once. */
  showOwn: ((target: LinkTarget) => void) | null;
  showBest(): void;
}
