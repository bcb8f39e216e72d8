// Wraps <regular-table>, which renders only the visible rows. Positions count rows from 1.

import { RegularTableElement } from "regular-table";
import { address, selectWire, updateAddress } from "../address";
import type { WireRow } from "../api/types";
import type { Column } from "./columns";
import type { Listing } from "./listing";
import type { PagedList } from "./pagedList";
import { directionOf, nextSort } from "./query";

const ROW_HEIGHT = 30; // as in styles/table.css

export class VirtualTable {
  private table = new RegularTableElement();
  private resizing = new ResizeObserver(() => this.drawAndReveal());
  private rows: PagedList<WireRow> | null = null;
  private total = 0;
  private columnsFor: (width: number) => Column[] = () => [];
  private columns: Column[] = [];
  /** The position of the highlighted row. */
  private cursor: number | null = null;
  /** The number of the highlighted wire, which the list may not have. */
  private wire: number | null = null;
  /** Whether the table scrolls to the highlighted row. */
  private followsCursor = true;
  /** Whether the user has moved the cursor to a row that has not loaded yet. */
  private awaitsRow = false;

  /** Creates the table. `onMissing` gets the visible rows that have not loaded. Pass them to `loadRows`. */
  constructor(
    host: HTMLElement,
    private onMissing: (positions: number[]) => void,
  ) {
    const { table } = this;
    table.role = "group";
    table.ariaLabel = "Wires";
    host.append(table);
    table.setDataListener(async (left, top, right, bottom) => this.slice(left, top, right, bottom));
    table.addStyleListener(() => this.style());
    table.onclick = (event) => this.onClick(event);
    table.onkeydown = (event) => this.onKey(event);
    this.resizing.observe(table);
  }

  /** Shows another list: from its top, or else around the highlighted row. */
  setRows({ rows, total }: Listing, columnsFor: (width: number) => Column[], staysAtTop: boolean) {
    this.columnsFor = columnsFor;
    this.rows = rows;
    this.total = total;
    this.awaitsRow = false;
    this.followsCursor = !staysAtTop;
    this.table.scrollTop = 0;
    this.draw();
  }

  /** Highlights a wire's row. Another wire than before overrules a move that still waits for its row. */
  highlight(wire: number | null, position: number | null) {
    if (wire !== this.wire) {
      this.wire = wire;
      this.awaitsRow = false;
      this.followsCursor = true;
    }
    if (!this.awaitsRow) this.cursor = position;
    this.drawAndReveal();
  }

  async loadRows(positions: number[]) {
    await Promise.all(positions.map((position) => this.rows?.get(position)));
    if (this.awaitsRow) this.selectCursor();
    await this.draw();
  }

  remove() {
    this.resizing.disconnect();
    this.table.remove();
  }

  private async drawAndReveal() {
    await this.draw(); // a new list has its height only once it is drawn
    if (this.cursor && this.followsCursor) this.scrollToRow(this.cursor);
  }

  private async draw() {
    if (!this.table.isConnected || !this.rows) return;
    this.columns = this.columnsFor(this.table.clientWidth);
    // With the widths that it cached in a wider table, regular-table would leave out the last columns.
    this.table.resetAutoSize({ indices: true, auto: false, override: false, row_height: false });
    await this.table.draw();
  }

  private slice(left: number, top: number, right: number, bottom: number) {
    const count = Math.max(0, Math.min(bottom, this.total) - top);
    const positions = Array.from({ length: count }, (_, index) => top + index + 1);
    const wires = positions.map((position) => this.rows?.peek(position));
    const missing = positions.filter((_, index) => !wires[index]);
    if (missing.length > 0) this.onMissing(missing);
    const columns = this.columns.slice(left, right);
    return {
      num_rows: this.total,
      num_columns: this.columns.length,
      num_column_headers: 1,
      row_height: ROW_HEIGHT,
      column_headers: columns.map(({ header }) => [header]),
      data: columns.map(({ cell }) => wires.map((wire) => (wire ? cell(wire) : ""))),
    };
  }

