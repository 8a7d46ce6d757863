// The panels about the drawing: its summary, its options and its downloads.

import { request } from "./api.js";
import { all, element, form, input, make, setList, setText } from "./dom.js";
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

/** @param {import("./api.js").OptionSpec} spec */
function makeField({ name, value, choices, label, placeholder }) {
  if (!value) return makeSwitch(label, { name });
  if (!placeholder && choices.length > 0) {
    // The first is the default, which needs no naming.
    const items = choices.map((choice, i) => new Option(choice.label, i > 0 ? choice.name : ""));
    return make("label", {}, label, make("select", { name }, ...items));
  }
  const field = make("input", { name, placeholder });
  const list = make("datalist", { id: `${name}-list` }, ...choices.map((c) => new Option(c.name)));
  if (choices.length > 0) field.setAttribute("list", list.id);
  return make("label", {}, label, field, list);
}

/** @type {(label: string, properties: Partial<HTMLInputElement>) => HTMLLabelElement} */
const makeSwitch = (label, properties) =>
  make("label", { className: "switch" }, make("input", { type: "checkbox", ...properties }), label);

/** @type {(id: string, name: string, value: string) => HTMLElement} */
const makeFigure = (id, name, value) =>
  make("div", {}, make("dt", {}, name), make("dd", { id }, value));

/**
 * Builds what the server's tables of options and formats describe.
 * @param {import("./api.js").Choices} choices
 * @param {(format: string, button: HTMLElement) => void} onDownload
 */
export function buildControls({ options, extensions, inputs, downloads }, onDownload) {
  for (const row of all("[data-row]")) {
    const fields = options.filter((spec) => spec.row === row.dataset.row).map(makeField);
    row.append(...fields.filter((field) => field.querySelector("select")));
    row.append(...fields.filter((field) => !field.querySelector("select")));
  }
  input("file").accept = extensions.map((extension) => `.${extension}`).join();
  const anyOf = new Intl.ListFormat("en-GB", { type: "disjunction" });
  setText("inputs", anyOf.format(Object.values(inputs)));
  for (const [format, title] of Object.entries(downloads)) {
    const button = make(
      "button",
      { onclick: () => onDownload(format, button) },
      `Download ${title}`,
    );
    button.dataset.download = format;
    element("downloads").append(button);
  }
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
  const switches = layers.map(({ name: value, plotted: checked }) =>
    makeSwitch(`Layer ${value}`, {
      name: "layer",
      value,
      defaultChecked: checked && !chosen,
      checked,
    }),
  );
  element("layers").replaceChildren(...switches);
  if (focused?.name === "layer")
    switches[layers.findIndex(({ name }) => name === focused.value)]?.control?.focus();
}

/**
 * @param {Summary | undefined} summary
 * @param {Drawing} drawing
 * @param {string[] | undefined} formats Those that the chosen machine takes.
 */
export function showSummary(summary, drawing, formats) {
  document.title = drawing.name ? `${drawing.name} – plotline` : "plotline";
  setText("file-name", drawing.name);
  setText("command", drawing.command);
  element("invitation").hidden = summary !== undefined;
  element("summary").hidden = element("export").hidden = summary === undefined;
  if (!summary) return;

  element("figures").replaceChildren(
    makeFigure("size", "Size", formatSize(summary.size_mm)),
    makeFigure("duration", "Time", formatDuration(summary.seconds)),
    makeFigure("length", "Line", formatLength(summary.draw_mm)),
    makeFigure("sheet", "Sheet", formatSize(summary.sheet_mm)),
  );
  setList("warnings", summary.warnings);
  element("pen-list").replaceChildren(
    ...summary.pen_list.map((pen) => {
      const swatch = make("span", { className: "swatch" });
      swatch.style.background = pen.color;
      const name = pen.name === pen.color ? pen.name : `${pen.name} (${pen.color})`;
      return make("li", {}, swatch, `${name}, ${formatLength(pen.draw_mm)}`);
    }),
  );
  showLayers(summary, drawing);

  for (const button of all("[data-download]")) {
    const foreign = formats !== undefined && !formats.includes(String(button.dataset.download));
    button.toggleAttribute("disabled", foreign);
    button.title = foreign ? `${drawing.machine} does not take such files` : "";
  }
}

/**
 * @param {string} format
 * @param {string} drawingName
 */
export async function download(format, drawingName) {
  const href = URL.createObjectURL(await (await request(`download?format=${format}`)).blob());
  make("a", { href, download: `${drawingName.replace(/\.[^.]*$/, "")}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
