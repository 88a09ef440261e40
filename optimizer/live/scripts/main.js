// Asks for the front of each enquiry, and says at every moment whether what is drawn answers it.

import { data, element, saveFile, select, selection } from "shipopt/optimization/scripts/data.js";
import { drawFront } from "shipopt/optimization/scripts/front_chart.js";
import { linkToSelection } from "shipopt/optimization/scripts/selection.js";
import { fill } from "shipopt/optimization/scripts/sheet.js";
import { loadFront, pick } from "shipopt/live/scripts/design.js";
import { markFields, onEdit, showForm } from "shipopt/live/scripts/form.js";
import { ask, memory, opening, remember } from "shipopt/live/scripts/server.js";

const MOST_UNDOS = 100;
const KEPT_WITH_A_CLASS = ["contract_year", "delivery_year", "engine.fuel", "voyage.fuel_price_usd_t"];
const [live, chart, undo, reset] = ["live", "front-chart", "undo", "reset"].map((id) => document.getElementById(id));
const downloads = document.querySelectorAll("[data-download]");
const tab = crypto.randomUUID();
const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

let number = 0; // Of the newest question.
let underWay = null; // The changes of that question, until its front has come.
let isDragging = false;
let [drawn, lastForm] = [null, null];
let before = { changes: null, answer: null }; // The front at the start of this edit, which is the ghost.

function setState(state, ...words) {
  live.dataset.state = state;
  live.ariaBusy = state === "solving";
  const stale = drawn && state !== "current" && state !== "solving" ? " The last good front is still shown." : "";
  fill("sentence", ...words, stale);
  document.getElementById("blocked").hidden = state !== "blocked";
  undo.disabled = !memory.undo.length;
  reset.disabled = isSame(memory.changes, {});
  for (const button of downloads) button.disabled = state !== "current" && !(state === "blocked" && button.dataset.download === "scenario");
}

const bold = (words) => element("b", {}, words);
const list = (title, lines) => (lines.length ? [element("h3", {}, title), element("ul", {}, ...lines.map((line) => element("li", {}, line)))] : []);

async function show() {
  const isFirst = !chart.data;
  loadFront(drawn.data);
  await drawFront({ isCompact: chart.clientHeight < 300 });
  if (isFirst) linkToSelection(chart, pick);
  select({});
}

function showBlocked({ missed, held, offers, others }) {
  const buttons = offers.map(({ words, changes }) => Object.assign(element("button", {}, words), { onclick: () => edit(changes, false) }));
  const offered = buttons.length ? [element("h3", {}, "Any one of these frees it, the least change first"), element("div", { class: "pickers" }, ...buttons)] : [];
  fill("blocked", ...offered, ...list("The nearest design misses", missed), ...list("It is held back by", held), ...list("In the scenario's file, any one of these would do", others));
  setState("blocked", bold("No design meets every limit. "), offers.length ? `The least change that frees it: ${offers[0].words}.` : missed[0]);
}

/** Shows the answer to `changes`, unless a newer question has been asked since number `mine`. */
async function showFront(changes, mine) {
  const ghost = before;
  const answer = await ask("front", { changes, before: ghost.changes, tab, number: mine });
  if (mine !== number) return;
  const isAsTyped = isSame(changes, memory.changes);
  if (answer.form) lastForm = answer;
  if (lastForm) showForm(lastForm);
  if (isAsTyped) markFields(answer.errors ?? {}, answer.blocked?.keys);
  if (answer.name) document.title = document.querySelector("h1").textContent = answer.name;
  if (isAsTyped && answer.errors) setState("invalid", bold("A value is not accepted. "), Object.values(answer.errors).join(" "));
  if (isAsTyped && answer.blocked) showBlocked(answer.blocked);
  if (!answer.data) return;
  // The built ships stay, so that they do not blink while their figures are worked out again.
  answer.data.built = answer.sizeClass === drawn?.sizeClass ? drawn.data.built : null;
  answer.data.ghost = ghost.answer?.data.front;
  drawn = answer;
  Object.assign(memory, { good: changes, ghost: ghost.changes });
  remember();
  delete live.dataset.details;
  await show();
  if (mine !== number) return;
  if (isSame(changes, memory.changes)) setState("current", answer.sentence);
  else setState("solving", "Solving… A moment ago: ", answer.sentence);
}

