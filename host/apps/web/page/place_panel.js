// The panel that chooses the sheet, and places the drawing on it by figures.

import { choose, valueOf } from "./changes.js";
import { button, field, iconButton, section } from "./controls.js";
import { make, setChoices } from "./dom.js";
import { parseFigure } from "./format.js";
import { panel } from "./frame.js";
import { AXES, middleOf, sizeOf } from "./geometry.js";
import { optionSection, textInput } from "./option_fields.js";
import {
  canPlace,
  changePose,
  commit,
  figure,
  fillsSheet,
  paperText,
  sheetIsPage,
  sheetSettings,
  shownPose,
  turnSettings,
  withPose,
} from "./placing.js";
import { inkBox, mirrored, moved, scaled, turned, withSheetMoved } from "./pose.js";
import { store, subscribe } from "./store.js";
import { capitalised } from "./wording.js";

/**
 * @typedef {import("./pose.js").Pose} Pose
 * @typedef {import("./geometry.js").Box} Box
 * @typedef {import("./api.js").Preview} Preview
 */

const AS_IN_THE_FILE = Object.fromEntries(
  ["scale", "rotate", "mirror", "offset", "fit", "margin", "center", "no-auto-rotate"].map(
    (name) => [name, null],
  ),
);

const isPoster = () => valueOf("tile") !== undefined;

/** @type {(() => void)[]} */
const updates = [];

/**
 * A figure of the pose, which can be typed, or stepped with the arrow keys.
 * @param {{ name: string, label: string, unit: string, positive?: boolean }} about
 * @param {(pose: Pose, ink: Box) => number} read
 * @param {(value: number, pose: Pose, ink: Box, plot: Preview) => void} write
 */
function figureField({ name, label, unit, positive }, read, write) {
  const shown = () => {
    const [pose, plot] = [shownPose(), store.preview];
    const decimals = unit === "%" && pose && pose.scale < 0.1 ? 3 : 1;
    return pose && plot ? figure(read(pose, inkBox(plot, pose)), decimals) : "";
  };
  const take = (/** @type {number} */ value) => {
    if (!Number.isFinite(value) || (positive && value <= 0)) return false;
    withPose((pose, plot) => write(value, pose, inkBox(plot, pose), plot));
    return true;
  };
  const { input, show } = textInput({ name }, shown, (text) => take(parseFigure(text, unit)));
  input.addEventListener("keydown", (event) => {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!way) return;
    event.preventDefault();
    take(parseFigure(input.value, unit) + way * (event.shiftKey ? 10 : 1));
  });
  updates.push(show);
  return field(label, input, unit);
}

/** @type {(control: HTMLElement, isOn: () => boolean) => HTMLElement} */
function toggle(control, isOn) {
  updates.push(() => (control.ariaPressed = String(isOn())));
  return control;
}

/** @type {(axis: number, by: number) => number[]} */
const along = (axis, by) => AXES.map((each) => (each === axis ? by : 0));

/**
 * A drawing that was moved by hand would be lost on another sheet, so it goes to the middle.
 * @param {import("./changes.js").Settings} settings
 */
function chooseSheet(settings) {
  const centred = { offset: null, center: valueOf("fit") === undefined };
  return choose(valueOf("offset") ? { ...settings, ...centred } : settings);
}

function paperMenu() {
  const menu = make("select", { name: "paper" });
  updates.push(() => {
    const [papers, chosen] = [store.choices?.papers ?? [], valueOf("paper") ?? ""];
    const value = sheetIsPage() ? "" : chosen;
    setChoices(menu, [
      ["", "As the drawing's page"],
      ...papers.map((name) => [name, capitalised(name)]),
      ...(value && !papers.includes(value) ? [[value, "Your own size"]] : []),
    ]);
    if (menu.value !== value) menu.value = value;
  });
  menu.addEventListener("change", () => {
    const [width, height] = sizeOf(shownPose()?.sheet ?? [0, 0, 0, 0]);
    const page = store.preview?.placing?.page_mm;
    // Left to itself, the page would be scaled with the drawing.
    const paper = menu.value || (page && valueOf("scale") ? paperText(page) : null);
    void chooseSheet({ paper, landscape: Boolean(menu.value) && width > height });
  });
  return field("Paper", menu);
}

/** @type {(name: "portrait" | "landscape") => HTMLElement} */
function orientation(name) {
  const isOn = () => {
    const [width, height] = sizeOf(shownPose()?.sheet ?? [0, 0, 0, 0]);
    return name === "landscape" ? width > height : width < height;
  };
  const lay = () =>
    withPose((pose) => {
      if (isOn()) return;
      const sheet = sheetSettings(sizeOf(pose.sheet).reverse());
      void chooseSheet({ ...sheet, "no-auto-rotate": true });
    });
  return toggle(iconButton(name, capitalised(name), lay, { className: "icon-only" }), isOn);
}

