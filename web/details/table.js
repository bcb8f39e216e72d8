// All wires in soldering order. Only the rows in view exist, and only their pages are fetched.

import { find } from "../dom.js";
import { attempt } from "../status.js";
import { RegularTableElement } from "../vendor/regular-table.js";
import { oneAtATime, sleep } from "./paging.js";

const ROW_HEIGHT = 30; // as in style.css
const REST_MS = 100; // between fetches, so that a long scroll is not throttled

/** @type {Record<string, (wire: Wire) => string | number>} */
const COLUMNS = {
  Step: (wire) => wire.step,
  Wire: (wire) => wire.wire,
  Fate: (wire) => (wire.survives ? "✓ survives" : `✕ burns${wire.burns_at ? ` at ${wire.burns_at}` : ""}`),
  From: (wire) => wire.from,
  To: (wire) => wire.to,
  Reliability: (wire) => wire.reliability,
  Cost: (wire) => wire.cost,
};

/**
 * @param {HTMLElement} root
 * @param {number} total
 * @param {ReturnType<typeof import("./paging.js").paged<Wire>>} wires
 * @param {(wire: Wire) => void} select
 */
export function startTable(root, total, wires, select) {
  const table = find(root, "regular-table", RegularTableElement);
  find(root, "#table-stage").style.setProperty("--rows", String(total));
  const status = find(root, "#table-status");
  const rowsInView = () => table.clientHeight / ROW_HEIGHT - 1;
  /** The step that the selection is at, or is on its way to. */
  let cursor = 0;
  /** @type {number[]} */
  let missing = [];

  // Scrolling never waits for the network: rows are blank until their page has come.
  const fetchMissing = oneAtATime(() =>
    attempt(status, "Loading wires…", async () => {
      await Promise.all(missing.map(wires.get));
      await table.draw();
      await sleep(REST_MS);
    }),
  );

  table.setDataListener(async (x0, y0, x1, y1) => {
    const steps = Array.from({ length: Math.min(y1, total) - y0 }, (_, index) => y0 + index + 1);
    const rows = steps.map(wires.peek);
    if (steps.length) missing = steps.filter((_, index) => !rows[index]);
    if (rows.includes(undefined)) fetchMissing();
    const columns = Object.entries(COLUMNS).slice(x0, x1);
    return {
      num_rows: total,
      num_columns: Object.keys(COLUMNS).length,
      num_column_headers: 1,
      row_height: ROW_HEIGHT,
      column_headers: columns.map(([name]) => [name]),
      data: columns.map(([name, cell]) =>
        rows.map((wire, y) => (wire ? cell(wire) : name === "Step" ? steps[y] : "")),
      ),
    };
  });

  /** @param {HTMLTableRowElement | null} row */
  function stepOf(row) {
    const meta = table.getMeta(row?.cells[0]);
    return meta?.type === "body" ? meta.y + 1 : 0;
  }

  table.addStyleListener(() => {
    for (const cell of table.querySelectorAll("th, td")) {
      const meta = table.getMeta(/** @type {HTMLElement} */ (cell));
      cell.setAttribute("data-column", String(meta?.column_header[0]));
    }
    for (const row of find(table, "tbody", HTMLTableSectionElement).rows) {
      row.classList.toggle("burns", wires.peek(stepOf(row))?.survives === false);
      row.ariaCurrent = stepOf(row) === cursor ? "true" : null;
    }
  });

  /**
   * By proportion, since browsers cap an element's height, and scrollToCell misses past that cap.
   * @param {number} step
   */
  function reveal(step) {
    const perRow = (table.scrollHeight - table.clientHeight) / Math.max(1, total - rowsInView());
    const offset = step - 1 - (perRow ? table.scrollTop / perRow : 0);
    if (offset < 0 || offset > rowsInView() - 1) table.scrollTop = (step - rowsInView() / 2) * perRow;
    table.draw();
  }

  const selectCursor = oneAtATime(() =>
    attempt(status, "Loading wires…", async () => {
      const wire = await wires.get(cursor);
      if (wire.step === cursor) select(wire);
    }),
  );

  /** @param {number} step */
  function moveTo(step) {
    cursor = Math.max(1, Math.min(total, step));
    reveal(cursor);
    selectCursor();
  }

  table.onclick = ({ target }) => {
    const step = target instanceof Element && stepOf(target.closest("tr"));
    if (step) moveTo(step);
  };
  table.onkeydown = (event) => {
    const page = Math.floor(rowsInView());
    /** @type {Record<string, number>} */
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -total, End: total };
    if (!(event.key in moves)) return;
    event.preventDefault();
    moveTo(cursor + moves[event.key]);
  };
  new ResizeObserver(() => table.isConnected && table.draw()).observe(table);

  return {
    /** @param {Wire | null} selected */
    show(selected) {
      cursor = selected?.step ?? 0;
      if (cursor) reveal(cursor);
      else table.draw();
    },
  };
}
