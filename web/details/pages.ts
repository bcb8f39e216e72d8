// A long list that is fetched a page at a time. Positions count from 1.

import type { Page } from "../service/replies";

const PAGES_KEPT = 100;

interface Slot<Item> {
  loading: Promise<Page<Item>>;
  items?: Item[];
}

export class Pages<Item> {
  /** By the position of their first item, the least recently used first. */
  private slots = new Map<number, Slot<Item>>();

  constructor(
    private size: number,
    private fetch: (range: { start: number; count: number }) => Promise<Page<Item>>,
  ) {}

  first() {
    return this.load(1);
  }

  async get(position: number) {
    const start = this.startOf(position);
    return (await this.load(start)).items[position - start];
  }

  /** Fetches every page, one after the other. */
  async all() {
    const items: Item[] = [];
    const { total } = await this.first();
    for (let start = 1; start <= total; start += this.size) items.push(...(await this.load(start)).items);
    return items;
  }

  /** The item, if it has come. */
  peek(position: number) {
    const start = this.startOf(position);
    return this.slots.get(start)?.items?.[position - start];
  }

  /** The position of an item among those that have come. */
  find(isWanted: (item: Item) => boolean) {
    for (const [start, { items }] of this.slots) {
      const index = items?.findIndex(isWanted) ?? -1;
      if (index >= 0) return start + index;
    }
    return null;
  }

  private startOf(position: number) {
    return position - ((position - 1) % this.size);
  }

  private async load(start: number) {
    const slot = this.slots.get(start) ?? { loading: this.fetch({ start, count: this.size }) };
    this.slots.delete(start);
    this.slots.set(start, slot);
    const [leastRecent] = this.slots.keys();
    if (this.slots.size > PAGES_KEPT) this.slots.delete(leastRecent);
    try {
      const page = await slot.loading;
      slot.items = page.items;
      return page;
    } catch (error) {
      this.slots.delete(start);
      throw error;
    }
  }
}
