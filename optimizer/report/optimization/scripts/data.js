// The front's data, the reader's selection, and the formatting of their numbers.

export let data, columns, front, designs;

/** Takes a front. Any rows after the first `count` are designs from elsewhere, to compare with. */
export function load(next, count = next.front.design.length) {
  data = next;
  ({ columns, front } = next);
  designs = Array.from({ length: count }, (_, row) => row);
}

const embedded = document.getElementById("front-data");
if (embedded) load(JSON.parse(embedded.textContent));

/** Rows of the front. `pinned` is null until the reader pins one. */
export const selection = { selected: data?.chosen, pinned: null };
const listeners = [];

/** Calls `listener` now if there is a front, and whenever the selection changes. */
export function onSelection(listener) {
  listeners.push(listener);
  if (data) listener();
}

export function select(change) {
  Object.assign(selection, change);
  listeners.forEach((listener) => listener());
}

/** The selected design, and after it the pinned one if that is another. */
export function comparedDesigns() {
  const { selected, pinned } = selection;
  return pinned === null || pinned === selected ? [selected] : [selected, pinned];
}

/** The number of the design in a row. They differ where rows were deleted from pareto.csv. */
export const numberOf = (row) => front.design[row];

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
  return columns[name].numeric ? number(value, columns[name].decimals) : (value ?? "–").replaceAll(";", "; ");
}

export function axisTitle(name) {
  const { label, unit } = columns[name];
  return unit ? `${label} (${unit})` : label;
}

/** Makes an element. Its children are nodes or text, and never markup. */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

export function saveFile(name, type, ...texts) {
  const href = URL.createObjectURL(new Blob(texts, { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
