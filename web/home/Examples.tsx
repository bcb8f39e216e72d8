// The examples to play with, and the method in a few lines.

import { hashOf } from "../address";
import { type Example, SOLDERING_EXAMPLES, TREE_EXAMPLES } from "../draft/examples";

export function Examples() {
  return (
    <div id="examples">
      <ExampleLinks intro="Learn from an example:" examples={SOLDERING_EXAMPLES} />
      <ExampleLinks intro="It also finds spanning trees and reads matrices:" examples={TREE_EXAMPLES} />
      <HowItWorks />
    </div>
  );
}

function ExampleLinks({ intro, examples }: { intro: string; examples: Example[] }) {
  return (
    <p class="row">
      <span class="muted">{intro}</span>
      {examples.map(({ id, title }) => (
        <a class="link" href={hashOf({ screen: "draft", id })}>
          {title}
        </a>
      ))}
    </p>
  );
}

export function HowItWorks() {
  return (
    <details class="how-it-works">
      <summary>How the order is found</summary>
      <ol>
        <li>Rank the wires from the most reliable down, and equally reliable ones from the dearest down.</li>
        <li>Go down that ranking, and keep each wire unless it closes a cycle with those already kept.</li>
        <li>Solder the other wires first and the kept ones last, so that the kept ones win every tie.</li>
      </ol>
      <p>
        No order does better: an order can only settle ties in reliability, and this one settles each for
        cost.
      </p>
    </details>
  );
}