function sheetSection() {
  const sides = ["Width", "Height"].map((label, axis) =>
    figureField(
      { name: `sheet-${label.toLowerCase()}`, label, unit: "mm", positive: true },
      ({ sheet }) => sizeOf(sheet)[axis],
      (value, { sheet }) => {
        const size = sizeOf(sheet).map((side, each) => (each === axis ? value : side));
        void chooseSheet({ paper: paperText(size), landscape: null, "no-auto-rotate": true });
      },
    ),
  );
  const offsets = ["Moved across the bed", "Moved along it"].map((label, axis) =>
    figureField(
      { name: `sheet-${"xy"[axis]}`, label, unit: "mm" },
      ({ sheetOffset }) => sheetOffset[axis],
      (value, pose) => {
        const by = (value - pose.sheetOffset[axis]) * pose.inwards[axis];
        commit(pose, withSheetMoved(pose, along(axis, by)));
      },
    ),
  );
  return section(
    "Sheet",
    make("div", "toolbar", paperMenu(), orientation("portrait"), orientation("landscape")),
    make("div", "columns", ...sides, ...offsets),
  );
}

/**
 * A drawing that fills the sheet goes on filling it.
 * @param {(pose: Pose, middle: number[]) => Pose} change
 */
const turnOrMirror = (change) =>
  withPose((pose, plot) => {
    const after = change(pose, middleOf(inkBox(plot, pose)));
    if (fillsSheet()) void choose(turnSettings(after));
    else commit(pose, after);
  });

function drawingFigures() {
  const [left, top] = [
    figureField(
      { name: "left", label: "Left", unit: "mm" },
      ({ sheet }, ink) => ink[0] - sheet[0],
      (value, pose, ink) => commit(pose, moved(pose, [pose.sheet[0] + value - ink[0], 0])),
    ),
    figureField(
      { name: "top", label: "Top", unit: "mm" },
      ({ sheet }, ink) => sheet[3] - ink[3],
      (value, pose, ink) => commit(pose, moved(pose, [0, pose.sheet[3] - value - ink[3]])),
    ),
  ];
  const scaleBy = (/** @type {number} */ factor) =>
    Number.isFinite(factor) &&
    changePose((pose, plot) => scaled(pose, factor, middleOf(inkBox(plot, pose))));
  const wholeSize = (/** @type {Box} */ ink) =>
    store.preview?.placing?.one_sheet === false ? store.preview.summary.size_mm : sizeOf(ink);
  const sides = ["Width", "Height"].map((label, axis) =>
    figureField(
      { name: label.toLowerCase(), label, unit: "mm", positive: true },
      (_, ink) => wholeSize(ink)[axis],
      (value, _, ink) => scaleBy(value / wholeSize(ink)[axis]),
    ),
  );
  const scale = figureField(
    { name: "scale", label: "Scale", unit: "%", positive: true },
    (pose) => pose.scale * 100,
    (value, pose) => scaleBy(value / 100 / pose.scale),
  );
  const angle = figureField(
    { name: "rotate", label: "Angle", unit: "°" },
    (pose) => pose.rotate,
    (value) => turnOrMirror((pose, middle) => turned(pose, value - pose.rotate, middle)),
  );
  updates.push(() => (left.hidden = top.hidden = store.preview?.placing?.one_sheet === false));
  return make("div", "columns three", ...sides, scale, left, top, angle);
}

function drawingSection() {
  const filled = { fit: true, offset: null, scale: null, center: null };
  const fill = () => choose(fillsSheet() ? { fit: null, margin: null } : filled);
  const centre = () => choose({ offset: null, center: valueOf("fit") === undefined });
  const turn = () => turnOrMirror((pose, middle) => turned(pose, 90, middle));
  const reset = () =>
    choose({ ...AS_IN_THE_FILE, ...(sheetIsPage() && { paper: null, landscape: null }) });
  const margin = textInput(
    { name: "margin", placeholder: "0" },
    () => valueOf("margin") ?? "",
    (text) => choose({ ...(text && !isPoster() && filled), margin: text }),
  );
  updates.push(margin.show);
  const fillButton = button("Fill the sheet", fill, { id: "fill-sheet", icon: "fill" });
  updates.push(() => (fillButton.disabled = isPoster()));
  const mirror = button("Mirror", () => turnOrMirror(mirrored), { id: "mirror", icon: "mirror" });
  const made = section(
    "Drawing",
    drawingFigures(),
    make(
      "div",
      "columns three",
      button("Centre", centre, { id: "centre", icon: "centre" }),
      button("Turn", turn, { id: "turn", icon: "turn" }),
      toggle(mirror, () => valueOf("mirror") !== undefined),
      toggle(fillButton, fillsSheet),
      field("Margin", margin.input, "mm"),
    ),
  );
  made.firstElementChild?.after(button("Reset", reset, { id: "reset", className: "plain aside" }));
  return made;
}

/** Also while the drawing is dragged, which is more often than the store changes. */
export function showFigures() {
  for (const update of updates) update();
}

export function mountPlacePanel() {
  const fields = make(
    "fieldset",
    { id: "placing", "aria-label": "Placing" },
    drawingSection(),
    sheetSection(),
  );
  panel("place").append(
    fields,
    optionSection("More", (row) => row === "placing"),
  );
  subscribe(({ drawing }) => {
    // The paper or the margin may be just what is wrong with a drawing that has no preview.
    fields.disabled = !(canPlace() || drawing.problem) || store.plotting;
    showFigures();
  });
}
