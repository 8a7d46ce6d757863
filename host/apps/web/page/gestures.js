// Pans and zooms a viewer by mouse, wheel, fingers and keys, and passes on drags of what it shows.

/**
 * @typedef {object} Grasp Something that one pointer has taken hold of.
 * @property {(place: number[], event: PointerEvent) => void} move
 * @property {(kept: boolean) => void} end
 * @typedef {object} Reactions Places are in CSS pixels.
 * @property {(target: EventTarget | null, place: number[]) => Grasp | null} grasp
 * @property {(place: number[]) => void} tap
 */

export const ZOOM_STEP = 1.4;
const PAN_STEP = 50;
const TAP_PIXELS = 4;

/**
 * @param {HTMLElement} surface Holds the viewer's canvas, and is as large.
 * @param {import("./viewer.js").Viewer} viewer
 * @param {Reactions} reactions
 */
export function attachPointers(surface, viewer, { grasp, tap }) {
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  /** @type {Grasp | null} */
  let held = null;
  /** @type {number[] | null} Where a pointer went down that has hardly moved since. */
  let pressed = null;

  const placeOf = (/** @type {MouseEvent} */ { clientX, clientY }) => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const letGo = (/** @type {boolean} */ kept) => {
    held?.end(kept);
    held = null;
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button === 2) return;
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    // A second finger turns a drag into a pinch.
    letGo(false);
    pressed = pointers.size === 1 && event.button === 0 ? placeOf(event) : null;
    held = pressed && grasp(event.target, pressed);
  });
  surface.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = placeOf(event);
    const from = (/** @type {number[]} */ a, /** @type {number[]} */ b) =>
      Math.hypot(a[0] - b[0], a[1] - b[1]) || 1;
    if (pressed && from(now, pressed) < TAP_PIXELS) return;
    pressed = null;
    const other = [...pointers.values()].find((place) => place !== before);
    pointers.set(event.pointerId, now);
    if (held) return held.move(now, event);
    const middle = (/** @type {number[]} */ place) =>
      place.map((value, axis) => (value + (other ?? place)[axis]) / 2);
    viewer.pan(middle(now)[0] - middle(before)[0], middle(now)[1] - middle(before)[1]);
    if (other) viewer.zoom(from(now, other) / from(before, other), middle(now));
  });
  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    surface.addEventListener(type, (event) => {
      if (!pointers.delete(event.pointerId)) return;
      letGo(type === "pointerup");
      if (pressed && type === "pointerup") tap(pressed);
    });
  }
  addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !held) return;
    letGo(false);
    pointers.clear();
  });
  surface.addEventListener("wheel", (event) => {
    event.preventDefault();
    viewer.zoom(Math.exp(-event.deltaY / 400), placeOf(event));
  });
}

/** @param {import("./viewer.js").Viewer} viewer */
export function attachKeys(viewer) {
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: () => viewer.pan(PAN_STEP, 0),
    ArrowRight: () => viewer.pan(-PAN_STEP, 0),
    ArrowUp: () => viewer.pan(0, PAN_STEP),
    ArrowDown: () => viewer.pan(0, -PAN_STEP),
    "+": () => viewer.zoom(ZOOM_STEP),
    "=": () => viewer.zoom(ZOOM_STEP),
    "-": () => viewer.zoom(1 / ZOOM_STEP),
    0: () => viewer.fit(),
  };
  viewer.canvas.addEventListener("keydown", (event) => {
    if (!(event.key in keys) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
  });
}
