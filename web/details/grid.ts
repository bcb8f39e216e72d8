// Drives <regular-table>, in which only the rows in view exist. Positions count rows from 1.

import { RegularTableElement } from "regular-table";
import { selectWire } from "../address";
import type { Wire } from "../service/replies";
import type { Column } from "./columns";
import type { Pages } from "./pages";

const ROW_HEIGHT = 30; // as in styles/table.css
const NARROW = 600; // pixels, as in styles/table.css

interface Columns {
  all: Column[];
  /** For a table that is too narrow for all. */
  few: Column[];
}

export class Grid {
  private table = new RegularTableElement();
  private resizing = new ResizeObserver(() => this.draw());
  private rows: Pages<Wire> | null = null;
  private total = 0;
  private choices: Columns = { all: [], few: [] };
  /** The marked row. */
  private cursor: number | null = null;
  /** Whether the user has moved the cursor to a row that has not come yet. */
  private awaitsRow = false;

  /** `onMissing` is told of rows in view that have not come. Pass them to `fill`. */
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

  list(rows: Pages<Wire>, total: number, columns: Columns) {
    this.choices = columns;
    this.rows = rows;
    this.total = total;
    this.awaitsRow = false;
    this.table.scrollTop = 0;
    this.draw();
  }

  async mark(position: number | null) {
    if (this.awaitsRow) return;
    this.cursor = position;
    await this.draw(); // a new list has its height only once it is drawn
    if (this.cursor) this.reveal(this.cursor);
  }

  async fill(positions: number[]) {
    await Promise.all(positions.map((position) => this.rows?.get(position)));
    if (this.awaitsRow) this.selectCursor();
    await this.draw();
  }

  remove() {
    this.resizing.disconnect();
    this.table.remove();
  }

  private get columns() {
    return this.table.clientWidth < NARROW ? this.choices.few : this.choices.all;
  }

  private async draw() {
    if (this.table.isConnected && this.rows) await this.table.draw();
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
      const meta = this.table.getMeta(cell);
      if (meta && "x" in meta) cell.dataset.column = this.columns[meta.x ?? 0]?.kind;
      cell.title = cell.textContent; // which may be cut short
    }
    // regular-table would let the last column scroll further in, even where all of them fit.
    const fits = this.table.querySelector("table")!.offsetWidth <= this.table.clientWidth;
    this.table.style.overflowX = fits ? "hidden" : "auto";
    for (const row of this.table.querySelectorAll<HTMLTableRowElement>("tbody tr")) {
      const position = this.positionOf(row);
      const wire = position ? this.rows?.peek(position) : null;
      row.classList.toggle("burns", wire?.survives === false);
      row.ariaCurrent = position && position === this.cursor ? "true" : null;
    }
  }

  private positionOf(row: HTMLTableRowElement | null) {
    const meta = this.table.getMeta(row?.cells[0]);
    return meta?.type === "body" ? meta.y + 1 : null;
  }

  private rowsInView() {
    return this.table.clientHeight / ROW_HEIGHT - 1;
  }

  /** Scrolls by proportion, since browsers cap an element's height, and scrollToCell misses past that cap. */
  private reveal(position: number) {
    const { table } = this;
    const inView = this.rowsInView();
    const pixelsPerRow = (table.scrollHeight - table.clientHeight) / Math.max(1, this.total - inView);
    const rowsAbove = pixelsPerRow ? table.scrollTop / pixelsPerRow : 0;
    const isInView = position > rowsAbove && position <= rowsAbove + inView;
    if (!isInView) table.scrollTop = (position - inView / 2) * pixelsPerRow;
  }

  private onClick({ target }: MouseEvent) {
    const position = target instanceof Element ? this.positionOf(target.closest("tr")) : null;
    if (position) this.moveTo(position);
  }

  private onKey(event: KeyboardEvent) {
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
    this.reveal(this.cursor);
    this.selectCursor();
    this.draw();
  }

  private selectCursor() {
    const wire = this.rows?.peek(this.cursor ?? 0);
    this.awaitsRow = !wire;
    if (wire) selectWire(wire.wire);
  }
}
