// Finds places in a plot: by time, by length of line, and by nearness to a point.

/**
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {{ stroke: number, along: number }} PlotPosition Everything before it is on the paper.
 */

/**
 * The start of a polyline, and the length of that.
 * @param {number[]} points
 * @param {number} along
 */
export function headOf(points, along) {
  const head = points.slice(0, 2);
  let length = 0;
  for (let i = 2; i < points.length && length < along; i += 2) {
    const [dx, dy] = [points[i] - points[i - 2], points[i + 1] - points[i - 1]];
    const step = Math.hypot(dx, dy);
    const share = Math.min(1, (along - length) / step);
    head.push(points[i - 2] + dx * share, points[i - 1] + dy * share);
    length += step * share;
  }
  return { head, length };
}

/** @param {number[]} points */
const lengthOf = (points) => headOf(points, Infinity).length;

/**
 * @param {Preview} plot
 * @param {number} seconds
 * @returns {PlotPosition}
 */
export function positionAt(plot, seconds) {
  const ends = plot.stroke_ends;
  const stroke = ends.findIndex((end) => end > seconds);
  if (stroke < 0) return { stroke: ends.length, along: 0 };
  const begins = ends[stroke - 1] ?? 0;
  const share = (seconds - begins) / (ends[stroke] - begins);
  return { stroke, along: share * lengthOf(plot.strokes[stroke]) };
}

/**
 * @param {Preview} plot
 * @param {PlotPosition} position
 */
export function secondsAt(plot, { stroke, along }) {
  const begins = plot.stroke_ends[stroke - 1] ?? 0;
  if (along === 0 || stroke >= plot.strokes.length) return begins;
  const share = Math.min(1, along / lengthOf(plot.strokes[stroke]));
  return begins + share * (plot.stroke_ends[stroke] - begins);
}

/**
 * Millimetres of line from one position to a later one.
 * @param {Preview} plot
 * @param {PlotPosition} from
 * @param {PlotPosition} to
 */
export function lengthBetween(plot, from, to) {
  let length = to.along - from.along;
  for (let i = from.stroke; i < to.stroke; i++) length += lengthOf(plot.strokes[i]);
  return Math.max(0, length);
}

/**
 * The ink that is nearest to a point. Where lines cross, the earlier one.
 * @param {Preview} plot
 * @param {number[]} point
 * @param {PlotPosition} end Ink after this does not count.
 * @returns {PlotPosition & { distance: number }}
 */
export function nearestInk(plot, [x, y], end) {
  let best = { stroke: 0, along: 0, distance: Infinity };
  for (let stroke = 0; stroke <= end.stroke && stroke < plot.strokes.length; stroke++) {
    const whole = plot.strokes[stroke];
    const points = stroke < end.stroke ? whole : headOf(whole, end.along).head;
    for (let i = 2, along = 0; i < points.length; i += 2) {
      const [dx, dy] = [points[i] - points[i - 2], points[i + 1] - points[i - 1]];
      const [px, py] = [x - points[i - 2], y - points[i - 1]];
      const step = Math.hypot(dx, dy);
      const share = step && Math.min(1, Math.max(0, (px * dx + py * dy) / step ** 2));
      const distance = Math.hypot(px - dx * share, py - dy * share);
      if (distance < best.distance) best = { stroke, along: along + step * share, distance };
      along += step;
    }
  }
  return best;
}
