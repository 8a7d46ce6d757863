// One list of the pens and their layers, in which they are switched, ordered and given to pens.

import { choose, valueOf } from "./changes.js";
import { button, check, iconButton, section, swatch } from "./controls.js";
import { make, setChildren } from "./dom.js";
import { formatDuration } from "./format.js";
import { panel } from "./frame.js";
import { optionSection } from "./option_fields.js";
import { askForPen } from "./pen_choice.js";
import { givePen, isGiven, listOf, movePen, switchLayer, switchPen } from "./pen_model.js";
import { makeMovable } from "./reordering.js";
import { store, subscribe } from "./store.js";
import { capitalised } from "./wording.js";

/**
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {import("./pen_model.js").PenRow} PenRow
 * @typedef {import("./pen_model.js").LayerRow} LayerRow
 */

/**
 * @param {string} kind
 * @param {{ name: string, on: boolean, locked: boolean }} row
 * @param {(on: boolean) => unknown} change
 */
function tick(kind, { name, on, locked }, change) {
  const box = make("input", { type: "checkbox", name: kind, value: name, checked: on });
  box.dataset.key = `${kind} ${name}`;
  // Not `disabled`, which would take the keyboard's place away.
  if (locked) box.ariaDisabled = "true";
  if (locked && on) box.title = "Something must be left to draw";
  box.addEventListener("click", (event) => (locked ? event.preventDefault() : change(box.checked)));
  return box;
}

/**
 * @param {PenRow[]} pens
 * @param {string} label
 * @param {string} what
 * @param {PenRow} [replaced]
 */
function giveButton(pens, label, what, replaced) {
  const offers = pens.filter((pen) => pen !== replaced).map((pen) => ({ ...pen, value: pen.key }));
  const give = async () => {
    const pen = await askForPen(label, offers, isGiven(what));
    if (pen !== null) await givePen(what, pen, replaced);
  };
  return iconButton("pen", `Draw ${label} with another pen`, give, { "data-key": `give ${what}` });
}

/** @type {(plot: Preview, pens: PenRow[], layer: LayerRow) => HTMLElement} */
function layerItem(plot, pens, layer) {
  const box = tick("layer", layer, (on) => switchLayer(plot, layer.name, on));
  const label = make("label", "check grow", box, make("span", "clipped", layer.name));
  return make("li", "part", label, layer.on && giveButton(pens, layer.name, layer.name));
}

/** @type {(pens: PenRow[], what: string) => HTMLElement} */
function takenItem(pens, what) {
  const [dot, name] = what.startsWith("#") ? [swatch(what), "Lines of this colour"] : [null, what];
  const label = make("span", "check grow", dot, make("span", "clipped", name));
  return make("li", "part", label, giveButton(pens, `the lines of ${what}`, what));
}

/** @type {(plot: Preview, pens: PenRow[], pen: PenRow) => HTMLElement} */
function penItem(plot, pens, pen) {
  const grip = iconButton("grip", `Reorder ${pen.name}: drag, or use the arrow keys`, () => {}, {
    "data-key": `grip ${pen.name}`,
    disabled: !pen.plotted || pens.filter(({ plotted }) => plotted).length < 2,
  });
  grip.classList.add("grip");
  // A pen that is named after its one layer needs no row for it.
  const rows = pen.rows.length === 1 && pen.rows[0].name === pen.name ? [] : pen.rows;
  const label = make(
    "label",
    "check grow",
    tick("pen", pen, (on) => switchPen(pen, on)),
    swatch(pen.color),
    make(
      "span",
      "pen-name",
      make("strong", "clipped", capitalised(pen.name)),
      make("span", "hint", `${pen.width_mm} mm`),
    ),
  );
  const time = make("span", "quiet figures", pen.plotted ? formatDuration(pen.seconds) : "");
  const what = rows === pen.rows ? pen.key : pen.name;
  const item = make(
    "li",
    pen.on ? "pen" : "pen off",
    make("div", "part", grip, label, time, giveButton(pens, `the lines of ${pen.name}`, what, pen)),
    make(
      "ul",
      "",
      ...rows.map((layer) => layerItem(plot, pens, layer)),
      ...pen.taken.map((other) => takenItem(pens, other)),
    ),
  );
  if (pen.plotted) makeMovable(grip, item, (place) => movePen(pens, pen, place));
  return item;
}

/** @type {(plot: Preview, list: ReturnType<typeof listOf>) => import("./dom.js").Child[]} */
const items = (plot, { pens, idle }) => [
  ...pens.map((pen) => penItem(plot, pens, pen)),
  idle.length > 0 &&
    make(
      "li",
      "pen",
      make("p", "part quiet", "Not drawn"),
      make("ul", "", ...idle.map((layer) => layerItem(plot, pens, layer))),
    ),
];

function paperColor() {
  const input = make("input", { type: "color", name: "paper-color", value: "#ffffff" });
  const reset = button("As in the drawing", () => choose({ "paper-color": null }));
  input.addEventListener("change", () => choose({ "paper-color": input.value }));
  subscribe(() => {
    reset.hidden = valueOf("paper-color") === undefined;
    if (store.current && document.activeElement !== input)
      input.value = store.preview?.paper ?? "#ffffff";
  });
  return make("div", "row", make("label", "check grow", input, "Paper colour"), reset);
}

function lightFirst() {
  const isOn = () => valueOf("pen-order") === "light-to-dark";
  const box = make("input", { type: "checkbox", name: "pen-order" });
  box.addEventListener("change", () => choose({ "pen-order": box.checked && "light-to-dark" }));
  const root = check("Draw from light to dark", box);
  subscribe(() => {
    box.checked = isOn();
    root.hidden = (store.preview?.pens.length ?? 0) < 2;
  });
  return root;
}

export function mountPensPanel() {
  const list = make("ol", { id: "pen-list" });
  const hint = make("p", "quiet", "A drawing's pens and layers are listed here.");
  const fields = make(
    "fieldset",
    { className: "stack", "aria-label": "Pens and layers" },
    hint,
    list,
    lightFirst(),
    paperColor(),
  );
  panel("pens").prepend(
    section("Pens and layers", fields),
    optionSection("Pen options", (row) => row === "pens"),
  );
  // Rows that were built anew under a pressed pointer would lose its click or its drag.
  let pressed = false;
  list.addEventListener("pointerdown", ({ button }) => (pressed = button === 0));
  for (const type of ["pointerup", "pointercancel"]) {
    addEventListener(type, () => setTimeout(() => (pressed = false)));
  }
  subscribe(() => {
    if (pressed) return;
    const plot = store.preview;
    hint.hidden = plot !== null;
    fields.disabled = store.plotting || !store.state?.drawing.name;
    setChildren(list, plot && listOf(plot), (data) => (plot && data ? items(plot, data) : []));
  });
}
