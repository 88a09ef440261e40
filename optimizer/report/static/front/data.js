// The front's data, the reader's selection, and both as text.

export const data = JSON.parse(document.getElementById("front-data").textContent);
export const { columns, front } = data;
export const designs = front.design.map((_, row) => row);

/** Rows of the front. `pinned` is null until the reader pins one. */
export const selection = { selected: data.chosen, pinned: null };
const followers = [];

/** Calls `follower` now, and whenever the selection changes. */
export function follow(follower) {
  followers.push(follower);
  follower();
}

export function select(change) {
  Object.assign(selection, change);
  followers.forEach((follower) => follower());
}

/** The selected design, and after it the pinned one if that is another. */
export function compared() {
  const { selected, pinned } = selection;
  return pinned === null || pinned === selected ? [selected] : [selected, pinned];
}

const formats = new Map();

export function number(value, decimals = null) {
  if (value === null || !Number.isFinite(value)) return "–";
  if (!formats.has(decimals)) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    const loose = { maximumSignificantDigits: 4, maximumFractionDigits: 0, roundingPriority: "morePrecision" };
    formats.set(decimals, new Intl.NumberFormat("en-US", decimals === null ? loose : digits));
  }
  return formats.get(decimals).format(value).replace(/^-(?=[0.]*$)/, "").replace("-", "−");
}

export function cell(name, design) {
  const value = front[name][design];
  return columns[name].numeric ? number(value, columns[name].decimals) : value.replaceAll(";", "; ");
}

export function title(name) {
  const { label, unit } = columns[name];
  return unit ? `${label} (${unit})` : label;
}

/** An element. Its children are nodes or text, and never markup. */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}
