// Ties a chart to the selection. report/optimization/linked.py says what the chart must have.

import { follow, select, selection } from "shipopt/front/data.js";

const ROLES = ["pinned", "selected"];

function pointsOf(chart, design) {
  const points = { x: [], y: [] };
  for (const trace of design === null ? [] : chart.data) {
    trace.customdata?.forEach((owner, at) => {
      if (owner !== design) return;
      points.x.push(trace.x[at]);
      points.y.push(trace.y[at]);
    });
  }
  return points;
}

export function mark(chart) {
  const points = ROLES.map((role) => pointsOf(chart, selection[role]));
  const traces = ROLES.map((role) => chart.data.findIndex((trace) => trace.meta === role));
  Plotly.restyle(chart, { x: points.map(({ x }) => x), y: points.map(({ y }) => y) }, traces);
}

export function link(chart) {
  chart.on("plotly_click", ({ points }) => {
    const design = points.find((point) => Number.isInteger(point.customdata))?.customdata;
    if (design !== undefined) select({ selected: design });
  });
  follow(() => mark(chart));
}
