// The form. Its fields come from the server, and are kept in place so that the focus stays.

import { element } from "shipopt/optimization/scripts/data.js";
import { memory, opening } from "shipopt/live/scripts/server.js";

const MOST_CHARACTERS = 300;
// What is typed is taken on Enter, on leaving the field, or after a pause this long.
const PAUSE_MS = 900;
const rows = new Map();
let edit = () => {};

/** `listener(changes, isDragging)` is told of each edit. Its first key is the field that was edited. */
export function onEdit(listener) {
  edit = listener;
}

const options = (choices) => Object.entries(choices).map(([value, words]) => element("option", { value }, words));

function columnPicker(label, none) {
  const groups = Object.entries(opening.resultColumns).map(([title, columns]) => element("optgroup", { label: title }, ...options(Object.fromEntries(columns))));
  return element("select", { class: "column", "aria-label": label }, ...options(none ? { "": none } : {}), ...groups);
}

function makeRow({ key, label, unit, meaning, choices }) {
  const id = `field-${key}`;
  const shared = { id, name: key, "aria-describedby": `${id}-error` };
  const box = choices ? element("select", shared, ...options(choices)) : element("input", { ...shared, type: "text", maxlength: MOST_CHARACTERS });
  const slider = element("input", { type: "range", "aria-label": `${label}, slider` });
  const error = element("p", { class: "error", id: `${id}-error` });
  const words = element("label", { for: id, title: meaning ?? "" }, label, " ", element("small", {}, unit));
  const row = { box, slider, error, node: element("div", { class: "field", "data-key": key }, words, slider, box, error) };
  const send = (text, isDragging) => {
    clearTimeout(row.pause);
    if (text === row.text && !row.isDragged) return;
    [row.text, row.isDragged] = [text, isDragging];
    edit({ [key]: text, ...(text.trim() ? row.field.beside : {}) }, isDragging);
  };
  box.onchange = () => send(box.value, false);
  box.oninput = () => {
    clearTimeout(row.pause);
    row.pause = setTimeout(box.onchange, PAUSE_MS);
  };
  slider.oninput = slider.onchange = ({ type }) => send((box.value = slider.value), type === "input");
  return row;
}

/** A slider keeps its span until the value reaches an end of it, so that the thumb stays put. */
function setSlider(row) {
  const { slider, field } = row;
  slider.hidden = !field.slider && !(slider.min && !row.text);
  if (!field.slider || row.isDragged) return;
  const { at, ...span } = field.slider;
  if (!slider.min || at <= Number(slider.min) || at >= Number(slider.max)) Object.assign(slider, span);
  slider.value = at;
}

function showField(field) {
  const row = rows.get(field.key) ?? rows.set(field.key, makeRow(field)).get(field.key);
  const text = memory.changes[field.key] ?? field.value;
  row.field = field;
  // What is being typed is not written over by the answer to an earlier edit.
  if (row.text !== text || row.box !== document.activeElement) row.box.value = row.text = text;
  row.box.placeholder = field.otherwise;
  row.node.classList.toggle("empty", !text);
  row.node.classList.toggle("changed", field.key in memory.changes);
  setSlider(row);
  return row.node;
}

/** Moving a node would take the focus from it, so only what is new is put in. */
function arrange(parent, nodes) {
  for (const child of [...parent.children]) if (!nodes.includes(child)) child.remove();
  nodes.forEach((node, at) => parent.children[at] !== node && parent.insertBefore(node, parent.children[at]));
}

function limitAdder() {
  const column = columnPicker("The column of a new limit", "Another limit…");
  const side = element("select", { "aria-label": "Its side" }, ...options(opening.sides));
  const add = element("button", { type: "button" }, "Add");
  add.onclick = () => {
    const key = `limits.${column.value}.${side.value}`;
    if (rows.get(key)?.node.isConnected) rows.get(key).box.focus();
    else if (column.value) edit({ [key]: "" }, false);
  };
  return element("div", { class: "pair" }, column, side, add);
}

const objectiveRows = Array.from({ length: opening.mostObjectives }, (_, at) => {
  const way = element("select", { "aria-label": `Least or most of objective ${at + 1}` }, ...options({ min: "Least", max: "Most" }));
  const column = columnPicker(`Objective ${at + 1}`, at ? "None" : "");
  way.onchange = column.onchange = () => {
    const named = objectiveRows.filter((row) => row.column.value).map((row) => `${row.column.value} = "${row.way.value}"`);
    edit({ objectives: `{ ${named.join(", ")} }` }, false);
  };
  return { way, column, node: element("div", { class: "pair" }, way, column) };
});
document.querySelector("#objectives div").append(...objectiveRows.map((row) => row.node));

function showObjectives(objectives) {
  const typed = [...(memory.changes.objectives?.matchAll(/(\w+) = "(\w+)"/g) ?? [])].map((found) => found.slice(1));
  const pairs = typed.length ? typed : Object.entries(objectives);
  objectiveRows.forEach((row, at) => {
    [row.column.value, row.way.value] = pairs[at] ?? ["", row.way.value];
    row.node.hidden = at > pairs.length;
    for (const option of row.column.options) option.disabled = pairs.some(([name], other) => name === option.value && other !== at);
  });
}

const fieldsets = new Map();
const [adder, objectiveSet] = [limitAdder(), document.getElementById("objectives")];

export function showForm({ form, objectives }) {
  const groups = Object.entries(form).filter(([, fields]) => fields.length);
  const sets = groups.flatMap(([title, fields]) => {
    const set = fieldsets.get(title) ?? fieldsets.set(title, element("fieldset", {}, element("legend", {}, title))).get(title);
    arrange(set, [set.firstChild, ...fields.map(showField), ...(title === "Limits" ? [adder] : [])]);
    return title === "Limits" ? [set, objectiveSet] : [set];
  });
  arrange(document.getElementById("fields"), sets);
  showObjectives(objectives);
}

/** An error that names no field of the form stands at the one that was edited last. */
export function markFields(errors, blocking = []) {
  const placed = Object.groupBy(Object.keys(errors), (key) => (rows.has(key) || key === "objectives" ? key : memory.lastKey));
  const textAt = (key) => (placed[key] ?? []).map((each) => errors[each]).join(" ");
  for (const [key, { box, error, node }] of rows) {
    error.textContent = textAt(key);
    box.ariaInvalid = key in placed;
    node.classList.toggle("blocking", blocking.includes(key));
  }
  document.getElementById("objectives-error").textContent = textAt("objectives");
}

document.getElementById("enquiry").onsubmit = (event) => event.preventDefault();
