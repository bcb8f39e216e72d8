// Fetching a long list piece by piece, without flooding the function.

const PAGES_KEPT = 100;

/**
 * A list that is indexed by step, from 1, and fetched a page at a time.
 * @template Item
 * @param {Ask} ask
 * @param {string} route
 * @param {number} size
 */
export function paged(ask, route, size) {
  /** @typedef {{loading: Promise<Item[]>, items?: Item[]}} Page */
  /** @type {Map<number, Page>} */
  const pages = new Map();
  const startOf = (/** @type {number} */ step) => step - ((step - 1) % size);
  return {
    /** The item, if it has come. */
    peek: (/** @type {number} */ step) => pages.get(startOf(step))?.items?.[step - startOf(step)],

    async get(/** @type {number} */ step) {
      const start = startOf(step);
      /** @type {Page} */
      const page = pages.get(start) ?? {
        loading: ask(route, { start, count: size }).then(({ items }) => items),
      };
      pages.delete(start); // to the back of the queue for eviction
      if (pages.size >= PAGES_KEPT) pages.delete([...pages.keys()][0]);
      pages.set(start, page);
      try {
        page.items = await page.loading;
        return page.items[step - start];
      } catch (error) {
        pages.delete(start);
        throw error;
      }
    },
  };
}

/** @param {number} ms */
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Runs a task one at a time. All the calls made during a run are answered by one more run.
 * @template Result
 * @param {() => Promise<Result>} task
 */
export function oneAtATime(task) {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  /** @type {Promise<Result> | null} */
  let waiting = null;
  const run = () => {
    waiting = null;
    return task();
  };
  return () => (waiting ??= last = last.then(run, run));
}
