// The parts of a design's sheet that the report and the live page share.

import { cell, columns, data, element, number, numberOf } from "shipopt/optimization/scripts/data.js";

// A design this close to a limit, as a share of it, is on the limit.
const ON_LIMIT = 1e-5;

export const role = (at) => (at ? "pinned" : "selected");
export const fill = (id, ...children) => document.getElementById(id).replaceChildren(...children);

export function tableRow(name, rows, extra = [], isTotal = false) {
  const cells = rows.map((row, at) => element("td", { class: role(at) }, cell(name, row)));
  const label = element("th", { scope: "row" }, columns[name].label, ...extra);
  const unit = element("td", { class: "unit" }, columns[name].unit);
  return element("tr", { "data-column": name, class: isTotal ? "total" : "" }, label, ...cells, unit);
}

function verdict(margin, row) {
  if (margin.room[row] === null) return "–";
  if (margin.exempt[row]) return "does not apply";
  if (margin.broken[row]) return element("span", { class: "chip fail" }, room(margin, row));
  if (margin.room[row] < ON_LIMIT) return element("span", { class: "chip marginal" }, "at limit");
  return element("span", { class: "chip pass" }, room(margin, row));
}

function room(margin, row) {
  const [share, distance] = [margin.room[row], Math.abs(margin.value[row] - margin.bound[row])];
  if (margin.bound[row] !== 0 && Math.abs(share) <= 2) return `${number(100 * share, 1)} %`;
  return `${number(Math.sign(share) * distance, margin.decimals)} ${margin.unit}`;
}

export function margins(rows) {
  const [row] = rows;
  const figure = (...content) => element("td", { class: "number" }, ...content);
  const headings = ["Value", "Limit", ...rows.map((each) => (rows.length > 1 ? `Margin, ${numberOf(each)}` : "Margin"))];
  const lines = data.margins.map((margin) =>
    element(
      "tr",
      { class: margin.enforced ? "" : "unenforced" },
      element("td", {}, margin.label, " ", element("small", {}, margin.unit)),
      figure(number(margin.value[row], margin.decimals)),
      figure(`${margin.upper ? "≤" : "≥"} ${number(margin.bound[row], margin.decimals)}`),
      ...rows.map((each) => figure(verdict(margin, each))),
    ),
  );
  const cells = headings.map((words, at) => element("th", { scope: "col", class: `number ${role(at > 2)}` }, words));
  fill("margins", element("thead", {}, element("tr", {}, element("th", {}), ...cells)), element("tbody", {}, ...lines));
}

export function limitsOf(row) {
  const limits = data.limitSentences[row].length ? data.limitSentences[row] : ["No shadow price was computed for this design."];
  fill("limits", ...limits.map((sentence) => element("li", {}, sentence)));
}
