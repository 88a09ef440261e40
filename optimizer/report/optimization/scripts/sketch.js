// Sketches the profile, plan and midship section. Every design of the front is drawn to the same scale.

import { onResize } from "shipopt/common/charts.js";
import { cell, comparedDesigns, onSelection, front } from "shipopt/optimization/scripts/data.js";

const svg = document.getElementById("sketch");
const DIMENSIONS = {
  length: "length_pp_m",
  overall: "length_overall_m",
  beam: "beam_m",
  draught: "draught_m",
  depth: "depth_m",
  screw: "propeller_diameter_m",
};
const GAP = 26;

const largest = (name) => Math.max(...front[name].map((value) => value ?? 0));

function shape(tag, attributes, text = "") {
  const made = document.createElementNS(svg.namespaceURI, tag);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.textContent = text;
  return made;
}

/** A design's dimensions in pixels and its coefficients, or null if it lacks one. */
function sizesOf(row, scale) {
  const sizes = { fullness: front.waterplane_coefficient[row], midship: front.midship_coefficient[row] };
  for (const [key, name] of Object.entries(DIMENSIONS)) sizes[key] = (front[name][row] ?? NaN) * scale;
  const [side, bottom] = ["double_side_m", "double_bottom_m"].map((name) => (front[name]?.[row] ?? 0) * scale);
  return Object.values(sizes).every(Number.isFinite) ? { ...sizes, inner: { side, bottom } } : null;
}

/** Paths with x from the aft perpendicular or the centreline, and y down from the keel or the centreline. */
function paths({ length, overall, beam, draught, depth, fullness, midship, screw, inner }) {
  const aft = -0.55 * (overall - length);
  const [fore, half] = [aft + overall, beam / 2];
  const taper = Math.min(0.9, 3.4 * (1 - fullness)) * length;
  const [run, entrance] = [0.55 * taper, length - 0.45 * taper];
  const side = (s) =>
    `M${aft},0 V${s * 0.4 * half} Q${0.35 * run},${s * half} ${run},${s * half} H${entrance}` +
    ` C${0.35 * entrance + 0.65 * fore},${s * half} ${fore},${s * 0.6 * half} ${fore},0`;
  const bilge = Math.min(Math.sqrt(((1 - midship) * beam * draught) / (2 - Math.PI / 2)), draught, half);
  const post = 0.035 * length;
  const under =
    `Q${post + 0.5 * screw},${-1.15 * screw} ${post + 0.1 * screw},${-0.62 * screw} V${-0.42 * screw}` +
    ` Q${post + 0.5 * screw},0 ${post + 1.6 * screw},0 H${length - 0.5 * draught}` +
    ` C${length + 0.15 * draught},0 ${length},${-0.4 * draught} ${length},${-draught}`;
  const bottom = `V${-bilge} Q${-half},0 ${bilge - half},0 H${half - bilge} Q${half},0 ${half},${-bilge}`;
  return {
    plan: `${side(1)} ${side(-1)}`,
    profile: `M${aft},${-depth} V${-draught} ${under} L${fore},${-depth} Z`,
    wetProfile: `M${aft},${-draught} ${under} Z`,
    section: `M${-half},${-depth} ${bottom} V${-depth} Z`,
    wetSection: `M${-half},${-draught} ${bottom} V${-draught} Z`,
    innerHull: `M${inner.side - half},${-depth} V${-inner.bottom} H${half - inner.side} V${-depth}`,
    fittings:
      `M${post},${-0.02 * screw} V${-1.02 * screw} M${-0.3 * screw},${-1.3 * screw} h${0.75 * screw} V${-0.08 * screw} h${-0.7 * screw} Z` +
      ` M${0.07 * length},${-depth} v${-0.6 * depth} h${0.05 * length} v${0.6 * depth}`,
  };
}

function redraw() {
  const width = svg.parentElement.clientWidth || 600;
  const [longest, widest, deepest] = ["length_overall_m", "beam_m", "depth_m"].map(largest);
  const stacked = width < 640;
  const scale = (width - (stacked ? 8 : 3 * GAP)) / (longest + (stacked ? 0 : widest));
  const [own, pinned] = comparedDesigns().map((row) => sizesOf(row, scale));
  if (!own) return svg.replaceChildren(shape("text", { x: width / 2, y: 20 }, "This design lacks a dimension."));

  const [left, keel] = [4 + 0.55 * (own.overall - own.length), 1.6 * deepest * scale + 2];
  const centre = keel + GAP + 8 + (widest * scale) / 2;
  const below = centre + (widest * scale) / 2;
  const middle = stacked ? [width / 2, below + GAP + deepest * scale] : [width - GAP - (widest * scale) / 2, keel];
  const at = { profile: [left, keel], plan: [left, centre], section: middle };
  const path = (view, d, kind) => shape("path", { d, class: kind, transform: `translate(${at[view]})` });
  const words = (x, y, text) => shape("text", { x, y }, text);
  const [row] = comparedDesigns();
  const labelled = (letter, name) => `${letter} ${cell(name, row)} m`;
  const drawn = paths(own);
  const height = stacked ? middle[1] + 40 : below + 4;
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.replaceChildren(
    ...Object.keys(at).map((view) => path(view, drawn[view], "hull")),
    path("profile", drawn.wetProfile, "wet"),
    path("section", drawn.wetSection, "wet"),
    ...["profile", "section"].map((view) => path(view, drawn[view], "outline")),
    path("profile", drawn.fittings, "thin"),
    ...(own.inner.bottom ? [path("section", drawn.innerHull, "thin")] : []),
    path("profile", `M0,5 v8 m0,-4 H${own.length} m0,-4 v8`, "thin"),
    path("profile", `M${-left},${-own.draught} H${own.overall}`, "water"),
    ...(pinned ? Object.keys(at).map((view) => path(view, paths(pinned)[view], "pinned")) : []),
    words(left + own.length / 2, keel + 24, labelled("Lpp", "length_pp_m")),
    words(middle[0], middle[1] + 18, labelled("B", "beam_m")),
    words(middle[0], middle[1] + 34, `${labelled("T", "draught_m")}, ${labelled("D", "depth_m")}`),
  );
}

onSelection(redraw);
onResize(svg.parentElement, () => front && redraw());
