// Paints what lies under and over the ink: the bed, the sheet, guides and marks.

import { commonPart, grown, sizeOf } from "./geometry.js";
import { drawInMillimetres } from "./ink.js";

/**
 * @typedef {import("./geometry.js").Box} Box
 * @typedef {object} Easel
 * @property {CanvasRenderingContext2D} context
 * @property {import("./ink.js").View} view
 * @property {(token: string) => string} color One of those in tokens.css.
 */

// These lie on the paper, whose colour is the same in the dark as in the light.
export const ASTRAY_COLOR = "#e5342a";
const GUIDE_COLOR = "#d6249f";
const PEN_COLOR = "#e4572e";

/** @param {Box} box */
export const rectangle = (box) =>
  /** @type {[number, number, number, number]} */ ([box[0], box[1], ...sizeOf(box)]);

/** @param {Easel} easel Gives the size of a CSS pixel. */
function begin({ context, view }) {
  drawInMillimetres(context, view);
  context.beginPath();
  return (context.lineWidth = devicePixelRatio / view.scale);
}

/**
 * @param {Easel} easel
 * @param {import("./api.js").Preview} plot
 * @param {Box} sheet
 */
export function paintBed(easel, { bed, reach, origin, paper, placing }, sheet) {
  const { context, color } = easel;
  const pixel = begin(easel);
  context.fillStyle = color("--bed");
  context.fillRect(...rectangle(bed));
  context.strokeStyle = "#0000001f";
  context.lineWidth = 3 * pixel;
  context.strokeRect(...rectangle(sheet));
  context.fillStyle = paper;
  context.fillRect(...rectangle(sheet));

  // Paper that the pen cannot reach is shaded.
  context.rect(...rectangle(sheet));
  context.rect(...rectangle(commonPart(sheet, reach)));
  context.fillStyle = "#80808038";
  context.fill("evenodd");

  context.lineWidth = pixel;
  context.strokeStyle = "#8a8f96";
  context.setLineDash([3 * pixel, 5 * pixel]);
  context.strokeRect(...rectangle(reach));
  context.strokeStyle = "#8a8f9666";
  if (placing?.margin) context.strokeRect(...rectangle(grown(sheet, -placing.margin)));
  context.setLineDash([]);

  context.beginPath();
  context.arc(origin[0], origin[1], 4 * pixel, 0, 2 * Math.PI);
  context.fillStyle = color("--quiet");
  context.fill();
}

/**
 * @param {Easel} easel
 * @param {import("./snapping.js").Guide[]} guides
 * @param {Box} across
 */
export function paintGuides(easel, guides, across) {
  const { context } = easel;
  const box = grown(across, 12 * begin(easel));
  for (const { axis, at } of guides) {
    context.moveTo(axis === 0 ? at : box[0], axis === 1 ? at : box[1]);
    context.lineTo(axis === 0 ? at : box[2], axis === 1 ? at : box[3]);
  }
  context.strokeStyle = GUIDE_COLOR;
  context.stroke();
}

/**
 * @param {Easel} easel
 * @param {number[]} at
 */
export function paintPen(easel, [x, y]) {
  const { context } = easel;
  const pixel = begin(easel);
  context.strokeStyle = PEN_COLOR;
  context.lineWidth = 2 * pixel;
  context.arc(x, y, 6 * pixel, 0, 2 * Math.PI);
  context.stroke();
}