  private style() {
    for (const cell of this.table.querySelectorAll<HTMLElement>("th, td")) {
      const column = this.columnOf(cell);
      if (!column) continue;
      cell.dataset.column = column.kind;
      const wire = this.wireIn(cell.closest("tr"));
      cell.title = (wire && column.title?.(wire)) ?? cell.textContent; // which may be cut short
      if (cell.localName === "th") styleHeading(cell, column);
    }
    // regular-table would let the last column scroll further in, even where all of them fit.
    const fits = this.table.querySelector("table")!.offsetWidth <= this.table.clientWidth;
    this.table.style.overflowX = fits ? "hidden" : "auto";
    for (const row of this.table.querySelectorAll<HTMLTableRowElement>("tbody tr")) {
      const position = this.positionOf(row);
      row.classList.toggle("burns", this.wireIn(row)?.survives === false);
      row.ariaCurrent = position && position === this.cursor ? "true" : null;
    }
  }

  private columnOf(cell: HTMLElement) {
    const meta = this.table.getMeta(cell);
    return meta && "x" in meta ? this.columns[meta.x ?? 0] : undefined;
  }

  private positionOf(row: HTMLTableRowElement | null) {
    const meta = this.table.getMeta(row?.cells[0]);
    return meta?.type === "body" ? meta.y + 1 : null;
  }

  private wireIn(row: HTMLTableRowElement | null) {
    const position = this.positionOf(row);
    return position ? this.rows?.peek(position) : undefined;
  }

  private rowsInView() {
    return this.table.clientHeight / ROW_HEIGHT - 1;
  }

  /** Scrolls by proportion, since browsers cap an element's height, and scrollToCell misses past that cap. */
  private scrollToRow(position: number) {
    const { table } = this;
    const inView = this.rowsInView();
    const pixelsPerRow = (table.scrollHeight - table.clientHeight) / Math.max(1, this.total - inView);
    const rowsAbove = pixelsPerRow ? table.scrollTop / pixelsPerRow : 0;
    const isInView = position > rowsAbove && position <= rowsAbove + inView;
    if (!isInView) table.scrollTop = (position - inView / 2) * pixelsPerRow;
  }

  private onClick({ target }: MouseEvent) {
    if (!(target instanceof Element)) return;
    const position = this.positionOf(target.closest("tr"));
    if (position) this.moveTo(position);
    else this.sortBy(target.closest("th"));
  }

  private sortBy(heading: HTMLElement | null) {
    const key = heading && this.columnOf(heading)?.sortKey;
    if (key) updateAddress({ sort: nextSort(address.peek().sort, key) });
  }

  private onKey(event: KeyboardEvent) {
    const heading = (event.target as Element).closest("th");
    if (heading && (event.key === "Enter" || event.key === " ")) {
      event.preventDefault();
      this.sortBy(heading);
      return;
    }
    const page = Math.floor(this.rowsInView());
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -this.total,
      End: this.total,
    };
    if (!(event.key in moves) || this.total === 0) return;
    event.preventDefault();
    this.moveTo((this.cursor ?? 0) + moves[event.key]);
  }

  private moveTo(position: number) {
    this.cursor = Math.max(1, Math.min(this.total, position));
    this.followsCursor = true;
    this.scrollToRow(this.cursor);
    this.selectCursor();
    this.draw();
  }

  private selectCursor() {
    const wire = this.rows?.peek(this.cursor ?? 0);
    this.awaitsRow = !wire;
    if (!wire) return;
    this.wire = wire.wire;
    selectWire(wire.wire);
  }
}

/** Makes a heading's text act as a button, because regular-table accepts only text for a heading. */
function styleHeading(cell: HTMLElement, { sortKey }: Column) {
  const text = cell.querySelector("span")!;
  cell.ariaSort = directionOf(address.peek().sort, sortKey);
  text.role = sortKey ? "button" : null;
  if (sortKey) text.tabIndex = 0;
  else text.removeAttribute("tabindex");
}
