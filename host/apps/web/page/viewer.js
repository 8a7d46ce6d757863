// The preview: the bed, the sheet, the ink up to some moment, and the pen.

import { InkLayer, contextOf, drawInMillimetres } from "./ink.js";
import { headOf } from "./strokes.js";

/**
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {{ stroke: number, along: number }} PlotPosition Everything before it is on the paper.
 */

const UNDRAWN_OPACITY = 0.18;
const SETTLE_MS = 90;

export class Viewer {
  /** @type {{ plot: Preview, whole: InkLayer, drawn: InkLayer, travel: InkLayer } | null} */
  #scene = null;
  /** @type {{ inkEnd: PlotPosition | null, pen: number[] | null, travel: boolean }} */
  #moment = { inkEnd: null, pen: null, travel: false };
  #view = { scale: 1, x: 0, y: 0 };
  #movedAt = -Infinity;
  #frameAsked = false;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.context = contextOf(canvas);
    new ResizeObserver(() => this.fit()).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#repaint());
  }

  /** @param {Preview | null} plot */
  show(plot) {
    const old = this.#scene?.plot;
    this.#scene = plot && {
      plot,
      whole: new InkLayer(plot),
      drawn: new InkLayer(plot),
      travel: new InkLayer(plot, true),
    };
    if (String([old?.bed, old?.sheet]) !== String([plot?.bed, plot?.sheet])) this.fit();
    this.#repaint();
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
    this.#repaint();
  }

  /** @param {number[]} place In CSS pixels. */
  toBed([px, py]) {
    const { scale, x, y } = this.#view;
    return [(px * devicePixelRatio - x) / scale, (y - py * devicePixelRatio) / scale];
  }

  fit() {
    const { canvas } = this;
    canvas.width = Math.max(1, canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.max(1, canvas.clientHeight * devicePixelRatio);
    if (!this.#scene) return;
    const { bed, sheet } = this.#scene.plot;
    const [left, bottom, right, top] = bed.map((edge, i) =>
      (i < 2 ? Math.min : Math.max)(edge, sheet[i]),
    );
    const scale = 0.92 * Math.min(canvas.width / (right - left), canvas.height / (top - bottom));
    const x = (canvas.width - (left + right) * scale) / 2;
    this.#view = { scale, x, y: (canvas.height + (bottom + top) * scale) / 2 };
    this.#repaint();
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
    const zoom = Math.min(Math.max(scale * factor, 0.02), 500) / scale;
    const [px, py] = about.map((position) => position * devicePixelRatio);
    this.#moveTo({ scale: scale * zoom, x: px + (x - px) * zoom, y: py + (y - py) * zoom });
  }

  /** @param {import("./ink.js").View} view */
  #moveTo(view) {
    this.#view = view;
    this.#movedAt = performance.now();
    this.#repaint();
  }

  #repaint() {
    if (this.#frameAsked) return;
    this.#frameAsked = true;
    requestAnimationFrame(() => {
      this.#frameAsked = false;
      const finished = this.#paint();
      this.canvas.setAttribute("aria-busy", String(!finished));
      if (!finished) this.#repaint();
    });
  }

  #paint() {
    const { context, canvas } = this;
    context.resetTransform();
    context.clearRect(0, 0, canvas.width, canvas.height);
    if (!this.#scene) return true;
    const { plot, whole, drawn, travel } = this.#scene;
    const { inkEnd } = this.#moment;
    const moving = performance.now() - this.#movedAt < SETTLE_MS;
    const count = inkEnd?.stroke ?? plot.strokes.length;
    let finished = true;
    const paint = (/** @type {InkLayer} */ layer, /** @type {number} */ strokes) => {
      finished = layer.paint(context, this.#view, strokes, moving) && finished;
    };

    this.#paintBed(plot);
    if (this.#moment.travel) paint(travel, count);
    context.globalAlpha = inkEnd ? UNDRAWN_OPACITY : 1;
    paint(whole, plot.strokes.length);
    context.globalAlpha = 1;
    if (inkEnd) paint(drawn, count);
    this.#paintPen(plot);
    return finished;
  }

  /** @param {Preview} plot */
  #paintBed({ bed, sheet, origin, paper }) {
    const { context } = this;
    const pixel = devicePixelRatio / this.#view.scale;
    drawInMillimetres(context, this.#view);
    context.fillStyle = paper;
    context.fillRect(sheet[0], sheet[1], sheet[2] - sheet[0], sheet[3] - sheet[1]);
    context.strokeStyle = getComputedStyle(this.canvas).getPropertyValue("--quiet");
    context.lineWidth = pixel;
    context.setLineDash([3 * pixel, 5 * pixel]);
    context.strokeRect(bed[0], bed[1], bed[2] - bed[0], bed[3] - bed[1]);
    context.setLineDash([]);
    context.beginPath();
    context.arc(origin[0], origin[1], 4 * pixel, 0, 2 * Math.PI);
    context.stroke();
  }

  /**
   * The stroke that is being drawn, and the pen.
   * @param {Preview} plot
   */
  #paintPen(plot) {
    const { context } = this;
    const { inkEnd, pen } = this.#moment;
    const pixel = devicePixelRatio / this.#view.scale;
    drawInMillimetres(context, this.#view);
    let passEnd = 0;
    const pass = inkEnd && plot.passes.find(({ strokes }) => (passEnd += strokes) > inkEnd.stroke);
    const head = pass ? headOf(plot.strokes[inkEnd.stroke], inkEnd.along).head : [];
    if (pass) {
      context.strokeStyle = pass.color;
      context.lineWidth = pass.width_mm;
      context.beginPath();
      for (let i = 0; i < head.length; i += 2) context.lineTo(head[i], head[i + 1]);
      context.stroke();
    }
    const [x, y] = pen ?? head.slice(-2);
    if (x === undefined) return;
    context.strokeStyle = "#e4572e";
    context.lineWidth = 2 * pixel;
    context.beginPath();
    context.arc(x, y, 6 * pixel, 0, 2 * Math.PI);
    context.stroke();
  }
}
