// The drop-downs that settle which sheet, and which columns, hold the wires.

import { find, html, onSubmit } from "./dom.js";

const ROLES = ["From", "To", "Reliability", "Cost"];
const form = find(document, "#choices");
const sheetArea = find(form, "#sheet-choice");
const columnArea = find(form, "#column-choices");

/** @param {() => void} action */
export const onChosen = (action) => onSubmit(form, action);

export function clearChoices() {
  sheetArea.replaceChildren();
  columnArea.replaceChildren();
  form.hidden = true;
}

/**
 * Columns go by position, because headers can repeat or look like numbers.
 * @param {string} code the refusal's
 * @param {string[]} choices
 */
export function offer(code, choices) {
  const area = code === "choose_sheet" ? sheetArea : columnArea;
  if (area === sheetArea) {
    area.replaceChildren(dropDown("Sheet", choices, (name) => name));
  } else {
    area.replaceChildren(...ROLES.map((role) => dropDown(role, choices, (_, index) => `#${index + 1}`)));
  }
  form.hidden = false;
  find(area, "select").focus();
}

/** The reading options that are chosen so far. */
export function chosen() {
  const columns = [...columnArea.querySelectorAll("select")].map((select) => select.value);
  return { sheet: sheetArea.querySelector("select")?.value, columns: columns.join(",") || null };
}

/**
 * @param {string} label
 * @param {string[]} choices
 * @param {(choice: string, index: number) => string} valueOf
 */
function dropDown(label, choices, valueOf) {
  const id = `choose-${label.toLowerCase()}`;
  const options = choices.map(
    (choice, index) => new Option(choice || `Column ${index + 1}`, valueOf(choice, index)),
  );
  const select = html("select", { id, required: true }, new Option("Choose…", ""), ...options);
  return html("div", { className: "stack" }, html("label", { htmlFor: id }, label), select);
}

sheetArea.onchange = () => columnArea.replaceChildren();
