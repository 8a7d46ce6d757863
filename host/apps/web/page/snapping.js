// Draws a dragged drawing or sheet to the lines that matter, and otherwise to round figures.

import { AXES, commonPart, contains, grown, middleOf, shifted, sizeOf } from "./geometry.js";
import { inkBox, moved, scaled, turned, withSheetMoved } from "./pose.js";

/**
 * @typedef {import("./pose.js").Pose} Pose
 * @typedef {import("./geometry.js").Box} Box
 * @typedef {{ axis: number, at: number }} Guide A line across the bed.
 * @typedef {{ pose: Pose, guides: Guide[] }} Snapped
 * @typedef {object} Drag
 * @property {import("./api.js").Preview} plot
 * @property {Pose} pose When it began.
 * @property {number[]} from
 * @property {number[]} to
 * @property {number} pixel In millimetres.
 * @property {boolean} free Without snapping.
 */

const SNAP_PIXELS = 7;
const SNAP_DEGREES = 4;
const TURN_STEP = 15;
const SMALLEST_MM = 2;

/** The preview's lines are this near the true ones, so they are kept this far from an edge. */
export const CLEARANCE_MM = 0.02;

/** @type {(value: number, step: number) => number} */
const roundTo = (value, step) => Math.round(value / step) * step;

/** @type {(box: Box, axis: number) => number[]} */
const linesOf = (box, axis) => [middleOf(box)[axis], box[axis], box[axis + 2]];

/** @type {(drag: Drag, axis: number) => number[]} */
const linesForInk = ({ plot, pose }, axis) =>
  [
    pose.sheet,
    grown(pose.sheet, -(plot.placing?.margin ?? 0)),
    commonPart(pose.sheet, plot.reach),
  ].flatMap((box) => linesOf(box, axis));

/**
 * @template {{ miss: number }} Candidate
 * @param {Candidate[]} candidates
 * @param {Drag} drag
 * @returns {Candidate | undefined}
 */
const nearest = (candidates, { free, pixel }) =>
  candidates
    .filter(({ miss }) => !free && Math.abs(miss) <= SNAP_PIXELS * pixel)
    .sort((a, b) => Math.abs(a.miss) - Math.abs(b.miss))[0];

/**
 * @param {Drag} drag
 * @param {Box} box
 * @param {(axis: number) => number[]} targetsOn
 */
function snapShift(drag, box, targetsOn) {
  /** @type {Guide[]} */
  const guides = [];
  const by = AXES.map((axis) => {
    const wanted = drag.to[axis] - drag.from[axis];
    if (wanted === 0) return 0;
    const candidates = targetsOn(axis).flatMap((at) =>
      linesOf(box, axis).map((line) => ({ at, miss: at - line - wanted })),
    );
    const found = nearest(candidates, drag);
    if (!found) return roundTo(wanted, drag.free || drag.pixel < 0.2 ? 0.1 : 1);
    guides.push({ axis, at: found.at });
    return wanted + found.miss;
  });
  return { by, guides };
}

/** @type {(drag: Drag) => Snapped} */
export function dragDrawing(drag) {
  const box = inkBox(drag.plot, drag.pose);
  const { by, guides } = snapShift(drag, box, (axis) => linesForInk(drag, axis));
  return { pose: moved(drag.pose, by), guides };
}

/** @type {(drag: Drag) => Snapped} */
export function dragSheet(drag) {
  const { sheet, sheetOffset, inwards } = drag.pose;
  const usual = shifted(
    sheet,
    AXES.map((axis) => -sheetOffset[axis] * inwards[axis]),
  );
  const targetsOn = (/** @type {number} */ axis) => [
    usual[axis],
    ...linesOf(drag.plot.reach, axis),
  ];
  const { by, guides } = snapShift(drag, sheet, targetsOn);
  return { pose: withSheetMoved(drag.pose, by), guides };
}

/**
 * The opposite corner stays where it is.
 * @param {Drag} drag
 * @param {number[]} corner For each axis, 0 for the low edge and 1 for the high.
 * @returns {Snapped}
 */
export function dragCorner(drag, corner) {
  const { pose, from, to } = drag;
  const box = inkBox(drag.plot, pose);
  const fixed = AXES.map((axis) => box[axis + 2 - 2 * corner[axis]]);
  const arm = AXES.map((axis) => box[axis + 2 * corner[axis]] - fixed[axis]);
  const length = Math.hypot(...arm);
  if (length < CLEARANCE_MM) return { pose, guides: [] };
  const pull = ((to[0] - from[0]) * arm[0] + (to[1] - from[1]) * arm[1]) / length;
  const smallest = Math.min(1, SMALLEST_MM / length);
  const wanted = Math.max(smallest, 1 + pull / length);
  const toLines = AXES.flatMap((axis) =>
    linesForInk(drag, axis).map((at) => ({
      factor: (at - fixed[axis]) / arm[axis],
      guides: [{ axis, at }],
    })),
  );
  const candidates = [{ factor: 1 / pose.scale, guides: [] }, ...toLines]
    .filter(({ factor }) => factor >= smallest)
    .map((each) => ({ ...each, miss: (each.factor - wanted) * length }));
  const round = Number((wanted * pose.scale).toPrecision(3)) / pose.scale;
  const { factor, guides } = nearest(candidates, drag) ?? { factor: round, guides: [] };
  return { pose: scaled(pose, factor, fixed), guides };
}

/** @type {(drag: Drag) => Snapped} */
export function dragRound({ plot, pose, from, to, free }) {
  const [x, y] = middleOf(inkBox(plot, pose));
  const bearing = (/** @type {number[]} */ at) =>
    (Math.atan2(at[0] - x, at[1] - y) * 180) / Math.PI;
  const wanted = pose.rotate + bearing(to) - bearing(from);
  const snaps = !free && Math.abs(roundTo(wanted, TURN_STEP) - wanted) < SNAP_DEGREES;
  const angle = roundTo(wanted, snaps ? TURN_STEP : 1);
  return { pose: turned(pose, angle - pose.rotate, [x, y]), guides: [] };
}

/**
 * Brings lines that only touch an edge safely inside it, where rounding cannot spoil their fit.
 * @param {import("./api.js").Preview} plot
 * @param {Pose} pose
 * @param {boolean} mayShrink
 */
export function tuckedIn(plot, pose, mayShrink) {
  const room = commonPart(pose.sheet, plot.reach);
  const safe = grown(room, -CLEARANCE_MM);
  let box = inkBox(plot, pose);
  if (contains(safe, box) || !contains(grown(room, 2 * CLEARANCE_MM), box)) return pose;
  const factor = Math.min(...AXES.map((axis) => sizeOf(safe)[axis] / sizeOf(box)[axis]));
  if (mayShrink && factor > 0 && factor < 1) {
    pose = scaled(pose, factor, middleOf(box));
    box = inkBox(plot, pose);
  }
  const by = AXES.map((axis) => {
    const [least, most] = [safe[axis] - box[axis], safe[axis + 2] - box[axis + 2]];
    return least > most ? (least + most) / 2 : Math.min(Math.max(0, least), most);
  });
  return moved(pose, by);
}
