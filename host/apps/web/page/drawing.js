// The panels about the drawing: its summary, its options and its downloads.

import { request } from "./api.js";
import { all, element, form, make, setList, setText } from "./dom.js";
import { formatDuration, formatLength, formatSize } from "./format.js";

/**
 * @typedef {import("./api.js").Drawing} Drawing
 * @typedef {import("./api.js").Summary} Summary
 */

function optionFields() {
  return [...form("options").elements].filter(
    (field) => field instanceof HTMLInputElement || field instanceof HTMLSelectElement,
  );
}

/**
 * @param {Element} field
 * @returns {field is HTMLInputElement}
 */
function isSwitch(field) {
  return field instanceof HTMLInputElement && field.type === "checkbox";
}

/** The form, as the command line would say it. */
export function chosenOptions() {
  const fields = optionFields();
  // With every layer as the file has it, none needs naming.
  const layersChosen = fields.some(
    (field) => field.name === "layer" && isSwitch(field) && field.checked !== field.defaultChecked,
  );
  return fields
    .filter((field) => (isSwitch(field) ? field.checked : field.value.trim() !== ""))
    .filter((field) => field.name !== "layer" || layersChosen)
    .map((field) => ({
      name: field.name,
      value: field.type === "checkbox" && field.name !== "layer" ? "" : field.value,
    }));
}

/** @param {Drawing} drawing */
export function showOptions({ options, machine }) {
  for (const field of optionFields()) {
    const option = options.find(({ name }) => name === field.name);
    if (field.name === "layer") continue;
    if (isSwitch(field)) {
      field.checked = option !== undefined;
    } else if (field !== document.activeElement) {
      field.value = field.name === "machine" ? machine : (option?.value ?? "");
    }
  }
}

/**
 * @param {Summary} summary
 * @param {Drawing} drawing
 */
function showLayers({ layers }, { options }) {
  const chosen = options.some(({ name }) => name === "layer");
  const focused = optionFields().find((field) => field === document.activeElement);
  const boxes = layers.map(({ name, plotted }) => {
    const box = document.createElement("input");
    Object.assign(box, { type: "checkbox", name: "layer", value: name });
    Object.assign(box, { defaultChecked: plotted && !chosen, checked: plotted });
    return box;
  });
  const labels = boxes.map((box) => make("label", box, `Layer ${box.value}`));
  for (const label of labels) label.className = "switch";
  element("layers").replaceChildren(...labels);
  if (focused?.name === "layer") boxes.find((box) => box.value === focused.value)?.focus();
}

/**
 * @param {Summary | undefined} summary
 * @param {Drawing} drawing
 * @param {string | undefined} family Of the chosen machine.
 */
export function showSummary(summary, drawing, family) {
  document.title = drawing.name ? `${drawing.name} – plotline` : "plotline";
  setText("file-name", drawing.name);
  setText("command", drawing.command);
  element("invitation").hidden = summary !== undefined;
  element("summary").hidden = element("export").hidden = summary === undefined;
  if (!summary) return;

  setText("size", formatSize(summary.size_mm));
  setText("sheet", formatSize(summary.sheet_mm));
  setText("duration", formatDuration(summary.seconds));
  setText("length", formatLength(summary.draw_mm));
  setList("warnings", summary.warnings);
  element("pen-list").replaceChildren(
    ...summary.pen_list.map((pen) => {
      const swatch = make("span");
      swatch.className = "swatch";
      swatch.style.background = pen.color;
      return make("li", swatch, `${pen.name}, ${formatLength(pen.draw_mm)}`);
    }),
  );
  showLayers(summary, drawing);

  const language = family === "grbl" || family === "marlin" ? "gcode" : family;
  for (const button of all("[data-download]")) {
    const foreign = language !== undefined && button.dataset.download !== language;
    button.toggleAttribute("disabled", foreign);
    button.title = foreign ? `${drawing.machine} does not take such files` : "";
  }
}

/**
 * @param {string} format
 * @param {string} drawingName
 */
export async function download(format, drawingName) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await request(`download?format=${format}`)).blob());
  link.download = `${drawingName.replace(/\.[^.]*$/, "")}.${format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
