// How counts, dates and wires are put into words.

/** @param {number} number */
export const grouped = (number) => number.toLocaleString("en");

/**
 * @param {number} count
 * @param {string} noun
 */
export const plural = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} time */
export const when = (time) => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

/** @param {Summary} solution */
export const address = (solution) => `#/solutions/${solution.id}`;

/** @param {Wire} wire */
export const describe = (wire) =>
  `Wire ${wire.wire} joins ${wire.from} and ${wire.to}: reliability ${wire.reliability}, cost ${wire.cost}.`;
