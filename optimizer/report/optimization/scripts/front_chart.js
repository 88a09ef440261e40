// The chart of the front, with the axes and the colour that the reader picks.

import { draw, theme } from "shipopt/common/charts.js";
import { cell, columns, data, designs, front, element, number, numberOf, axisTitle, selection } from "shipopt/optimization/scripts/data.js";

const chart = document.getElementById("front-chart");
const [picked, groupsOf] = [{}, new Map()];
let [firstAxes, segments, isCompact] = ["", [], false];
// A change of less than this share of a column comes from the solver's tolerance.
const NOISE = 1e-5;
const MOST_IN_LEGEND = 12;
const MODERN_SINCE = 2013;
const { ink, grey } = theme.colours;

const valuesOf = (name, rows) => rows.map((row) => front[name][row]);

/** A range of ±2 % around a constant column, or null for a column that varies. */
function rangeIfConstant(values) {
  const known = values.filter((value) => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const flat = known.length > 0 && most - least <= NOISE * Math.max(Math.abs(least), Math.abs(most));
  const reach = 0.02 * Math.abs(least) || 1;
  return flat ? [least - reach, most + reach] : null;
}

function axis(name) {
  if (!columns[name].numeric) return { title: { text: axisTitle(name) }, type: "category" };
  const range = rangeIfConstant([...front[name], ...(data.others?.[name] ?? []), ...(data.ghost?.[name] ?? []), ...(data.built?.columns[name] ?? [])]);
  return { title: { text: axisTitle(name) }, type: "linear", ...(range ? { range } : {}) };
}

function otherDesigns() {
  const [x, y] = [data.others?.[picked.x], data.others?.[picked.y]];
  if (!x?.length || !y?.length) return [];
  const marker = { color: grey, size: 4, opacity: 0.35 };
  return [{ name: "Other feasible designs", x, y, mode: "markers", marker, hoverinfo: "skip", legendrank: 2001 }];
}

/** On the live page, the front before the last change and the designs that are pinned. */
function earlierDesigns() {
  const [x, y] = [data.ghost?.[picked.x], data.ghost?.[picked.y]];
  const ghost = { meta: "ghost", name: "Before", x, y, mode: "markers", marker: { color: grey, size: 5 }, hoverinfo: "skip", legendrank: 1400 };
  const [across, up] = [picked.x, picked.y].map((name) => front[name].slice(designs.length));
  const marker = { color: theme.palette[3], size: 10, symbol: "diamond-open", line: { width: 2 } };
  return [ghost, { meta: "pins", name: "Pinned", x: across, y: up, mode: "markers", marker, hoverinfo: "skip" }].filter((trace) => trace.x?.length && trace.y);
}

/** The class's built ships that have a value on both axes. */
function builtShips() {
  const [x, y] = [data.built?.columns[picked.x], data.built?.columns[picked.y]];
  if (!x || !y) return [];
  const { names, years, columns: figures } = data.built;
  const drawn = names.map((_, row) => row).filter((row) => x[row] !== null && y[row] !== null);
  const labelled = (row) => [...new Set([picked.x, picked.y, "speed_knots"])].map((name) => `${columns[name].label}: ${number(figures[name]?.[row] ?? null, columns[name].decimals)} ${columns[name].unit}`);
  return [...Map.groupBy(drawn, (row) => years[row] >= MODERN_SINCE)].map(([isModern, rows]) => ({
    meta: "built",
    uid: `built-${isModern}`,
    name: `Built ${isModern ? "since" : "before"} ${MODERN_SINCE}`,
    mode: "markers",
    x: rows.map((row) => x[row]),
    y: rows.map((row) => y[row]),
    text: rows.map((row) => [names[row], ...labelled(row)].join("\n")),
    hovertemplate: "%{text}<extra></extra>",
    marker: { color: ink, size: 8, symbol: isModern ? "star" : "star-open" },
    legendrank: 1500 - isModern,
    // The older, faster ships would squeeze the front. A click on the legend shows them.
    visible: isModern || rows.length === drawn.length ? true : "legendonly",
  }));
}

function builtNote() {
  if (!builtShips().length) return "";
  const modelled = [...new Set([picked.x, picked.y])].filter((name) => !data.built.published.includes(name));
  const estimate = ` Their ${modelled.map((name) => columns[name].label.replace(/^.(?=[a-z])/, (first) => first.toLowerCase())).join(" and ")} is the model's estimate.`;
  return `Stars are built ships of the class, each at her own speed and draught.${modelled.length ? estimate : ""}`;
}

function isMonotone(values) {
  const signs = new Set(values.slice(1).map((value, at) => Math.sign(value - values[at])));
  return values.length > 1 && signs.size === 1 && !signs.has(0);
}

/** The MCR by other methods, as an area where the front runs one way and else as a stroke for each design. */
function methodBand() {
  const power = ["y", "x"].find((side) => picked[side] === "mcr_kw");
  const along = power === "y" ? "x" : "y";
  if (!power || !front.mcr_low_kw || picked[along] === "mcr_kw" || !columns[picked[along]].numeric) return [];
  const isWhole = (row) => [picked[along], "mcr_low_kw", "mcr_high_kw"].every((name) => front[name][row] !== null);
  const pieces = (data.isCurve ? segments : [designs]).map((rows) => rows.filter(isWhole));
  const areas = pieces.filter((rows) => data.isCurve && isMonotone(valuesOf(picked[along], rows)));
  const strokes = pieces.filter((rows) => !areas.includes(rows)).flat().map((row) => [row]);
  const outline = (groups) => ({
    [along]: groups.flatMap((rows) => [...valuesOf(picked[along], [...rows, ...rows.toReversed()]), null]),
    [power]: groups.flatMap((rows) => [...valuesOf("mcr_low_kw", rows), ...valuesOf("mcr_high_kw", rows.toReversed()), null]),
  });
  const colour = "rgba(0,114,178,0.16)";
  const style = { name: "MCR by other methods", legendgroup: "band", hoverinfo: "skip", legendrank: 2000 };
  return [
    { ...style, ...outline(areas), mode: "none", fill: "toself", fillcolor: colour },
    { ...style, ...outline(strokes), mode: "lines", line: { color: colour, width: 3 }, showlegend: !areas.length },
  ].filter((trace) => trace.x.length);
}

function curve() {
  if (!columns[picked.x].numeric || !columns[picked.y].numeric || !segments.length) return [];
  const joined = (name) => segments.flatMap((rows) => [...valuesOf(name, rows), null]);
  const style = { mode: "lines", line: { color: grey, width: 1.2 }, hoverinfo: "skip", showlegend: false };
  return [{ meta: "curve", x: joined(picked.x), y: joined(picked.y), ...style }];
}

function points(rows, name, marker, showlegend = true) {
  const names = [...new Set(Object.values(picked))];
  const labelled = (row) => names.map((each) => `${columns[each].label}: ${cell(each, row)} ${columns[each].unit}`);
  return {
    name,
    showlegend,
    mode: "markers",
    x: valuesOf(picked.x, rows),
    y: valuesOf(picked.y, rows),
    customdata: rows.map(numberOf),
    text: rows.map((row) => [`Design ${numberOf(row)}`, ...labelled(row)].join("\n")),
    hovertemplate: "%{text}<extra></extra>",
    marker: { size: designs.length > 400 ? 4 : designs.length > 20 ? 7 : 11, ...marker },
  };
}

function colouredDesigns() {
  const name = picked.colour;
  if (!columns[name].numeric) {
    const groups = [...Map.groupBy(designs, (row) => cell(name, row) || "None")];
    const { palette, symbols } = theme;
    // A group keeps its colour from one front to the next.
    const known = groupsOf.get(name) ?? groupsOf.set(name, []).get(name);
    known.push(...groups.map(([words]) => words).filter((words) => !known.includes(words)));
    return groups.map(([words, rows], place) => {
      const at = known.indexOf(words);
      const symbol = symbols[(at + Math.floor(at / palette.length)) % symbols.length];
      return points(rows, words, { color: palette[at % palette.length], symbol }, place < MOST_IN_LEGEND);
    });
  }
  const { true: missing = [], false: known = [] } = Object.groupBy(designs, (row) => front[name][row] === null);
  const [cmin, cmax] = rangeIfConstant(front[name]) ?? [];
  const colorbar = { title: { text: axisTitle(name), side: "right" }, thickness: 10, outlinewidth: 0, exponentformat: "none", separatethousands: true };
  const scale = { color: valuesOf(name, known), colorscale: theme.scale, colorbar, cmin, cmax };
  return [points(known, "", scale, false), points(missing, "No value", { color: ink, symbol: "x" })].filter((trace) => trace.x.length);
}

function selectionRings() {
  const ringed = (role, side) => valuesOf(picked[side], designs.filter((row) => row === selection[role]));
  return [["pinned", theme.palette[3]], ["selected", ink]].map(([meta, color]) => ({
    meta, x: ringed(meta, "x"), y: ringed(meta, "y"), mode: "markers", hoverinfo: "skip", showlegend: false,
    marker: { symbol: "circle-open", size: 17, color, line: { width: 2 } },
  }));
}

function chosenLabel() {
  const [x, y] = [front[picked.x][data.chosen], front[picked.y][data.chosen]];
  if (x === null || y === null) return [];
  return [{ x, y, text: "Chosen", ax: 30, ay: 38, standoff: 9, arrowhead: 0, arrowwidth: 1, arrowcolor: ink, font: { color: ink } }];
}

function writeNote() {
  const lost = designs.filter((row) => front[picked.x][row] === null || front[picked.y][row] === null).length;
  const parts = [
    segments.length > 1 ? `The front is in ${segments.length} pieces: the designs between them are infeasible or worse.` : "",
    lost ? `${lost} of the designs cannot be drawn, because a value is missing.` : "",
    methodBand().length ? "The band shows the MCR of the same hulls with one method changed at a time, of those that are in range." : "",
    builtNote(),
  ];
  document.getElementById("front-note").textContent = parts.join(" ").trim();
}

function redraw() {
  const layout = { xaxis: axis(picked.x), yaxis: axis(picked.y), annotations: chosenLabel(), showlegend: !isCompact, legend: { traceorder: "normal" } };
  writeNote();
  return draw(chart, {
    data: [...otherDesigns(), ...methodBand(), ...earlierDesigns(), ...curve(), ...builtShips(), ...colouredDesigns(), ...selectionRings()],
    layout: { ...layout, uirevision: `${picked.x} ${picked.y} ${data.built?.names[0]}` },
  });
}

function fillPickers() {
  Object.assign(picked, data.axes);
  for (const role of Object.keys(picked)) {
    const picker = document.getElementById(`pick-${role}`);
    const groups = [...Map.groupBy(Object.keys(columns), (name) => columns[name].group)];
    picker.replaceChildren(...groups.map(([label, names]) => element("optgroup", { label }, ...names.map((value) => element("option", { value }, axisTitle(value))))));
    picker.value = picked[role];
    picker.onchange = () => {
      picked[role] = picker.value;
      redraw();
    };
  }
}

/** Draws the front that is loaded. The reader's axes stay while it has the same columns and objectives. */
export function drawFront(options = {}) {
  const axes = JSON.stringify([data.axes, Object.keys(columns)]);
  if (axes !== firstAxes) fillPickers();
  [firstAxes, isCompact] = [axes, options.isCompact];
  segments = data.isCurve ? [...Map.groupBy(designs, (row) => front.segment[row]).values()] : [];
  return redraw();
}
