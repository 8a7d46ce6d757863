// The page keeps no state of its own: it shows the server's, and sends commands.

import { explain, getChoices, getPreview, getState } from "./api.js";
import { Changes } from "./changes.js";
import { canvas, element, form, input, setText } from "./dom.js";
import { buildControls, chosenOptions, download, showOptions, showSummary } from "./drawing.js";
import { formatDuration } from "./format.js";
import { ZOOM_STEP, attachGestures } from "./gestures.js";
import { attachPlotterButtons, showChoices, showPlotter } from "./plotter.js";
import { Viewer, positionAt } from "./viewer.js";

const BUSY_POLL_MS = 150;
const IDLE_POLL_MS = 600;
const CHOICES_POLL_MS = 5000;

const viewer = new Viewer(canvas("preview"));
/** @type {import("./api.js").State | undefined} */
let state;
/** @type {import("./api.js").Preview | null} */
let preview = null;
/** @type {import("./api.js").Choices | undefined} */
let choices;
let choicesDue = 0;
let refusal = "";
let silence = "";
let refreshes = Promise.resolve();
/** The version of the drawing that is on the screen. */
let shownVersion = "";
let shownAnything = false;
let formIsStale = false;
const changes = new Changes(act, showState);

/** @param {unknown} error */
const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} text */
function showAlert(text) {
  setText("alert", text);
  element("alert").hidden = text === "";
}

function showMoment() {
  const progress = state?.plotter.progress;
  const slider = input("time");
  slider.disabled = !preview || Boolean(progress);
  if (progress) slider.valueAsNumber = progress.fraction;
  const seconds = slider.valueAsNumber * (preview?.summary.seconds ?? 0);
  setText("time-label", preview ? formatDuration(seconds) : "");
  slider.setAttribute("aria-valuetext", formatDuration(seconds));
  const scrubbed = preview && slider.valueAsNumber < 1 ? positionAt(preview, seconds) : null;
  viewer.showMoment(
    progress ? { stroke: progress.stroke, along: progress.along_mm } : scrubbed,
    progress || !scrubbed ? (state?.plotter.position ?? null) : null,
    input("show-travel").checked,
  );
}

/**
 * @param {string} instance
 * @param {number} revision
 */
const versionOf = (instance, revision) => `${instance} ${revision}`;

/**
 * A slow load, which runs beside the polling and never twice at once.
 * @param {() => Promise<void>} load
 */
function inBackground(load) {
  let running = false;
  return async () => {
    if (running) return;
    running = true;
    await load().then(showState, (error) => showAlert(messageOf(error)));
    running = false;
  };
}

const loadChoices = inBackground(async () => {
  choicesDue = Date.now() + CHOICES_POLL_MS;
  const loaded = await getChoices();
  if (!choices) buildControls(loaded, save);
  choices = loaded;
  showChoices(choices);
});

const loadDrawing = inBackground(async () => {
  if (!state) return;
  const { instance, drawing } = state;
  const version = versionOf(instance, drawing.revision);
  const loaded = drawing.name && !drawing.problem ? await getPreview() : null;
  // It has changed again, and the next poll will say to what.
  if (loaded && versionOf(loaded.instance, loaded.revision) !== version) return;
  preview = loaded;
  shownVersion = version;
  shownAnything = true;
  formIsStale = true;
  viewer.show(preview);
  const formats = choices?.machines.find(({ name }) => name === drawing.machine)?.formats;
  showSummary(preview?.summary, drawing, formats);
});

function showState() {
  if (!state) return;
  const { instance, drawing, plotter } = state;
  const changing = changes.unsent > 0 || drawing.preparing !== null;
  const current = !changing && shownVersion === versionOf(instance, drawing.revision);
  if (choices && !current && !(changing && shownAnything)) void loadDrawing();
  document.body.classList.toggle("working", !current);
  element("preparing").hidden = !changing;
  setText("preparing-name", `Preparing ${drawing.preparing || "the drawing"}…`);
  // A change that is still on its way must not be undone in the form.
  if (current && formIsStale) {
    showOptions(drawing);
    formIsStale = false;
  }
  showPlotter(plotter, current && (preview?.summary.fits ?? false));
  showMoment();
  const problem = plotter.problem ?? drawing.problem;
  showAlert(silence || refusal || (problem ? explain(problem) : ""));
}

async function loadState() {
  const before = state;
  state = await getState();
  silence = "";
  const { drawing, plotter } = state;
  if (plotter.phase !== before?.plotter.phase) choicesDue = 0;
  if (Date.now() > choicesDue && !(choices && plotter.progress)) void loadChoices();
  // Cancelling, in any tab, brings back the form and the layers as they were.
  const ended = before && before.drawing.preparing !== null && drawing.preparing === null;
  if (ended) shownVersion = "";
  if (before?.plotter.progress && !plotter.progress) input("time").value = "1";
  showState();
}

function refresh() {
  refreshes = refreshes.then(loadState).catch((error) => showAlert((silence = messageOf(error))));
  return refreshes;
}

async function poll() {
  await refresh();
  const resting = ["idle", "disconnected", undefined].includes(state?.plotter.phase);
  const working = document.body.classList.contains("working");
  setTimeout(poll, resting && !working ? IDLE_POLL_MS : BUSY_POLL_MS);
}

/** @param {() => Promise<unknown>} action */
async function act(action) {
  refusal = "";
  await action().catch((error) => (refusal = messageOf(error)));
  choicesDue = 0;
  await refresh();
}

/** @param {FileList | null | undefined} files */
function open(files) {
  const file = files?.[0];
  if (file) {
    // Layers belong to the file that they were chosen from.
    element("layers").replaceChildren();
    shownVersion = "";
    changes.open(file);
  }
  input("file").value = "";
}

/** @type {(format: string, button: HTMLElement) => Promise<void>} */
async function save(format, button) {
  if (button.ariaDisabled === "true") return;
  button.ariaDisabled = "true";
  await act(() => download(format, state?.drawing.name ?? "plot"));
  button.ariaDisabled = null;
}

const sendOptions = () => changes.choose(chosenOptions());

element("cancel").addEventListener("click", () => {
  shownVersion = "";
  changes.cancel();
});
for (const id of ["open", "invitation"])
  element(id).addEventListener("click", () => input("file").click());
input("file").addEventListener("change", () => open(input("file").files));
addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  open(event.dataTransfer?.files);
});

form("options").addEventListener("change", sendOptions);
form("options").addEventListener("submit", (event) => event.preventDefault());
element("machine").addEventListener("change", sendOptions);

for (const id of ["time", "show-travel"]) input(id).addEventListener("input", showMoment);
element("zoom-in").addEventListener("click", () => viewer.zoom(ZOOM_STEP));
element("zoom-out").addEventListener("click", () => viewer.zoom(1 / ZOOM_STEP));
element("zoom-reset").addEventListener("click", () => viewer.fit());
attachGestures(viewer);
attachPlotterButtons(act, () => ({ instance: preview?.instance, revision: preview?.revision }));
poll();
