// A sentence whose wires and steps are links, and whose costs are rounded for reading.

import { type Address, updateAddress } from "../address";
import type { Link, Sentence } from "../api/types";
import { formatCost, isRounded } from "../format";

export type LinkTarget = Partial<Pick<Address, "step" | "wire">>;

/** Shows a sentence. A line can wrap after any button, so a link is joined to the punctuation after it. */
export function LinkedSentence({
  sentence,
  follow = updateAddress,
}: {
  sentence: Sentence;
  follow?: (to: LinkTarget) => void;
}) {
  return sentence.map((part, index) => {
    if (typeof part === "string") {
      return isLink(sentence[index - 1]) ? part.slice(leadingPunctuation(part).length) : part;
    }
    if (!isLink(part)) {
      return (
        <strong title={part.cost}>
          {isRounded(part.cost) && "about "}
          {formatCost(part.cost)}
        </strong>
      );
    }
    const { text, ...target } = part;
    return (
      <span class="unbroken">
        <button class="link" type="button" onClick={() => follow(target)}>
          {text}
        </button>
        {leadingPunctuation(sentence[index + 1])}
      </span>
    );
  });
}

function isLink(part: Sentence[number] | undefined): part is Link {
  return typeof part === "object" && "text" in part;
}

function leadingPunctuation(part: Sentence[number] | undefined) {
  if (typeof part !== "string") return "";
  return part.match(/^[.,:;]/)?.[0] ?? "";
}
