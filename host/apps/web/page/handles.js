// The outline and handles by which the drawing and its sheet are placed, with pointer or keys.

import { make, setText } from "./dom.js";
import { formatSize } from "./format.js";
import { commonPart, contains, grown, middleOf, sizeOf } from "./geometry.js";
import { icon } from "./icons.js";
import { changePose, commit, figure, hold, poseIsKnown, shownPose } from "./placing.js";
import { inkBox, moved, scaled, turned, withSheetMoved } from "./pose.js";
import { CLEARANCE_MM, dragCorner, dragDrawing, dragRound, dragSheet } from "./snapping.js";
import { notify, store } from "./store.js";

/**
 * @typedef {import("./pose.js").Pose} Pose
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {import("./viewer.js").Viewer} Viewer
 * @typedef {import("./snapping.js").Drag} Drag
 * @typedef {{ drag: (drag: Drag) => import("./snapping.js").Snapped,
 *   describe: (pose: Pose, plot: Preview) => string }} Grip
 */

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** With the ruler, in CSS pixels. Without this much above the drawing, the handle goes beside it. */
const ROOM_FOR_TURN_HANDLE = 48;
const CORNERS = { sw: [0, 0], se: [1, 0], nw: [0, 1], ne: [1, 1] };

/** @type {Grip["describe"]} */
function describePlace(pose, plot) {
  const box = inkBox(plot, pose);
  const [left, top] = [box[0] - pose.sheet[0], pose.sheet[3] - box[3]];
  return `Left ${figure(left, 1)}, top ${figure(top, 1)} mm`;
}

/** @type {Grip["describe"]} */
const describeSize = (pose, plot) =>
  `${formatSize(sizeOf(inkBox(plot, pose)))}, ${figure(pose.scale * 100, 1)}%`;

/** @type {Grip["describe"]} */
const describeAngle = ({ rotate }) => `${figure(rotate, 1)}°`;

/** @type {Grip["describe"]} */
const describeSheet = ({ sheetOffset }) =>
  `Sheet moved by ${sheetOffset.map((mm) => figure(mm, 1)).join(", ")} mm`;

/** @type {(pose: Pose, plot: Preview) => string} */
function describeFault(pose, plot) {
  const box = grown(inkBox(plot, pose), -CLEARANCE_MM);
  if (!contains(plot.reach, box)) return "out of the pen's reach";
  return contains(pose.sheet, box) ? "" : "off the sheet";
}

/** @type {Map<EventTarget | null, Grip>} */
const grips = new Map();

/** @type {(properties: object, grip: Grip, ...children: Node[]) => HTMLElement} */
function makeGrip(properties, grip, ...children) {
  const made = make("div", properties, ...children);
  grips.set(made, grip);
  return made;
}

/** @type {(id: string, label: string) => object} It takes the arrow keys for itself. */
const focusable = (id, label) => ({ id, tabIndex: 0, role: "application", "aria-label": label });

const sheetGrip = { drag: dragSheet, describe: describeSheet };
const sheetName = make("span", "");
const sheetTab = makeGrip(
  focusable("sheet-tab", "Sheet. Arrow keys move it on the bed."),
  sheetGrip,
  icon("place"),
  sheetName,
);
const sheetArea = makeGrip({ id: "sheet-area" }, sheetGrip, sheetTab);
const outline = makeGrip(
  focusable("outline", "Drawing. Arrow keys move it, plus and minus scale it, R and L turn it."),
  { drag: dragDrawing, describe: describePlace },
  ...Object.entries(CORNERS).map(([name, corner]) =>
    makeGrip(
      { className: `handle ${name}` },
      { drag: (drag) => dragCorner(drag, corner), describe: describeSize },
    ),
  ),
  makeGrip(
    { className: "handle turn" },
    { drag: dragRound, describe: describeAngle },
    icon("turn"),
  ),
);
const readout = make("p", { id: "readout", className: "figures", "aria-hidden": "true" });
const spoken = make("p", { id: "placed", className: "spoken", role: "status" });

