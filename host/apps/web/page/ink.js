// Draws strokes into a bitmap a few at a time, so that no frame takes long however many there are.

/**
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {{ scale: number, x: number, y: number }} View Pixels a millimetre; the bed's corner.
 */

const POINTS_EACH_FRAME = 5000;
const TRAVEL_COLOR = "#e8659a";

/** @param {View} view */
const matrixOf = ({ scale, x, y }) => new DOMMatrix([scale, 0, 0, -scale, x, y]);

/**
 * @param {CanvasRenderingContext2D} context
 * @param {View} view
 */
export function drawInMillimetres(context, view) {
  context.setTransform(matrixOf(view));
  context.lineCap = context.lineJoin = "round";
}

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw the preview");
  return context;
}

/** One bitmap of a plot's first strokes, as seen in one view. */
class Bitmap {
  drawn = 0;
  canvas = document.createElement("canvas");
  /** @type {{ canvas: HTMLCanvasElement, drawn: number } | null} */
  #tinted = null;

  /**
   * @param {Preview} plot
   * @param {View} view
   * @param {HTMLCanvasElement} screen
   * @param {boolean} travel
   */
  constructor(plot, view, screen, travel) {
    this.plot = plot;
    this.view = view;
    this.travel = travel;
    this.canvas.width = screen.width;
    this.canvas.height = screen.height;
    this.context = contextOf(this.canvas);
    drawInMillimetres(this.context, view);
  }

  /** @param {number} count How many strokes it should come to hold. */
  drawSome(count) {
    const { context, plot } = this;
    const onePixel = 1 / this.view.scale;
    let budget = POINTS_EACH_FRAME;
    let passEnd = 0;
    for (const pass of plot.passes) {
      passEnd += pass.strokes;
      context.strokeStyle = this.travel ? TRAVEL_COLOR : pass.color;
      context.lineWidth = this.travel ? onePixel : Math.max(pass.width_mm, onePixel / 2);
      for (; this.drawn < Math.min(count, passEnd) && budget > 0; this.drawn++) {
        const points = this.travel ? this.hopTo(this.drawn) : plot.strokes[this.drawn];
        context.beginPath();
        // A browser draws nothing for a line of no length, but a pen leaves a dot.
        context.moveTo(points[0] + 0.001, points[1]);
        for (let i = 2; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
        context.stroke();
        budget -= points.length / 2;
      }
    }
  }

  /** @param {string} color Always the same. */
  tinted(color) {
    if (this.#tinted?.drawn === this.drawn) return this.#tinted.canvas;
    const { width, height } = this.canvas;
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const context = contextOf(canvas);
    context.drawImage(this.canvas, 0, 0);
    context.globalCompositeOperation = "source-in";
    context.fillStyle = color;
    context.fillRect(0, 0, width, height);
    this.#tinted = { canvas, drawn: this.drawn };
    return canvas;
  }

  /** @param {number} stroke */
  hopTo(stroke) {
    const { strokes, origin } = this.plot;
    return [...(strokes[stroke - 1] ?? origin).slice(-2), ...strokes[stroke].slice(0, 2)];
  }
}

/** Shows its last finished bitmap, moved and scaled, while the next one is drawn. */
export class InkLayer {
  /** @type {Bitmap | null} */
  #shown = null;
  /** @type {Bitmap | null} */
  #draft = null;

  /**
   * @param {Preview} plot
   * @param {boolean} travel The moves between the strokes, instead of the strokes.
   */
  constructor(plot, travel = false) {
    this.plot = plot;
    this.travel = travel;
  }

  /**
   * Draws a little more.
   * @param {HTMLCanvasElement} screen
   * @param {View} view
   * @param {number} count
   * @param {boolean} moving While the view moves, a new bitmap would be wasted.
   * @returns {boolean} True if there is nothing more to do.
   */
  advance(screen, view, count, moving) {
    if (!this.#draft || (this.#draft.view !== view && !moving) || this.#draft.drawn > count) {
      this.#draft = new Bitmap(this.plot, view, screen, this.travel);
    }
    if (!moving) this.#draft.drawSome(count);
    if (!this.#shown || this.#draft.drawn === count) this.#shown = this.#draft;
    return this.#shown.view === view && this.#shown.drawn === count;
  }

  /**
   * @param {CanvasRenderingContext2D} screen
   * @param {View} view
   * @param {DOMMatrix} movement On the bed.
   * @param {string} tint One colour for all the pens, or "".
   */
  paint(screen, view, movement, tint) {
    if (!this.#shown) return;
    const map = matrixOf(view).multiply(movement).multiply(matrixOf(this.#shown.view).inverse());
    // Copying whole pixels is much quicker than blending them, and keeps the lines sharp.
    const onlyShifted = Math.abs(map.a - 1) + Math.abs(map.d - 1) < 1e-9;
    if (onlyShifted) screen.setTransform(1, 0, 0, 1, Math.round(map.e), Math.round(map.f));
    else screen.setTransform(map);
    screen.drawImage(tint ? this.#shown.tinted(tint) : this.#shown.canvas, 0, 0);
  }
}
