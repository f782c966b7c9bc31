// @ts-check
"use strict";

const names = new Intl.Collator("en", { numeric: true });

/**
 * Sorts a table's body by a column. Figures come before text and before
 * cells without a figure, in either direction.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 * @returns {void}
 */
function sortBy(table, heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = table.tBodies[0];
  const entries = Array.from(body.rows, (row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, text: cell.textContent ?? "", value: Number(cell.dataset.value ?? NaN) };
  });
  entries.sort((a, b) =>
    Number(isNaN(a.value)) - Number(isNaN(b.value)) ||
    sign * (isNaN(a.value) ? names.compare(a.text, b.text) : a.value - b.value));
  body.replaceChildren();
  for (const { row } of entries) body.append(row);
}

for (const table of document.querySelectorAll("table")) {
  for (const heading of table.querySelectorAll("th")) {
    if (heading.scope === "col") heading.addEventListener("click", () => sortBy(table, heading));
  }
}