async function showDetails(changes, mine) {
  const details = await ask("details", { changes, tab, number: mine });
  if (mine !== number) return;
  if (details.errors) throw new Error(details.errors[""]);
  Object.assign(drawn.data, details);
  fill("warnings", ...list("Read with care", details.warnings));
  document.getElementById("warnings").hidden = !details.warnings.length;
  await show();
  if (mine === number) live.dataset.details = "shown";
}

async function solve() {
  const [mine, changes] = [++number, (underWay = memory.changes)];
  try {
    await showFront(changes, mine);
    if (mine !== number) return;
    underWay = null;
    if (!isSame(changes, memory.changes)) solve();
    else if (drawn && !drawn.data.margins) await showDetails(memory.good, mine);
  } catch (error) {
    if (mine !== number) return;
    underWay = null;
    setState("failed", bold("There is no answer. "), error.message);
  }
}

/** While a hand drags, each search is let finish so that the front follows it. All else cancels. */
function change(changes) {
  const isNew = !isSame(changes, memory.changes);
  memory.changes = changes;
  remember();
  if (isNew && live.dataset.state !== "solving") setState("solving", "Solving…");
  if (underWay ? !isDragging && !isSame(underWay, changes) : isNew) solve();
}

function beginEdit() {
  before = { changes: memory.good, answer: drawn };
}

function edit(edited, dragging, from = memory.changes) {
  const kept = Object.entries(from).filter(([key]) => !("size_class" in edited) || KEPT_WITH_A_CLASS.includes(key));
  const changes = { ...Object.fromEntries(kept), ...edited };
  if (changes.size_class === opening.sizeClass) delete changes.size_class;
  if (!isDragging && isSame(changes, memory.changes)) return;
  if (!isDragging) {
    memory.undo = [...memory.undo, memory.changes].slice(-MOST_UNDOS);
    beginEdit();
  }
  [memory.lastKey = ""] = Object.keys(edited);
  isDragging = dragging;
  change(changes);
}

undo.onclick = () => {
  isDragging = false;
  beginEdit();
  change(memory.undo.pop());
};
reset.onclick = () => edit({}, false, {});
addEventListener("keydown", ({ key, ctrlKey, metaKey, shiftKey, target }) => {
  if (key === "z" && (ctrlKey || metaKey) && !shiftKey && target.type !== "text") undo.click();
});
// A slider that is let go where it was taken sends no change event.
addEventListener("pointerup", ({ target }) => setTimeout(() => isDragging && target.dispatchEvent(new Event("change"))));

for (const button of downloads) {
  button.onclick = async () => {
    fill("downloaded", "Preparing it…");
    try {
      const { text, errors } = await ask(button.dataset.download, { changes: memory.changes, design: data ? selection.selected : null });
      if (errors) throw new Error(Object.values(errors).join(" "));
      saveFile(button.dataset.name, "application/octet-stream", text);
      fill("downloaded", `${button.dataset.name} is among your browser's downloads.`);
    } catch (error) {
      fill("downloaded", bold("It cannot be made. "), error.message);
    }
  };
}

/** After a reload: the ghost, then the last good front, then what was typed last. */
async function open() {
  const { good, ghost, changes } = memory;
  if (ghost) before = { changes: ghost, answer: await ask("front", { changes: ghost }) };
  if (!isSame(good ?? {}, changes)) {
    await showFront(good ?? {}, ++number);
    beginEdit();
  }
  await solve();
}

onEdit(edit);
await open().catch((error) => setState("failed", bold("There is no answer. "), error.message));
