// Lets the items of a list be put in order, by dragging a grip or with the arrow keys on it.

/**
 * @param {HTMLElement} grip
 * @param {HTMLElement} item Holds the grip. Its siblings of the class "movable" are its fellows.
 * @param {(place: number) => void} moveTo
 */
export function makeMovable(grip, item, moveTo) {
  item.classList.add("movable");
  const fellows = () =>
    [...(item.parentElement?.querySelectorAll(":scope > .movable") ?? [])].filter(
      (each) => each instanceof HTMLElement,
    );

  grip.addEventListener("keydown", (event) => {
    const way = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!way) return;
    event.preventDefault();
    const place = fellows().indexOf(item) + way;
    if (fellows()[place]) moveTo(place);
  });

  grip.addEventListener("pointerdown", (down) => {
    if (grip.matches(":disabled")) return;
    const items = fellows();
    const boxes = items.map((each) => each.getBoundingClientRect());
    const from = items.indexOf(item);
    const dragging = new AbortController();
    let place = from;
    const follow = (/** @type {PointerEvent} */ { clientY }) => {
      const dy = clientY - down.clientY;
      const { top, bottom, height } = boxes[from];
      const isAbove = (/** @type {DOMRect} */ box, /** @type {number} */ i) =>
        i !== from && box.top + box.height / 2 < (i < from ? top : bottom) + dy;
      place = boxes.filter(isAbove).length;
      for (const [i, each] of items.entries()) {
        const makesWay = i < from ? Number(i >= place) : -Number(i <= place);
        each.style.translate = `0 ${i === from ? dy : makesWay * height}px`;
      }
    };
    const drop = (/** @type {PointerEvent} */ { type }) => {
      dragging.abort();
      item.classList.remove("lifted");
      for (const each of items) each.style.translate = "";
      if (type === "pointerup" && place !== from) moveTo(place);
    };
    const { signal } = dragging;
    item.classList.add("lifted");
    grip.setPointerCapture(down.pointerId);
    grip.addEventListener("pointermove", follow, { signal });
    grip.addEventListener("pointerup", drop, { signal });
    grip.addEventListener("pointercancel", drop, { signal });
  });
}
