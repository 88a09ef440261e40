// Ties a chart to the selection. ../selection.py says what the chart must have.

import { designs, front, numberOf, onSelection, select, selection } from "shipopt/optimization/scripts/data.js";

const ROLES = ["pinned", "selected"];

function pointsOf(chart, row) {
  const points = { x: [], y: [] };
  for (const trace of row in designs ? chart.data : []) {
    trace.customdata?.forEach((owner, at) => {
      if (owner !== numberOf(row)) return;
      points.x.push(trace.x[at]);
      points.y.push(trace.y[at]);
    });
  }
  return points;
}

function markSelection(chart) {
  const points = ROLES.map((role) => pointsOf(chart, selection[role]));
  const traces = ROLES.map((role) => chart.data.findIndex((trace) => trace.meta === role));
  const marked = traces.map((at) => ({ x: chart.data[at].x, y: chart.data[at].y }));
  if (JSON.stringify(marked) === JSON.stringify(points)) return;
  Plotly.restyle(chart, { x: points.map(({ x }) => x), y: points.map(({ y }) => y) }, traces);
}

export function linkToSelection(chart, pick = (row) => select({ selected: row })) {
  chart.on("plotly_click", ({ points }) => {
    const design = points.find((point) => Number.isInteger(point.customdata))?.customdata;
    if (design !== undefined) pick(front.design.indexOf(design));
  });
  onSelection(() => markSelection(chart));
}