export const handles = make("div", { id: "handles" }, sheetArea, outline, readout, spoken);

/** @type {(describe: Grip["describe"], pose: Pose, plot: Preview) => string} */
const report = (describe, pose, plot) =>
  [describe(pose, plot), describeFault(pose, plot)].filter(Boolean).join(": ");

/** @param {Viewer} viewer Lays the handles over what it has just painted. */
export function layOutHandles(viewer) {
  const [plot, pose] = [store.preview, shownPose()];
  if (!plot || !pose || handles.hidden) return;
  /** @type {(target: HTMLElement, box: number[]) => void} */
  const cover = ({ style }, box) => {
    const [left, top] = viewer.toScreen([box[0], box[3]]);
    const [right, bottom] = viewer.toScreen([box[2], box[1]]);
    style.translate = `${left}px ${top}px`;
    style.width = `${right - left}px`;
    style.height = `${bottom - top}px`;
  };
  const box = inkBox(plot, pose);
  cover(sheetArea, pose.sheet);
  cover(outline, box);
  const room = grown(commonPart(pose.sheet, plot.reach), CLEARANCE_MM);
  outline.classList.toggle("astray", !contains(room, box));
  outline.classList.toggle("high", viewer.toScreen([box[0], box[3]])[1] < ROOM_FOR_TURN_HANDLE);
  setText(sheetName, formatSize(sizeOf(pose.sheet)));
}

/**
 * @param {Viewer} viewer
 * @param {EventTarget | null} target
 * @param {number[]} place In CSS pixels.
 * @returns {import("./gestures.js").Grasp | null}
 */
export function grasp(viewer, target, place) {
  const [grip, plot, before] = [grips.get(target), store.preview, shownPose()];
  if (!grip || !plot || !before || !poseIsKnown()) return null;
  const from = viewer.toBed(place);
  let pose = before;
  hold(pose);
  return {
    move(now, { altKey, shiftKey }) {
      const to = viewer.toBed(now);
      const lesser = Math.abs(to[0] - from[0]) < Math.abs(to[1] - from[1]) ? 0 : 1;
      if (shiftKey && [dragDrawing, dragSheet].includes(grip.drag)) to[lesser] = from[lesser];
      const snapped = grip.drag({
        plot,
        pose: before,
        from,
        to,
        pixel: viewer.pixel,
        free: altKey,
      });
      hold((pose = snapped.pose));
      viewer.showPose(pose, snapped.guides);
      setText(readout, report(grip.describe, pose, plot));
    },
    end(kept) {
      setText(readout, "");
      viewer.showPose(kept ? pose : before, null);
      if (kept) return commit(before, pose);
      hold(null, before);
      notify();
    },
  };
}

/**
 * @param {KeyboardEvent} event
 * @param {Grip["describe"]} describe
 * @param {(pose: Pose, middle: number[]) => Pose} change
 */
function obey(event, describe, change) {
  event.preventDefault();
  const andSay = (/** @type {Pose} */ before, /** @type {Preview} */ plot) => {
    const pose = change(before, middleOf(inkBox(plot, before)));
    setText(spoken, report(describe, pose, plot));
    return pose;
  };
  changePose(andSay, { continued: event.repeat });
}

handles.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey) return;
  const by = ARROWS[event.key]?.map((way) => way * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1));
  if (event.target === sheetTab) {
    if (by) obey(event, describeSheet, (pose) => withSheetMoved(pose, by));
    return;
  }
  const factor = { "+": 1.02, "=": 1.02, "-": 1 / 1.02 }[event.key];
  const degrees = { r: 15, l: -15, R: 1, L: -1 }[event.key];
  if (by) obey(event, describePlace, (pose) => moved(pose, by));
  if (factor) obey(event, describeSize, (pose, middle) => scaled(pose, factor, middle));
  if (degrees) obey(event, describeAngle, (pose, middle) => turned(pose, degrees, middle));
});
