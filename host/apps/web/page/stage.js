// The preview, with the tools beneath it.

import { button, iconButton } from "./controls.js";
import { element, make, setText } from "./dom.js";
import { formatDuration, formatSize } from "./format.js";
import { panel } from "./frame.js";
import { ZOOM_STEP, attachKeys, attachPointers } from "./gestures.js";
import { grasp, handles, layOutHandles } from "./handles.js";
import { showFigures } from "./place_panel.js";
import { canPlaceByHand, shownPose } from "./placing.js";
import { notify, store, subscribe } from "./store.js";
import { lengthBetween, nearestInk, positionAt, secondsAt } from "./strokes.js";
import { Viewer } from "./viewer.js";

/**
 * @typedef {import("./strokes.js").PlotPosition} PlotPosition
 * @typedef {PlotPosition & { back_mm: number }} Pick
 */

const canvas = make("canvas", {
  id: "preview",
  tabIndex: 0,
  role: "img",
  "aria-label": "No drawing",
});
const viewer = new Viewer(canvas, () => {
  layOutHandles(viewer);
  if (!handles.hidden) showFigures();
});
const slider = make("input", {
  id: "time",
  type: "range",
  max: 1,
  step: "any",
  value: 1,
  "aria-label": "Time into the plot",
});
const clock = make("span", { id: "time-label", className: "figures" });
const travel = iconButton(
  "travel",
  "Show the moves between lines",
  () => {
    travel.ariaPressed = String(travel.ariaPressed !== "true");
    showMoment();
  },
  { "aria-pressed": "false" },
);

/** @type {PlotPosition | null} */
let drawnSoFar = null;
/** @type {{ end: PlotPosition, at: PlotPosition, finish: (pick: Pick | null) => void } | null} */
let picking = null;
/** @type {import("./api.js").Preview | null} */
let shown = null;

/**
 * Shows how far a plot has got that is not running. A running one is followed without this.
 * @param {PlotPosition | null} position
 */
export function showDrawn(position) {
  drawnSoFar = position;
  showMoment();
}

/**
 * Lets the user choose a place on the ink, by pointer or with the slider. Null if they cancel.
 * @param {PlotPosition} end How far the plot has got. `back_mm` is measured from here.
 * @param {string} prompt
 * @returns {Promise<Pick | null>}
 */
export function pickOnInk(end, prompt) {
  picking?.finish(null);
  return new Promise((resolve) => {
    const finish = (/** @type {Pick | null} */ pick) => {
      picking = null;
      question.remove();
      resolve(pick);
      notify();
    };
    const accept = () =>
      finish(picking && shown && { ...picking.at, back_mm: lengthBetween(shown, picking.at, end) });
    const question = make(
      "div",
      { id: "question", className: "row", role: "group", "aria-label": prompt },
      make("p", "", prompt),
      button("Cancel", () => finish(null)),
      button("From here", accept, { id: "pick", className: "primary" }),
    );
    element("stage").append(question);
    picking = { end, at: end, finish };
    notify();
    slider.focus();
  });
}

function showMoment() {
  const progress = store.state?.plotter.progress;
  const running = progress && { stroke: progress.stroke, along: progress.along_mm };
  // The last sheet stays whole until the next one's picture has come.
  const fixed = shown?.sheet_index === store.sheet ? (picking?.at ?? running ?? drawnSoFar) : null;
  const total = shown?.stroke_ends.at(-1) ?? 0;
  if (slider.dataset.fixed && !fixed) slider.value = "1";
  slider.dataset.fixed = fixed ? "yes" : "";
  slider.disabled = !shown || Boolean(fixed && !picking);
  if (shown && fixed) slider.valueAsNumber = secondsAt(shown, fixed) / total || 0;
  const seconds = slider.valueAsNumber * total;
  const scrubbed = shown && slider.valueAsNumber < 1 ? positionAt(shown, seconds) : null;
  setText(
    clock,
    shown
      ? formatDuration(fixed || scrubbed ? seconds : shown.layout[shown.sheet_index].seconds)
      : "",
  );
  slider.ariaValueText = clock.textContent;
  const pen = !picking && (fixed || !scrubbed) ? store.state?.plotter.position : null;
  viewer.showMoment(fixed ?? scrubbed, pen ?? null, travel.ariaPressed === "true");

  // Elsewhere a drag only pans, so that nothing is moved by accident.
  const placing = canPlaceByHand() && !panel("place").hidden && !picking;
  if (handles.hidden === placing) viewer.repaint();
  handles.hidden = !placing;
  canvas.classList.toggle("picking", picking !== null);
}

function slide() {
  if (picking && shown) {
    const seconds = slider.valueAsNumber * (shown.stroke_ends.at(-1) ?? 0);
    picking.at = seconds < secondsAt(shown, picking.end) ? positionAt(shown, seconds) : picking.end;
  }
  showMoment();
}

/** @param {number[]} place */
function tap(place) {
  if (!picking || !shown) return;
  const { stroke, along } = nearestInk(shown, viewer.toBed(place), picking.end);
  picking.at = { stroke, along };
  showMoment();
}

/** @param {import("./api.js").Preview | null} plot */
function show(plot) {
  if (plot?.summary.name !== shown?.summary.name) slider.value = "1";
  viewer.show((shown = plot));
  const { name, size_mm, sheet_mm } = plot?.summary ?? {};
  canvas.ariaLabel =
    size_mm && sheet_mm
      ? `${name}: ${formatSize(size_mm)} on a sheet of ${formatSize(sheet_mm)}`
      : "No drawing";
}

export function mountStage() {
  const surface = make("div", { id: "surface" }, canvas, handles);
  const tools = make(
    "div",
    { id: "view-tools" },
    slider,
    clock,
    travel,
    iconButton("minus", "Zoom out", () => viewer.zoom(1 / ZOOM_STEP), { id: "zoom-out" }),
    iconButton("plus", "Zoom in", () => viewer.zoom(ZOOM_STEP), { id: "zoom-in" }),
    iconButton("frame", "Show everything", () => viewer.fit()),
  );
  element("stage").append(make("div", { id: "bench" }, surface), tools);
  slider.addEventListener("input", slide);
  attachPointers(surface, viewer, { grasp: (target, place) => grasp(viewer, target, place), tap });
  attachKeys(viewer);
  subscribe(() => {
    if (shown !== store.preview) show(store.preview);
    tools.hidden = surface.hidden = !shown;
    viewer.showPose(shownPose());
    showMoment();
  });
}
