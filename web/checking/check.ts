// What "Check my order" needs of a stored solution (stored.ts) or of a draft (drafted.ts).

import type { Checked } from "../api/types";
import type { LinkTarget } from "../common/LinkedSentence";
import type { TaskState } from "../common/tasks";

export interface Check {
  checked: Checked | null;
  progress: TaskState;
  /** Whether the address names an order that is no longer kept. */
  isLost: boolean;
  /** Has an order judged. */
  send(file: File): void;
  /** Shows the checked order in the details. Null unless it holds each wire once. */
  showOwn: ((target: LinkTarget) => void) | null;
  showBest(): void;
}
