// The selected design beside the pinned ones. A pin keeps its figures when the front changes.

import { cell, columns, data, designs, element, front, load, onSelection, select, selection } from "shipopt/optimization/scripts/data.js";
import { fill, limitsOf, margins, tableRow } from "shipopt/optimization/scripts/sheet.js";
import "shipopt/optimization/scripts/sketch.js";
import { memory, remember } from "shipopt/live/scripts/server.js";

const MOST_PINS = 4;
const MORE = ["length_overall_m", "design_draught_m", "speed_knots", "lightship_t", "cargo_volume_m3", "build_cost_usd", "eedi", "ncr_kw", "engine", "engine_rpm", "sfoc_g_kwh", "propeller_diameter_m"];
const [along, back, pin] = ["along", "back", "pin"].map((id) => document.getElementById(id));
let drawn = null;

function nearest(values, value) {
  const misses = values.map((each) => Math.abs(each - value));
  return misses.indexOf(Math.min(...misses));
}

/** Loads a front with the pins as rows after its own, and selects the design that follows the last. */
export function loadFront(next = drawn) {
  drawn = next;
  const withPins = Object.entries(next.front).map(([name, values]) => [name, [...values, ...memory.pins.map((each) => each.values[name] ?? null)]]);
  const count = next.front.design.length;
  load({ ...next, front: Object.fromEntries(withPins) }, count);
  const [column, value] = memory.picked ?? [];
  selection.selected = column === next.axes.x ? nearest(next.front[column], value) : next.chosen;
  selection.pinned = memory.pins.length ? count + memory.pins.length - 1 : null;
}

export function pick(design) {
  memory.picked = design === null ? null : [data.axes.x, front[data.axes.x][design]];
  remember();
  select({ selected: design ?? data.chosen });
}

function setPins(pins) {
  const { selected } = selection;
  memory.pins = pins;
  remember();
  loadFront();
  select({ selected });
}

function particulars(row) {
  const heads = memory.pins.map((each) => {
    const unpin = element("button", { "aria-label": `Unpin ${each.name}` }, "×");
    unpin.onclick = () => (setPins(memory.pins.filter((other) => other !== each)), pin.focus());
    return element("th", { scope: "col", class: "pinned" }, each.name, unpin);
  });
  const rows = [row, ...memory.pins.map((_, at) => designs.length + at)];
  const names = [...new Set([...data.shown.filter((name) => name !== "engine"), ...MORE])].filter((name) => name in columns);
  const head = element("tr", {}, element("td", { style: "border: 0" }), element("th", { scope: "col" }, `Design ${row}`), ...heads);
  fill("particulars", element("thead", {}, head), element("tbody", {}, ...names.map((name) => tableRow(name, rows))));
}

onSelection(() => {
  const row = selection.selected;
  const size = ["length_pp_m", "beam_m", "draught_m"].map((name) => front[name][row]?.toFixed(1)).join(" × ");
  fill("sheet-of", `Design ${row}${row === data.chosen ? ", the chosen one" : ""}: ${size} m, CB ${cell("block_coefficient", row)}`);
  Object.assign(along, { max: designs.length - 1, value: row });
  back.disabled = memory.picked === null;
  pin.disabled = memory.pins.length >= MOST_PINS;
  particulars(row);
  if (!data.margins) return;
  margins([row]);
  limitsOf(row);
});

along.oninput = () => pick(along.valueAsNumber);
back.onclick = () => pick(null);
pin.onclick = () => {
  const name = `Pin ${Math.max(0, ...memory.pins.map((each) => Number(each.name.slice(4)))) + 1}`;
  const values = Object.entries(front).map(([column, each]) => [column, each[selection.selected]]);
  setPins([...memory.pins, { name, values: Object.fromEntries(values) }]);
};
