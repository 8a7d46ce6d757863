// A sketch for each of the setup's questions, on a grid of 240 by 180. setup.css colours them.

import { makeSvg } from "./icons.js";

/** @typedef {SVGElement[]} Sketch */

/** @type {(look: string, d: string) => SVGElement} */
const path = (look, d) => makeSvg("path", { class: look, d });

/** @type {(look: string, ...xywh: number[]) => SVGElement} */
const box = (look, x, y, width, height, rx = 3) =>
  makeSvg("rect", { class: look, x, y, width, height, rx });

/** @type {(look: string, cx: number, cy: number, r: number) => SVGElement} */
const dot = (look, cx, cy, r) => makeSvg("circle", { class: look, cx, cy, r });

/** @type {(text: string, x: number, y: number, look?: string) => SVGElement} */
const label = (text, x, y, look = "") => makeSvg("text", { class: look, x, y }, text);

/** @type {(x0: number, y0: number, x1: number, y1: number) => SVGElement} */
function arrow(x0, y0, x1, y1) {
  const way = Math.atan2(y1 - y0, x1 - x0);
  const barb = (/** @type {number} */ turn) =>
    `${x1 - 7 * Math.cos(way + turn)} ${y1 - 7 * Math.sin(way + turn)}`;
  return path("mark", `M${x0} ${y0}L${x1} ${y1}M${barb(0.6)}L${x1} ${y1}L${barb(-0.6)}`);
}

/** @type {(x0: number, y0: number, x1: number, y1: number) => Sketch} */
const span = (x0, y0, x1, y1) => [arrow(x0, y0, x1, y1), arrow(x1, y1, x0, y0)];

/**
 * The carriage from the side.
 * @param {number} gap Between the pen's tip and the paper.
 */
function fromTheSide(gap, hasPen = true) {
  const tip = 150 - gap;
  const pen = [
    box("pen", 124, tip - 112, 16, 94, 4),
    path("part", `M124 ${tip - 20}h16l-6 14h-4z`),
    path("pen", `M130 ${tip - 7}h4l-2 7z`),
  ];
  return [
    box("frame", 16, 153, 208, 10),
    box("paper", 40, 150, 170, 3, 0),
    box("frame", 16, 52, 84, 10),
    box("part", 66, 34, 40, 80, 6),
    ...(hasPen ? pen : []),
    box("part", 106, tip - 72, 42, 22, 4),
    dot("frame", 153, tip - 61, 5),
  ];
}

/**
 * The machine from above, with its carriage at x, y.
 * @param {number} x
 * @param {number} y
 * @param {Sketch} onBed
 */
const fromAbove = (x, y, ...onBed) => [
  box("bed", 30, 16, 180, 134, 6),
  ...onBed,
  box("frame", 24, 12, 10, 142),
  box("frame", 206, 12, 10, 142),
  box("part", 20, y - 4, 200, 8),
  box("part", x - 13, y - 13, 26, 26, 5),
  dot("pen", x, y, 5),
  label("you stand here", 120, 171),
];

/** @param {string} text Such as "…its origin, the lower left corner." */
function originIn(text) {
  const [, row, side] = text.match(/(lower|upper) (left|right) corner/) ?? [];
  return [{ left: 50, right: 190 }[side] ?? 120, { lower: 134, upper: 32 }[row] ?? 83];
}

/** @type {(count: number, each: (index: number) => string) => string} */
const repeat = (count, each) => Array.from({ length: count }, (_, index) => each(index)).join("");

/** @param {Sketch} marks */
const testSheet = (...marks) => [
  box("paper", 38, 8, 164, 164),
  path("ink", "M55 25h130v130h-130z"),
  path(
    "ink",
    repeat(11, (i) => `M${90 + 7.8 * i} 129v13M69 ${120 - 7.8 * i}h13`) +
      repeat(10, (i) => `M${104 + 6.5 * i} 51h2.8`),
  ),
  label("A", 62, 150, "inked"),
  label("B", 178, 150, "inked"),
  label("C", 178, 37, "inked"),
  label("D", 62, 37, "inked"),
  ...marks,
];

/** @type {(x: number, y: number, turn: number) => Sketch} Three pairs. The middle one meets. */
const vernier = (x, y, turn) => [
  dot("paper lens", x, y, 34),
  makeSvg(
    "g",
    { transform: `translate(${x} ${y}) rotate(${turn})` },
    path("ink", "M-20 -16v16m4 0v16M20 -16v16m-4 0v16"),
    path("mark", "M0 -16v32"),
  ),
];

