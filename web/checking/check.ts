// What "Check my order" needs of a stored solution (stored.ts) or of a draft (drafted.ts).

import type { Target } from "../parts/Linked";
import type { Work } from "../parts/work";
import type { Checked } from "../service/replies";

export interface Check {
  checked: Checked | null;
  work: Work;
  /** Whether the address names an order that is no longer kept. */
  isLost: boolean;
  /** Has an order judged. */
  send(file: File): void;
  /** Shows the checked order in the details. Null unless it holds each wire once. */
  showOwn: ((target: Target) => void) | null;
  showBest(): void;
}
