// The page keeps no state of its own: it shows the server's, and sends orders.

import { explain, getChoices, getPreview, getState, order, upload } from "./api.js";
import { all, canvas, element, form, input, setText } from "./dom.js";
import { chosenOptions, download, showOptions, showSummary } from "./drawing.js";
import { formatDuration } from "./format.js";
import { ZOOM_STEP, attachGestures } from "./gestures.js";
import { attachPlotterButtons, showChoices, showPlotter } from "./plotter.js";
import { Viewer, markAt } from "./viewer.js";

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
let orders = Promise.resolve();
let refreshes = Promise.resolve();
let ordersWaiting = 0;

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
  const scrubbed = preview && slider.valueAsNumber < 1 ? markAt(preview, seconds) : null;
  viewer.showMoment(
    progress ? { stroke: progress.stroke, along: progress.along_mm } : scrubbed,
    progress || !scrubbed ? (state?.plotter.position ?? null) : null,
    input("show-travel").checked,
  );
}

async function loadState() {
  const next = await getState();
  const { drawing, plotter } = next;
  if (plotter.phase !== state?.plotter.phase || (Date.now() > choicesDue && !plotter.progress)) {
    choices = await getChoices();
    choicesDue = Date.now() + CHOICES_POLL_MS;
    showChoices(choices);
  }
  if (drawing.revision !== state?.drawing.revision) {
    preview = drawing.name && !drawing.problem ? await getPreview() : null;
    const family = choices?.machines.find(({ name }) => name === drawing.machine)?.family;
    viewer.show(preview);
    // A change that is still on its way must not be undone in the form.
    if (ordersWaiting === 0) showOptions(drawing);
    showSummary(preview?.summary, drawing, family);
  }
  if (state?.plotter.progress && !plotter.progress) input("time").value = "1";
  state = next;
  showPlotter(plotter, preview?.summary.fits ?? false);
  showMoment();
  const problem = plotter.problem ?? drawing.problem;
  showAlert(refusal || (problem ? explain(problem) : ""));
}

function refresh() {
  refreshes = refreshes.then(loadState).catch((error) => showAlert(messageOf(error)));
  return refreshes;
}

async function poll() {
  await refresh();
  const resting = ["idle", "disconnected", undefined].includes(state?.plotter.phase);
  setTimeout(poll, resting ? IDLE_POLL_MS : BUSY_POLL_MS);
}

/** @param {() => Promise<unknown>} action */
async function act(action) {
  refusal = "";
  await action().catch((error) => (refusal = messageOf(error)));
  choicesDue = 0;
  await refresh();
}

/**
 * Changes to the drawing reach the server in the order in which they were made.
 * @param {() => Promise<unknown>} change
 */
function changeDrawing(change) {
  ordersWaiting++;
  document.body.classList.add("working");
  orders = orders
    .then(() => act(() => change().finally(() => ordersWaiting--)))
    .then(() => void document.body.classList.toggle("working", ordersWaiting > 0));
}

/** @param {FileList | null | undefined} files */
function open(files) {
  const file = files?.[0];
  if (file) changeDrawing(() => upload(file));
  input("file").value = "";
}

function sendOptions() {
  const options = chosenOptions();
  changeDrawing(() => order("options", { options }));
}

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
for (const button of all("[data-download]")) {
  const save = () => download(String(button.dataset.download), state?.drawing.name ?? "plot");
  button.addEventListener("click", () => act(save));
}

for (const id of ["time", "show-travel"]) input(id).addEventListener("input", showMoment);
element("zoom-in").addEventListener("click", () => viewer.zoom(ZOOM_STEP));
element("zoom-out").addEventListener("click", () => viewer.zoom(1 / ZOOM_STEP));
element("zoom-reset").addEventListener("click", () => viewer.fit());
attachGestures(viewer);
attachPlotterButtons(act, () => preview?.revision);
poll();
