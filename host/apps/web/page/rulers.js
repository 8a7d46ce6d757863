// Rulers along the top and the left of the preview, in millimetres from the sheet's corner.

import { AXES } from "./geometry.js";

/** In CSS pixels. */
export const RULER_WIDTH = 18;
const LEAST_LABEL_GAP = 48;

/** @param {number} least The smallest of 1, 2, 5, 10, 20, … that is no less. */
function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((step) => step * decade >= least) ?? 10);
}

/**
 * @param {import("./scenery.js").Easel} easel
 * @param {number[]} sheet
 * @param {number[]} ink Its extent is marked.
 */
export function paintRulers({ context, view, color }, sheet, ink) {
  const ratio = devicePixelRatio;
  const scale = view.scale / ratio;
  const step = roundStep(LEAST_LABEL_GAP / scale);
  const zero = [view.x / ratio + sheet[0] * scale, view.y / ratio - sheet[3] * scale];
  const inkFrom = [ink[0] - sheet[0], sheet[3] - ink[3]];
  context.font = "10px system-ui, sans-serif";
  for (const axis of AXES) {
    // The left ruler is the top one, mirrored in the diagonal.
    const [along, across] = axis === 0 ? [ratio, 0] : [0, ratio];
    context.setTransform(along, across, across, along, 0, 0);
    const length = (axis === 0 ? context.canvas.width : context.canvas.height) / ratio;
    context.fillStyle = color("--surface");
    context.fillRect(0, 0, length, RULER_WIDTH);
    context.fillStyle = color("--accent-wash");
    const inkLength = (ink[axis + 2] - ink[axis]) * scale;
    context.fillRect(zero[axis] + inkFrom[axis] * scale, 0, inkLength, RULER_WIDTH);

    const gap = (step / 5) * scale;
    const labels = [];
    context.fillStyle = color("--edge");
    for (let tick = Math.floor(-zero[axis] / gap); zero[axis] + tick * gap < length; tick++) {
      const at = Math.round(zero[axis] + tick * gap);
      const height = tick % 5 === 0 ? 12 : 4;
      context.fillRect(at, RULER_WIDTH - height, 1, height);
      if (tick % 5 === 0) labels.push({ at, text: String(Number(((tick / 5) * step).toFixed(2))) });
    }
    context.setTransform(along, -across, across, along, 0, 0);
    context.textAlign = axis === 0 ? "left" : "right";
    context.fillStyle = color("--quiet");
    for (const { at, text } of labels) context.fillText(text, axis === 0 ? at + 4 : -at - 4, 11);
  }
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.fillStyle = color("--surface");
  context.fillRect(0, 0, RULER_WIDTH, RULER_WIDTH);
}
