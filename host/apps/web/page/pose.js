// How a drawing lies on the bed, as a value that can be changed at once and then put into options.

import { AXES, apply, boundsUnder, convexHull, shifted, sizeOf } from "./geometry.js";

/**
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {import("./geometry.js").Box} Box
 * @typedef {object} Pose
 * @property {number[]} centre Where the middle of the drawing's page lies.
 * @property {number} scale
 * @property {number} rotate Degrees clockwise, after any mirroring.
 * @property {boolean} mirror
 * @property {Box} sheet
 * @property {number[]} offset As its option has it.
 * @property {number[]} sheetOffset
 * @property {number[]} inwards The way in which the offsets move things.
 */

/** @type {WeakMap<Preview, number[][]>} */
const hulls = new WeakMap();

/**
 * @param {Preview} plot
 * @returns {Pose}
 */
export function poseOf({ placing, sheet }) {
  const none = [0, 0];
  return {
    centre: placing?.page_centre ?? none,
    scale: placing?.scale ?? 1,
    rotate: placing?.rotate ?? 0,
    mirror: placing?.mirror ?? false,
    sheet,
    offset: placing?.offset ?? none,
    sheetOffset: placing?.sheet_offset ?? none,
    inwards: placing?.inwards ?? [1, 1],
  };
}

/** @param {Pose} pose */
const mapOf = ({ centre, scale, rotate, mirror }) =>
  new DOMMatrix()
    .translate(centre[0], centre[1])
    .rotate(-rotate)
    .scale(mirror ? -scale : scale, scale);

/** @type {(plot: Preview, pose: Pose) => DOMMatrix} From where the plot's lines are to the pose. */
export const movement = (plot, pose) => mapOf(pose).multiply(mapOf(poseOf(plot)).inverse());

/** @type {(plot: Preview, pose: Pose) => Box} */
export function inkBox(plot, pose) {
  const map = movement(plot, pose);
  if (Math.abs(map.a * map.b) < 1e-9) {
    // While it is square to the bed, the server's own bounds hold, and they are finer.
    return boundsUnder([plot.ink.slice(0, 2), plot.ink.slice(2)], map);
  }
  const hull = hulls.get(plot) ?? convexHull(plot.strokes);
  hulls.set(plot, hull);
  return boundsUnder(hull, map);
}

/** @type {(offset: number[], by: number[], pose: Pose) => number[]} */
const offsetBy = (offset, by, { inwards }) => AXES.map((i) => offset[i] + by[i] * inwards[i]);

/** @type {(pose: Pose, by: number[]) => Pose} */
export const moved = (pose, by) => ({
  ...pose,
  centre: shifted(pose.centre, by),
  offset: offsetBy(pose.offset, by, pose),
});

/** @type {(pose: Pose, by: number[]) => Pose} */
export const withSheetMoved = (pose, by) => ({
  ...pose,
  centre: shifted(pose.centre, by),
  sheet: shifted(pose.sheet, by),
  sheetOffset: offsetBy(pose.sheetOffset, by, pose),
});

/** @type {(pose: Pose, factor: number, about: number[]) => Pose} */
export const scaled = (pose, factor, about) => ({
  ...pose,
  centre: AXES.map((i) => about[i] + (pose.centre[i] - about[i]) * factor),
  scale: pose.scale * factor,
});

/** @param {number} degrees */
export const withinOneTurn = (degrees) => ((degrees % 360) + 360) % 360;

/** @type {(pose: Pose, degrees: number, about: number[]) => Pose} */
export const turned = (pose, degrees, [x, y]) => ({
  ...pose,
  centre: apply(new DOMMatrix().translate(x, y).rotate(-degrees).translate(-x, -y), pose.centre),
  rotate: withinOneTurn(pose.rotate + degrees),
});

/** @type {(pose: Pose, about: number[]) => Pose} */
export const mirrored = (pose, [x]) => ({
  ...pose,
  centre: [2 * x - pose.centre[0], pose.centre[1]],
  rotate: withinOneTurn(-pose.rotate),
  mirror: !pose.mirror,
});

/**
 * The same pose, with the offset that gives it when the lines are neither fitted nor centred.
 * @param {Pose} pose
 * @param {import("./api.js").Placing} placing
 * @returns {Pose}
 */
export function withPlainOffset(pose, { page_mm, anchor }) {
  const page = page_mm.map((side) => side * pose.scale);
  if (Math.abs(pose.rotate % 180) === 90) page.reverse();
  const sheet = sizeOf(pose.sheet);
  const usual = AXES.map((i) => pose.sheet[i] + (sheet[i] - page[i]) * anchor[i] + page[i] / 2);
  return { ...pose, offset: AXES.map((i) => (pose.centre[i] - usual[i]) * pose.inwards[i]) };
}
