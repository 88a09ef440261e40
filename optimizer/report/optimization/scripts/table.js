// The sortable table of every design.

import { cell, columns, data, designs, onSelection, front, element, numberOf, select, selection } from "shipopt/optimization/scripts/data.js";

const table = document.getElementById("designs");
const names = ["design", ...data.shown];
const ROWS_ON_PAPER = 25;

const align = (name) => (columns[name].numeric ? "number" : "");
const every = Math.ceil(designs.length / ROWS_ON_PAPER);
const rows = designs.map((design) => {
  const thinned = design % every !== 0 && design !== designs.length - 1;
  const cells = names.map((name) => element("td", { class: align(name) }, cell(name, design)));
  const row = element("tr", { "data-design": numberOf(design), class: thinned ? "thinned" : "" }, ...cells);
  row.onclick = () => select({ selected: design });
  return row;
});
const body = element("tbody", {}, ...rows);

/** A missing value comes last either way. */
function sort(name, heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const values = front[name];
  const order = (a, b) => (values[a] === null) - (values[b] === null) || sign * ((values[a] > values[b]) - (values[a] < values[b]));
  body.append(...designs.toSorted(order).map((design) => rows[design]));
}

const headings = names.map((name) => {
  const button = element("button", {}, columns[name].label, element("small", {}, columns[name].unit || "\u00a0"));
  const heading = element("th", { scope: "col", class: align(name), "data-column": name }, button);
  button.onclick = () => sort(name, heading);
  return heading;
});
table.append(element("thead", {}, element("tr", {}, ...headings)), body);

onSelection(() => {
  for (const role of ["selected", "pinned"]) {
    body.querySelector(`.${role}`)?.classList.remove(role);
    rows[selection[role]]?.classList.add(role);
  }
  const [box, row] = [table.parentElement, rows[selection.selected]];
  const top = row.offsetTop - box.scrollTop;
  if (top < table.tHead.offsetHeight || top + row.offsetHeight > box.clientHeight) {
    box.scrollTop = row.offsetTop - box.clientHeight / 2;
  }
});
