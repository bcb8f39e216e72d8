// A long list that is fetched a page at a time. Positions count from 1.

import type { ListPage } from "../api/types";

const MAX_CACHED_PAGES = 100;

interface CachedPage<Item, Page> {
  loading: Promise<Page>;
  items?: Item[];
}

export class PagedList<Item, Page extends ListPage<Item> = ListPage<Item>> {
  /** An LRU cache of pages, keyed by the position of their first item. */
  private pages = new Map<number, CachedPage<Item, Page>>();

  constructor(
    private size: number,
    private fetch: (range: { start: number; count: number }) => Promise<Page>,
  ) {}

  first() {
    return this.load(1);
  }

  async get(position: number) {
    const start = this.startOf(position);
    return (await this.load(start)).items[position - start];
  }

  /** Returns the first items, up to `most`. It fetches their pages one after the other. */
  async take(most: number) {
    const items: Item[] = [];
    const count = Math.min(most, (await this.first()).total);
    for (let start = 1; start <= count; start += this.size) items.push(...(await this.load(start)).items);
    return items.slice(0, count);
  }

  /** Returns the item if it has loaded, and fetches nothing. */
  peek(position: number) {
    const start = this.startOf(position);
    return this.pages.get(start)?.items?.[position - start];
  }

  /** Returns the position of the first match among the items that have loaded. */
  find(isWanted: (item: Item) => boolean) {
    for (const [start, { items }] of this.pages) {
      const index = items?.findIndex(isWanted) ?? -1;
      if (index >= 0) return start + index;
    }
    return null;
  }

  private startOf(position: number) {
    return position - ((position - 1) % this.size);
  }

  private async load(start: number) {
    const cached = this.pages.get(start) ?? { loading: this.fetch({ start, count: this.size }) };
    this.pages.delete(start);
    this.pages.set(start, cached);
    const [leastRecent] = this.pages.keys();
    if (this.pages.size > MAX_CACHED_PAGES) this.pages.delete(leastRecent);
    try {
      const page = await cached.loading;
      cached.items = page.items;
      return page;
    } catch (error) {
      this.pages.delete(start);
      throw error;
    }
  }
}