const cabled = () => [
  box("part", 18, 58, 66, 46, 4),
  box("bed", 24, 64, 54, 34, 1),
  box("frame", 10, 104, 82, 6),
  path("mark", "M92 107c22 0 8 30 28 30s10 -22 24 -22"),
  box("bed", 146, 44, 80, 86, 4),
  box("paper", 160, 56, 52, 62, 1),
  box("frame", 142, 40, 7, 94),
  box("frame", 223, 40, 7, 94),
  box("part", 138, 76, 96, 7),
  box("part", 176, 70, 19, 19, 4),
  dot("pen", 185.5, 79.5, 4),
];

/** @type {[RegExp, (text: string) => Sketch][]} The first that matches a question's id. */
const SKETCHES = [
  [/^lift\./, () => [...fromTheSide(14, false), ...span(184, 48, 184, 104)]],
  [/^pen\.lift/, () => [...fromTheSide(14, false), arrow(184, 104, 184, 48)]],
  [/^pen\.clamp/, () => [...fromTheSide(20), ...span(156, 130, 156, 149), label("3 mm", 182, 143)]],
  [/^pen\.down/, () => [...fromTheSide(0), arrow(184, 84, 184, 136)]],
  [
    /^pen\.clear/,
    () => [...fromTheSide(8), path("slip", "M112 146h50q26 0 50 -16"), arrow(184, 104, 184, 72)],
  ],
  [/^pen\./, () => [...fromTheSide(26), box("frame", 164, 138, 30, 12), arrow(146, 128, 206, 128)]],
  [/^axes\.middle/, () => [...fromAbove(120, 83), arrow(60, 132, 100, 100)]],
  [
    /^axes\.switches/,
    () => [...fromAbove(120, 83), box("pen", 34, 138, 14, 8), dot("mark", 41, 142, 15)],
  ],
  [
    /^axes\..*distance/,
    () => [...fromAbove(140, 83), ...span(100, 112, 140, 112), label("?", 120, 130)],
  ],
  [
    /^axes\.[xy]\./,
    () => [
      ...fromAbove(120, 83),
      ...[arrow(140, 83, 172, 83), arrow(100, 83, 68, 83)],
      ...[arrow(120, 63, 120, 33), arrow(120, 103, 120, 133)],
    ],
  ],
  [/^travel\.width/, () => [...fromAbove(190, 50), ...span(50, 100, 190, 100)]],
  [/^travel\.height/, () => [...fromAbove(60, 32), ...span(130, 42, 130, 140)]],
  [
    /^origin\./,
    (text) => {
      const [x, y] = originIn(text);
      return [...fromAbove(x, y), dot("mark", x, y, 22)];
    },
  ],
  [/^axes\./, () => fromAbove(120, 83)],
  [
    /^test\.draw/,
    (text) => {
      const [x, y] = originIn(text);
      return fromAbove(x, y, box("paper", 45 + (x - 50) * 0.3, 27 + (y - 32) * 0.25, 108, 86, 1));
    },
  ],
  [/^test\.hops/, () => testSheet(box("mark", 96, 42, 78, 18, 9))],
  [/^test\.width/, () => testSheet(...span(55, 163, 185, 163))],
  [/^test\.height/, () => testSheet(...span(47, 25, 47, 155))],
  [/^test\.diagonal\.ac/, () => testSheet(...span(70, 140, 170, 40))],
  [/^test\.diagonal\.bd/, () => testSheet(...span(70, 40, 170, 140))],
  [
    /^test\.backlash\.across/,
    () => testSheet(box("mark", 84, 124, 90, 23), ...vernier(134, 82, 0)),
  ],
  [/^test\.backlash\.along/, () => testSheet(box("mark", 64, 39, 23, 87), ...vernier(134, 88, 90))],
  [/^test\./, () => testSheet()],
  [/^saved/, () => [dot("good", 120, 90, 44), path("tick", "M100 91l14 14l27 -29")]],
];

/**
 * It only illustrates what the question says, so screen readers pass over it.
 * @param {string} id
 * @param {string} [text]
 */
export function pictureFor(id, text = "") {
  const sketch = SKETCHES.find(([ids]) => ids.test(id))?.[1] ?? cabled;
  return makeSvg("svg", { viewBox: "0 0 240 180", "aria-hidden": "true" }, ...sketch(text));
}
