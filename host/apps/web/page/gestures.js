// Pans and zooms a viewer by mouse, wheel, fingers and keys.

export const ZOOM_STEP = 1.4;
const PAN_STEP = 50;

/** @param {import("./viewer.js").Viewer} viewer */
export function attachGestures(viewer) {
  const { canvas } = viewer;
  /** @type {Map<number, number[]>} */
  const pointers = new Map();

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  });
  canvas.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = [event.offsetX, event.offsetY];
    const other = [...pointers.values()].find((place) => place !== before);
    pointers.set(event.pointerId, now);
    if (!other) return viewer.pan(now[0] - before[0], now[1] - before[1]);
    const gap = (/** @type {number[]} */ [x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
    viewer.zoom(gap(now) / gap(before), other);
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    viewer.zoom(Math.exp(-event.deltaY / 400), [event.offsetX, event.offsetY]);
  });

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
  canvas.addEventListener("keydown", (event) => {
    if (!(event.key in keys) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
  });
}
