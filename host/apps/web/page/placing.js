// The pose that the user has given the drawing. It shows at once, and holds until the server's
// preview has caught up with it.

import { choose, chosenOptions, valueOf } from "./changes.js";
import { sizeOf } from "./geometry.js";
import { poseOf, withPlainOffset } from "./pose.js";
import { tuckedIn } from "./snapping.js";
import { notify, store, subscribe } from "./store.js";

/**
 * @typedef {import("./pose.js").Pose} Pose
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {import("./changes.js").Settings} Settings
 */

/** @type {{ pose: Pose, held: boolean, options: string } | null} */
let draft = null;
/** @type {(() => void)[]} Edits that wait for the preview of some other change. */
const waiting = [];

const optionsNow = () => JSON.stringify(chosenOptions());

/** @type {(value: number, decimals?: number) => string} */
export const figure = (value, decimals = 3) => String(Number(value.toFixed(decimals)));

/** @param {number[]} pair */
function offsetText(pair) {
  const text = pair.map((mm) => figure(mm)).join();
  return text === "0,0" ? null : text;
}

/** @param {number[]} size */
export const paperText = (size) => `${size.map((mm) => figure(mm, 4)).join("x")}mm`;

export const shownPose = () => store.preview && (draft?.pose ?? poseOf(store.preview));

export const canPlace = () => Boolean(store.preview?.placing) && !store.plotting;

/**
 * The pieces of a poster or a roll lie where the server puts them, and a stray touch must not move
 * a drawing that is partly on the paper.
 */
export const canPlaceByHand = () =>
  canPlace() && Boolean(store.preview?.placing?.one_sheet) && !store.state?.plotter.stopped;

/** No change is on its way that the shown pose does not allow for. */
export const poseIsKnown = () => store.current || draft?.options === optionsNow();

export const fillsSheet = () =>
  valueOf("fit") !== undefined && (valueOf("offset") ?? "0,0") === "0,0";

/** The sheet has the size of the drawing's page, and was not chosen by name. */
export function sheetIsPage() {
  const [paper, page] = [valueOf("paper"), store.preview?.placing?.page_mm ?? []];
  return !paper || [page, [...page].reverse()].some((size) => paperText(size) === paper);
}

/**
 * Options that keep the sheet at this size, however the drawing is scaled or turned.
 * @param {number[]} size
 * @returns {Settings}
 */
export function sheetSettings(size) {
  const named = store.choices?.papers.includes(valueOf("paper") ?? "");
  return named ? { landscape: size[0] > size[1] } : { paper: paperText(size), landscape: null };
}

/** @param {Pose} pose Left to itself, the server may turn a page or a sheet that is too large. */
function mayBeTurned({ sheet, scale }) {
  const { placing, reach = sheet } = store.preview ?? {};
  const exceeds = (/** @type {number[]} */ size, /** @type {number[]} */ box) =>
    size.some((side, axis) => side > sizeOf(box)[axis] + 0.01);
  return (
    exceeds(placing?.page_mm.map((side) => side * scale) ?? [], sheet) ||
    exceeds(sizeOf(sheet), reach)
  );
}

/** @type {(pose: Pose) => Settings} */
export const turnSettings = (pose) => ({
  ...sheetSettings(sizeOf(pose.sheet)),
  rotate: figure(pose.rotate) !== "0" && figure(pose.rotate),
  "no-auto-rotate": figure(pose.rotate) === "0" && mayBeTurned(pose),
  mirror: pose.mirror,
});

/**
 * Shows a pose while the pointer holds it. Null lets go, with nothing changed.
 * @param {Pose | null} pose
 * @param {Pose} [before] What to go back to.
 */
export function hold(pose, before) {
  const shown = pose ?? before;
  draft = shown ? { pose: shown, held: pose !== null, options: optionsNow() } : null;
}

/**
 * @param {Pose} before
 * @param {Pose} after
 * @param {{ continued?: boolean }} [how]
 */
export function commit(before, after, how) {
  const plot = store.preview;
  if (!plot?.placing) return hold(null);
  const differ = (/** @type {(keyof Pose)[]} */ ...keys) =>
    keys.some((key) => String(before[key]) !== String(after[key]));
  const scaleText = (/** @type {Pose} */ { scale }) =>
    scale.toPrecision(6) !== "1.00000" && String(Number(scale.toPrecision(6)));
  if (!plot.placing.one_sheet && !differ("sheetOffset")) {
    const { rotate, mirror } = turnSettings(after);
    return void choose({ scale: scaleText(after), rotate, mirror, fit: null }, how);
  }
  let pose = after;
  /** @type {Settings} */
  let settings = {};
  if (differ("scale", "rotate", "mirror")) {
    pose = withPlainOffset(tuckedIn(plot, after, true), plot.placing);
    settings = { ...turnSettings(pose), scale: scaleText(pose) };
    Object.assign(settings, {
      offset: offsetText(pose.offset),
      fit: null,
      margin: null,
      center: null,
    });
  } else if (differ("sheetOffset")) {
    settings = { "sheet-offset": offsetText(pose.sheetOffset) };
  } else if (differ("offset")) {
    pose = tuckedIn(plot, after, false);
    settings = { offset: offsetText(pose.offset) };
  }
  void choose(settings, how);
  draft = { pose, held: false, options: optionsNow() };
  notify();
}

/** @param {(pose: Pose, plot: Preview) => void} use Called as soon as the pose is known. */
export function withPose(use) {
  const [pose, plot] = [shownPose(), store.preview];
  if (!poseIsKnown()) waiting.push(() => withPose(use));
  else if (pose && plot && canPlace()) use(pose, plot);
}

/**
 * @param {(pose: Pose, plot: Preview) => Pose} change
 * @param {{ continued?: boolean }} [how]
 */
export const changePose = (change, how) =>
  withPose((pose, plot) => commit(pose, change(pose, plot), how));

subscribe(() => {
  if (!store.current || draft?.held) return;
  draft = null;
  for (const edit of waiting.splice(0)) edit();
});
