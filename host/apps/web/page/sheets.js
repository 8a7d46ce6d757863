// For a job of several sheets: which of them is in view, and how they lie together.

import { getPreview } from "./api.js";
import { iconButton, section } from "./controls.js";
import { element, make, setChildren, setText } from "./dom.js";
import { formatDuration } from "./format.js";
import { panel } from "./frame.js";
import { sizeOf, union } from "./geometry.js";
import { contextOf, drawInMillimetres } from "./ink.js";
import { rectangle } from "./scenery.js";
import { notify, sheetAtWork, store, subscribe } from "./store.js";

/** @typedef {import("./api.js").Preview} Preview */

const LAYOUT_PIXELS = 660;
const MOST_IN_LAYOUT = 64;

/** @param {number} index */
function look(index) {
  store.chosenSheet = index;
  notify();
}

/** @type {(plot: Preview, index: number) => string} */
const titleOf = ({ layout }, index) =>
  [`Sheet ${index + 1} of ${layout.length}`, layout[index].name].filter(Boolean).join(": ");

export function mountSheetPicker() {
  const step = (/** @type {number} */ way) => {
    const count = store.preview?.layout.length ?? 1;
    look((store.sheet + way + count) % count);
  };
  const buttons = [
    iconButton("back", "Previous sheet", () => step(-1)),
    iconButton("forward", "Next sheet", () => step(1), { id: "next-sheet" }),
  ];
  const title = make("span", { id: "sheet-title", className: "grow clipped", role: "status" });
  const picker = make("div", { id: "sheet-picker", hidden: true }, buttons[0], title, buttons[1]);
  element("stage").prepend(picker);
  subscribe(() => {
    const plot = store.preview;
    picker.hidden = !plot || plot.layout.length < 2;
    setText(title, plot ? titleOf(plot, plot.sheet_index) : "");
    for (const button of buttons) button.disabled = sheetAtWork() !== undefined;
  });
}

/**
 * Fetches and draws one sheet after another, for as long as the job stays the same.
 * @param {HTMLCanvasElement} canvas
 * @param {Preview} job
 * @param {number[]} all The bounds of the layout.
 */
async function paintLayout(canvas, job, all) {
  const scale = canvas.width / sizeOf(all)[0];
  const context = contextOf(canvas);
  for (const [index, { frame, map }] of job.layout.entries()) {
    const plot = await getPreview(index).catch(() => null);
    if (plot?.revision !== job.revision) return;
    drawInMillimetres(context, { scale, x: -all[0] * scale, y: all[3] * scale });
    context.fillStyle = plot.paper;
    context.fillRect(...rectangle(frame));
    context.transform(map[0], map[1], map[2], map[3], map[4], map[5]);
    let end = 0;
    for (const pass of plot.passes) {
      context.strokeStyle = pass.color;
      context.lineWidth = Math.max(pass.width_mm, 1 / scale);
      for (const points of plot.strokes.slice(end, (end += pass.strokes))) {
        context.beginPath();
        for (let i = 0; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
        context.stroke();
      }
    }
  }
}

/** @param {Preview} job */
function layoutPicture(job) {
  const all = job.layout.map(({ frame }) => frame).reduce(union);
  const [width, height] = sizeOf(all);
  const scale = LAYOUT_PIXELS / Math.max(width, height);
  const canvas = make("canvas", {
    width: Math.ceil(width * scale),
    height: Math.ceil(height * scale),
  });
  canvas.ariaHidden = "true";
  const frames = job.layout.map(({ frame, seconds }, index) => {
    const title = `${titleOf(job, index)}, ${formatDuration(seconds)}`;
    const own = { type: "button", title, "aria-label": title, onclick: () => look(index) };
    const button = make("button", own, make("span", "", String(index + 1)));
    const insets = [
      (all[3] - frame[3]) / height,
      (all[2] - frame[2]) / width,
      (frame[1] - all[1]) / height,
      (frame[0] - all[0]) / width,
    ];
    button.style.inset = insets.map((share) => `${100 * share}%`).join(" ");
    return button;
  });
  void paintLayout(canvas, job, all);
  const picture = make("div", "layout", canvas, ...frames);
  picture.style.width = `${100 * Math.min(1, (0.8 * width) / height)}%`;
  return picture;
}

export function layoutSection() {
  const holder = make("fieldset", { id: "layout", "aria-label": "Sheets" });
  const root = section("Sheets", holder);
  subscribe(() => {
    const job = store.preview;
    root.hidden = !job || job.layout.length < 2 || job.layout.length > MOST_IN_LAYOUT;
    if (!job || root.hidden || panel("job").hidden) return;
    setChildren(holder, [job.instance, job.revision], () => [layoutPicture(job)]);
    holder.disabled = sheetAtWork() !== undefined;
    for (const [index, button] of holder.querySelectorAll("button").entries()) {
      button.ariaCurrent = String(index === job.sheet_index);
    }
  });
  return root;
}
