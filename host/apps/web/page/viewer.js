// The preview: the bed, the sheet, the ink up to some moment, and the pen.

import { commonPart, contains, grown, middleOf, sizeOf, union } from "./geometry.js";
import { InkLayer, contextOf, drawInMillimetres } from "./ink.js";
import { inkBox, movement, poseOf } from "./pose.js";
import { RULER_WIDTH, paintRulers } from "./rulers.js";
import { ASTRAY_COLOR, paintBed, paintGuides, paintPen, rectangle } from "./scenery.js";
import { CLEARANCE_MM } from "./snapping.js";
import { headOf } from "./strokes.js";

/**
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {import("./pose.js").Pose} Pose
 * @typedef {import("./strokes.js").PlotPosition} PlotPosition
 * @typedef {{ plot: Preview, whole: InkLayer, drawn: InkLayer, travel: InkLayer }} Scene
 */

const UNDRAWN_OPACITY = 0.18;
const SETTLE_MS = 90;
/** Round the bed, for the handles and the sheet's label, in CSS pixels. */
const BORDER = 34;

export class Viewer {
  /** @type {Scene | null} */
  #scene = null;
  /** @type {InkLayer | null} The same drawing's last picture, until the new one is ready. */
  #standIn = null;
  /** @type {Pose | null} */
  #pose = null;
  /** @type {import("./snapping.js").Guide[] | null} Null unless something is being dragged. */
  #guides = null;
  /** @type {{ inkEnd: PlotPosition | null, pen: number[] | null, travel: boolean }} */
  #moment = { inkEnd: null, pen: null, travel: false };
  #view = { scale: 1, x: 0, y: 0 };
  /** Until the user pans or zooms, the view follows what there is to see. */
  #follows = true;
  #movedAt = -Infinity;
  #frameAsked = false;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} afterPaint
   */
  constructor(canvas, afterPaint) {
    this.canvas = canvas;
    this.afterPaint = afterPaint;
    this.context = contextOf(canvas);
    new ResizeObserver(() => this.#resize()).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.repaint());
  }

  /** @param {Preview | null} plot */
  show(plot) {
    const old = this.#scene;
    const same = old && plot?.summary.name === old.plot.summary.name;
    const alike = same && plot?.sheet_index === old.plot.sheet_index && plot.placing?.one_sheet;
    this.#standIn = alike ? (this.#standIn ?? old.whole) : null;
    this.#scene = plot && {
      plot,
      whole: new InkLayer(plot),
      drawn: new InkLayer(plot),
      travel: new InkLayer(plot, true),
    };
    if (!same || (this.#follows && !this.#guides)) this.fit();
    this.repaint();
  }

  /**
   * @param {Pose | null} pose
   * @param {import("./snapping.js").Guide[] | null} [guides] Left out, they stay as they are.
   */
  showPose(pose, guides = this.#guides) {
    if (JSON.stringify([pose, guides]) === JSON.stringify([this.#pose, this.#guides])) return;
    [this.#pose, this.#guides] = [pose, guides];
    this.repaint();
  }

  /**
   * @param {PlotPosition | null} inkEnd Null for the finished plot.
   * @param {number[] | null} pen
   * @param {boolean} travel
   */
  showMoment(inkEnd, pen, travel) {
    const moment = { inkEnd, pen, travel };
    if (JSON.stringify(moment) === JSON.stringify(this.#moment)) return;
    this.#moment = moment;
    this.repaint();
  }

  /** A CSS pixel, in millimetres. */
  get pixel() {
    return devicePixelRatio / this.#view.scale;
  }

  /** @param {number[]} place In CSS pixels. */
  toBed([px, py]) {
    const { scale, x, y } = this.#view;
    return [(px * devicePixelRatio - x) / scale, (y - py * devicePixelRatio) / scale];
  }

  /** @param {number[]} point On the bed. */
  toScreen([across, along]) {
    const { scale, x, y } = this.#view;
    return [(x + across * scale) / devicePixelRatio, (y - along * scale) / devicePixelRatio];
  }

  fit() {
    this.#follows = true;
    if (!this.#scene) return;
    const { plot } = this.#scene;
    const { width, height } = this.canvas;
    const all = union(union(plot.bed, plot.sheet), inkBox(plot, poseOf(plot)));
    const ruler = RULER_WIDTH * devicePixelRatio;
    const border = Math.min(BORDER * devicePixelRatio, height / 18);
    const foot = BORDER * devicePixelRatio;
    const room = [
      Math.max(width / 2, width - ruler - 2 * border),
      Math.max(height / 2, height - ruler - border - foot),
    ];
    const scale = Math.min(room[0] / sizeOf(all)[0], room[1] / sizeOf(all)[1]);
    const [x, y] = middleOf(all);
    const view = {
      scale,
      x: (width + ruler) / 2 - x * scale,
      y: (height + ruler + border - foot) / 2 + y * scale,
    };
    if (JSON.stringify(view) !== JSON.stringify(this.#view)) this.#view = view;
    this.repaint();
  }

  /**
   * In CSS pixels.
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    const { scale, x, y } = this.#view;
    this.#moveTo({ scale, x: x + dx * devicePixelRatio, y: y + dy * devicePixelRatio });
  }

  /**
   * @param {number} factor
   * @param {number[]} about In CSS pixels; the middle by default.
   */
  zoom(factor, about = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2]) {
    const { scale, x, y } = this.#view;
    const zoom = Math.min(Math.max(scale * factor, Math.min(scale, 0.02)), 500) / scale;
    const [px, py] = about.map((position) => position * devicePixelRatio);
    this.#moveTo({ scale: scale * zoom, x: px + (x - px) * zoom, y: py + (y - py) * zoom });
  }

  repaint() {
    if (this.#frameAsked) return;
    this.#frameAsked = true;
    this.canvas.setAttribute("aria-busy", "true");
    requestAnimationFrame(() => {
      this.#frameAsked = false;
      if (this.#paint()) this.canvas.setAttribute("aria-busy", "false");
      else this.repaint();
      this.afterPaint();
    });
  }

  /** @param {import("./ink.js").View} view */
  #moveTo(view) {
    this.#view = view;
    this.#follows = false;
    this.#movedAt = performance.now();
    this.repaint();
  }

  #resize() {
    const { canvas } = this;
    canvas.width = Math.max(1, canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.max(1, canvas.clientHeight * devicePixelRatio);
    if (this.#follows) this.fit();
    this.#view = { ...this.#view };
    // Resizing has wiped it, and a blank frame would flicker.
    this.#paint();
    this.repaint();
  }

  /** @returns {boolean} True if there is nothing more to draw. */
  #paint() {
    const { context, canvas } = this;
    context.resetTransform();
    context.clearRect(0, 0, canvas.width, canvas.height);
    if (!this.#scene) return true;
    const { plot } = this.#scene;
    const pose = this.#pose ?? poseOf(plot);
    const style = getComputedStyle(canvas);
    const color = (/** @type {string} */ token) => style.getPropertyValue(token);
    const easel = { context, view: this.#view, color };
    const box = inkBox(plot, pose);

    paintBed(easel, plot, pose.sheet);
    const finished = this.#paintInk(this.#scene, pose, box);
    const tip = this.#paintStrokeInHand(plot);
    const pen = this.#moment.pen ?? tip;
    if (pen) paintPen(easel, pen);
    if (this.#guides) paintGuides(easel, this.#guides, union(plot.bed, pose.sheet));
    paintRulers(easel, pose.sheet, box);
    return finished;
  }

  /**
   * @param {Scene} scene
   * @param {Pose} pose
   * @param {number[]} box
   */
  #paintInk({ plot, whole, drawn, travel }, pose, box) {
    const { context } = this;
    const { inkEnd } = this.#moment;
    const moving = this.#guides !== null || performance.now() - this.#movedAt < SETTLE_MS;
    const count = inkEnd?.stroke ?? plot.strokes.length;
    const advance = (/** @type {InkLayer} */ layer, /** @type {number} */ strokes) =>
      layer.advance(this.canvas, this.#view, strokes, moving);
    const paint = (/** @type {InkLayer} */ layer, tint = "") =>
      layer.paint(context, this.#view, movement(layer.plot, pose), tint);

    let finished = advance(whole, plot.strokes.length);
    if (finished) this.#standIn = null;
    if (this.#moment.travel) {
      finished = advance(travel, count) && finished;
      paint(travel);
    }
    context.globalAlpha = inkEnd ? UNDRAWN_OPACITY : 1;
    const room = grown(commonPart(pose.sheet, plot.reach), CLEARANCE_MM);
    const layer = this.#standIn ?? whole;
    if (contains(room, box)) {
      paint(layer);
    } else {
      this.#within([room], () => paint(layer));
      this.#within([room, grown(union(room, box), 10)], () => {
        context.fillStyle = `${ASTRAY_COLOR}24`;
        context.fillRect(...rectangle(box));
        paint(layer, ASTRAY_COLOR);
      });
    }
    context.globalAlpha = 1;
    if (inkEnd) {
      finished = advance(drawn, count) && finished;
      paint(drawn);
    }
    return finished;
  }

  /**
   * @param {number[][]} boxes A second one round the first leaves only what lies between them.
   * @param {() => void} paint
   */
  #within(boxes, paint) {
    const { context } = this;
    context.save();
    drawInMillimetres(context, this.#view);
    context.beginPath();
    for (const box of boxes) context.rect(...rectangle(box));
    context.clip("evenodd");
    paint();
    context.restore();
  }

  /** @param {Preview} plot Gives the point that the stroke has come to. */
  #paintStrokeInHand(plot) {
    const { context } = this;
    const { inkEnd } = this.#moment;
    let passEnd = 0;
    const pass = inkEnd && plot.passes.find(({ strokes }) => (passEnd += strokes) > inkEnd.stroke);
    if (!pass) return null;
    const { head } = headOf(plot.strokes[inkEnd.stroke], inkEnd.along);
    drawInMillimetres(context, this.#view);
    context.strokeStyle = pass.color;
    context.lineWidth = pass.width_mm;
    context.beginPath();
    for (let i = 0; i < head.length; i += 2) context.lineTo(head[i], head[i + 1]);
    context.stroke();
    return head.slice(-2);
  }
}
