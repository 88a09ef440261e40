// The details of the selected design, beside those of the pinned one.

import { draw, theme } from "shipopt/common/charts.js";
import { columns, comparedDesigns, data, onSelection, front, element, number, numberOf, saveFile } from "shipopt/optimization/scripts/data.js";
import { fill, limitsOf, margins, role, tableRow } from "shipopt/optimization/scripts/sheet.js";

const WEIGHTS = ["steel_t", "outfit_t", "machinery_t", "lightship_t", "fuel_t", "stores_t", "cargo_t", "displacement_t"];
const STEPS = ["effective_power_kw", "delivered_power_kw", "brake_power_kw", "ncr_kw", "mcr_kw"];
const STEP_NOTES = ["resistance × speed", "hull and propeller losses", "shaft losses", "sea margin", "engine margin"];
const TOTALS = new Set(["lightship_t", "displacement_t", "resistance_kn", "mcr_kw"]);

function head(rows) {
  const cells = rows.map((row, at) => element("th", { scope: "col", class: role(at) }, `Design ${numberOf(row)}`));
  return element("thead", {}, element("tr", {}, element("td", { style: "border: 0" }), ...cells));
}

/** A table of parts, each with a bar as long as its share of the last. */
function breakdown(id, names, rows, notes = []) {
  const whole = Math.max(...names.flatMap((name) => rows.map((row) => front[name][row] ?? 0)));
  const bar = (name) => (row, at) => {
    const share = (100 * Math.max(front[name][row] ?? 0, 0)) / (whole || 1);
    return element("span", { class: `share ${role(at)}`, style: `width: ${share}%` });
  };
  const note = (at) => (notes[at] ? [element("small", {}, notes[at])] : []);
  const lines = names.map((name, at) => tableRow(name, rows, [...note(at), ...rows.map(bar(name))], TOTALS.has(name)));
  fill(id, ...(rows.length > 1 ? [head(rows)] : []), element("tbody", {}, ...lines));
}

function stepNotes(row) {
  return STEPS.map((name, at) => {
    const [before, after] = [front[STEPS[at - 1]]?.[row], front[name][row]];
    if (!before || !after) return STEP_NOTES[at];
    // The engine margin is typed as a share of MCR, and the others as an addition.
    if (name === "mcr_kw") return `${STEP_NOTES[at]}, ${number(100 * (1 - before / after), 1)} % of MCR`;
    return `${STEP_NOTES[at]}, +${number(100 * (after / before - 1), 1)} %`;
  });
}

function download(row) {
  const button = element("button", { class: "download", title: `Download design ${numberOf(row)} as a ship file` }, "Ship file ↓");
  button.disabled = !(row in data.ships);
  button.onclick = () => saveFile(`design_${numberOf(row)}.toml`, "application/toml", data.ships[row], "\n", data.seriesTable);
  return element("td", {}, button);
}

function particulars(rows) {
  const buttons = element("tr", {}, element("th", {}), ...rows.map(download), element("td", {}));
  const lines = data.shown.map((name) => tableRow(name, rows));
  fill("particulars", head(rows), element("tbody", {}, ...lines), element("tfoot", { class: "screen-only" }, buttons));
}

function speedAndPower(rows) {
  const traces = rows.flatMap((row, at) => {
    const [speed, color] = [front.speed_knots[row], theme.palette[at ? 3 : 0]];
    const x = data.speedShares.map((share) => (speed === null ? null : share * speed));
    const shared = { x, mode: "lines", showlegend: at === 0, hovertemplate: "%{x:.2f} knots, %{y:,.0f} kW<extra></extra>" };
    return [
      { ...shared, name: "Calm water", y: data.curves.brake_power_kw[row], line: { color, dash: "dot" } },
      { ...shared, name: "With sea margin", y: data.curves.ncr_kw[row], line: { color } },
      { ...shared, name: "MCR", x: [x[0], x.at(-1)], y: [front.mcr_kw[row], front.mcr_kw[row]], line: { color, dash: "dash", width: 1 } },
      { ...shared, name: "Service", x: [speed], y: [front.ncr_kw[row]], mode: "markers", marker: { color, size: 8 } },
    ];
  });
  const layout = { xaxis: { title: { text: "Speed (knots)" } }, yaxis: { title: { text: "Brake power (kW)" }, rangemode: "tozero" } };
  draw(document.getElementById("speed-chart"), { data: traces, layout });
}

function everyColumn(row) {
  const groups = [...Map.groupBy(Object.keys(columns), (name) => columns[name].group)];
  const table = ([group, names]) => element("table", { class: "facts" }, element("caption", {}, group), ...names.map((name) => tableRow(name, [row])));
  fill("all-columns", ...groups.map(table));
}

onSelection(() => {
  const rows = comparedDesigns();
  const [row, pinned] = rows;
  const beside = pinned === undefined ? [] : [element("span", { class: "pinned" }, ` Design ${numberOf(pinned)} is pinned beside it, in orange.`)];
  fill("sheet-of", `Design ${numberOf(row)}${row === data.chosen ? ", the chosen one" : ""}.`, ...beside);
  particulars(rows);
  breakdown("weights", WEIGHTS, rows);
  breakdown("resistance", [...data.components, "resistance_kn"], rows);
  breakdown("steps", STEPS, rows, stepNotes(row));
  margins(rows);
  speedAndPower(rows);
  limitsOf(row);
  everyColumn(row);
});
