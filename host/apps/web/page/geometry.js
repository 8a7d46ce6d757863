// Boxes and outlines on the bed, in millimetres with Y up.

/** @typedef {number[]} Box Left, bottom, right and top. So `axis` and `axis + 2` are its edges. */

export const AXES = [0, 1];

/** @param {Box} box */
export const sizeOf = (box) => AXES.map((axis) => box[axis + 2] - box[axis]);

/** @param {Box} box */
export const middleOf = (box) => AXES.map((axis) => (box[axis] + box[axis + 2]) / 2);

/** @type {(box: Box, by: number[]) => Box} */
export const shifted = (box, by) => box.map((edge, i) => edge + by[i % 2]);

/** @type {(box: Box, by: number) => Box} */
export const grown = (box, by) => box.map((edge, i) => (i < 2 ? edge - by : edge + by));

/** @type {(a: Box, b: Box) => Box} */
export const union = (a, b) => a.map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, b[i]));

/** @type {(a: Box, b: Box) => Box} Of no size, if they do not meet. */
export function commonPart(a, b) {
  const low = AXES.map((axis) => Math.max(a[axis], b[axis]));
  return [...low, ...AXES.map((axis) => Math.max(low[axis], Math.min(a[axis + 2], b[axis + 2])))];
}

/** @type {(outer: Box, inner: Box) => boolean} */
export const contains = (outer, inner) =>
  AXES.every((axis) => inner[axis] >= outer[axis] && inner[axis + 2] <= outer[axis + 2]);

/** @type {(map: DOMMatrix, point: number[]) => number[]} */
export const apply = ({ a, b, c, d, e, f }, [x, y]) => [a * x + c * y + e, b * x + d * y + f];

/**
 * @param {number[][]} points
 * @param {DOMMatrix} map
 * @returns {Box}
 */
export function boundsUnder(points, { a, b, c, d, e, f }) {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    const x = a * point[0] + c * point[1] + e;
    const y = b * point[0] + d * point[1] + f;
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return [left, bottom, right, top];
}

/** @param {number[][]} points In order along X. */
function halfHull(points) {
  /** @type {number[][]} */
  const chain = [];
  for (const [x, y] of points) {
    while (chain.length > 1) {
      const [[ax, ay], [bx, by]] = chain.slice(-2);
      if ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) break;
      chain.pop();
    }
    chain.push([x, y]);
  }
  return chain;
}

/**
 * The few points that decide the bounds of some lines, however they are turned.
 * @param {number[][]} strokes Each as x, y, x, y, …
 */
export function convexHull(strokes) {
  /** @type {Map<number, number[]>} The lowest and highest Y at each X. */
  const columns = new Map();
  for (const points of strokes) {
    for (let i = 0; i < points.length; i += 2) {
      const y = points[i + 1];
      const column = columns.get(points[i]);
      if (!column) columns.set(points[i], [y, y]);
      else if (y < column[0]) column[0] = y;
      else if (y > column[1]) column[1] = y;
    }
  }
  const sorted = [...columns].sort(([a], [b]) => a - b);
  return [
    ...halfHull(sorted.map(([x, [lowest]]) => [x, lowest])),
    ...halfHull(sorted.map(([x, [, highest]]) => [x, highest]).reverse()),
  ];
}
