// The preview, with the tools beneath it.

import { button, iconButton } from "./controls.js";
import { element, make, setText } from "./dom.js";
import { formatDuration } from "./format.js";
import { ZOOM_STEP, attachGestures } from "./gestures.js";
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
  "aria-label": "The plot on its sheet",
});
const viewer = new Viewer(canvas);
const slider = make("input", {
  id: "time",
  type: "range",
  max: 1,
  step: 0.001,
  value: 1,
  "aria-label": "Time into the plot",
});
const clock = make("span", { id: "time-label", className: "quiet figures" });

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
      "row",
      prompt,
      button("Cancel", () => finish(null)),
      button("From here", accept, { id: "pick" }),
    );
    element("stage").append(question);
    picking = { end, at: end, finish };
    notify();
  });
}

function showMoment() {
  const progress = store.state?.plotter.progress;
  const running = progress && { stroke: progress.stroke, along: progress.along_mm };
  const fixed = picking?.at ?? running ?? drawnSoFar;
  const total = shown?.summary.seconds ?? 0;
  if (slider.disabled && !fixed) slider.value = "1";
  slider.disabled = !shown || Boolean(fixed);
  if (shown && fixed) slider.valueAsNumber = secondsAt(shown, fixed) / total;
  const seconds = slider.valueAsNumber * total;
  setText(clock, shown ? formatDuration(seconds) : "");
  const scrubbed = shown && slider.valueAsNumber < 1 ? positionAt(shown, seconds) : null;
  viewer.showMoment(
    fixed ?? scrubbed,
    fixed || !scrubbed ? (store.state?.plotter.position ?? null) : null,
    false,
  );
}

export function mountStage() {
  element("stage").append(
    make("div", { id: "bench" }, canvas),
    make(
      "div",
      { id: "view-tools" },
      slider,
      clock,
      iconButton("minus", "Zoom out", () => viewer.zoom(1 / ZOOM_STEP)),
      iconButton("plus", "Zoom in", () => viewer.zoom(ZOOM_STEP)),
      iconButton("frame", "Show everything", () => viewer.fit()),
    ),
  );
  slider.addEventListener("input", showMoment);
  canvas.addEventListener("click", (event) => {
    if (!picking || !shown) return;
    const { stroke, along } = nearestInk(
      shown,
      viewer.toBed([event.offsetX, event.offsetY]),
      picking.end,
    );
    picking.at = { stroke, along };
    showMoment();
  });
  attachGestures(viewer);
  subscribe(() => {
    if (shown !== store.preview) viewer.show((shown = store.preview));
    showMoment();
  });
}
