// Draws plotly figures in the shared theme, and keeps them as wide as their place.

export const theme = JSON.parse(document.getElementById("theme").textContent);

// plotly.js offers by default to upload a chart to its cloud, so the buttons are named here.
const CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  showTips: false,
  typesetMath: false,
  modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]],
  toImageButtonOptions: { format: "svg" },
};
const CONFIG_3D = { ...CONFIG, modeBarButtons: [["resetCameraDefault3d"]], scrollZoom: false };
const MARKUP = new Set(["hovertemplate", "texttemplate"]);
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\n": "<br>" };
const SPATIAL = new Set(["mesh3d", "scatter3d", "surface"]);
const TOUCH = matchMedia("(pointer: coarse)").matches;

const pending = [];
const fitters = new Map();
const observer = new ResizeObserver((entries) => entries.forEach(({ target }) => fit(target)));

// plotly reads tags and entities in every label.
function inert(value) {
  if (typeof value === "string") return value.replace(/[&<>\n]/g, (found) => ENTITIES[found]);
  if (Array.isArray(value)) return value.map(inert);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, MARKUP.has(key) ? item : inert(item)]),
  );
}

function fit(element) {
  const fitter = fitters.get(element);
  if (element.clientWidth === 0 || element.clientWidth === fitter.width) return;
  fitter.width = element.clientWidth;
  fitter.redraw();
}

/** Calls `redraw` whenever the element's width changes, on paper too. */
export function onResize(element, redraw) {
  fitters.set(element, { width: element.clientWidth, redraw });
  observer.observe(element);
}

/** Fits every chart to its place at once, as printing needs. */
export function fitAll() {
  for (const element of fitters.keys()) fit(element);
}

export function isSpatial(figure) {
  return figure.data.some((trace) => SPATIAL.has(trace.type));
}

export function hasWebGL() {
  const context = document.createElement("canvas").getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/** Draws or redraws `{data, layout}`. All text but hover and text templates is shown as written. */
export function draw(element, figure) {
  const size = () => ({ width: element.clientWidth || 600, height: element.clientHeight || 340 });
  const spatial = isSpatial(figure);
  const layout = {
    template: { layout: theme.layout },
    // A finger on a chart should scroll the page.
    ...(TOUCH && !spatial ? { dragmode: false } : {}),
    ...inert(figure.layout),
    ...size(),
  };
  if (!fitters.has(element)) onResize(element, () => Plotly.relayout(element, size()));
  const drawn = Plotly.react(element, inert(figure.data), layout, spatial ? CONFIG_3D : CONFIG);
  if (!document.documentElement.dataset.ready) pending.push(drawn);
  return drawn;
}

/** Marks the document `data-ready` once every chart asked for so far is drawn. */
export async function finish() {
  await Promise.all(pending.splice(0));
  document.documentElement.dataset.ready = "true";
}
