// The panel that connects, moves and watches the plotter.

import { send } from "./api.js";
import { choose } from "./changes.js";
import { element, make, setChildren, setChoices, setText } from "./dom.js";
import { panel } from "./frame.js";
import { act, store, subscribe } from "./store.js";
import { formatDuration } from "./format.js";

const SIMULATOR_SPEEDS = [1, 10, 100];

const input = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (element(id));
const select = (/** @type {string} */ id) => /** @type {HTMLSelectElement} */ (element(id));
const all = (/** @type {string} */ selector) =>
  [...document.querySelectorAll(selector)].filter((found) => found instanceof HTMLElement);

/** @param {import("./api.js").Choices} choices */
function showChoices({ machines, ports, unfinished }) {
  setChoices(select("machine"), [["", "not chosen"], ...machines.map(({ name }) => [name, name])]);
  setChoices(select("port"), [
    ...ports.filter((port) => port !== "simulator").map((port) => [port, port]),
    ...SIMULATOR_SPEEDS.map((speed) => [`simulator ${speed}`, `Simulator, ${speed}×`]),
  ]);
  setChoices(
    select("unfinished-id"),
    unfinished.map(({ id, name, machine }) => [id, `${name}, ${machine}, ${id}`]),
  );
  const chosen = unfinished.find(({ id }) => id === select("unfinished-id").value);
  setText(element("unfinished-pen"), chosen ? `Load ${chosen.pen} before you resume.` : "");
}

/**
 * @param {import("./api.js").Plotter} plotter
 * @param {boolean} ready The drawing on the screen is the server's, and it fits.
 */
function showPlotter(plotter, ready) {
  const { phase, progress, position } = plotter;
  const focused = document.activeElement;
  for (const part of all("[data-phases]")) {
    part.hidden = !part.dataset.phases?.split(" ").includes(phase);
  }
  // The keyboard stays in the panel, but never lands on Start, where a second press would plot.
  if (focused instanceof HTMLButtonElement && focused.hidden) {
    element({ plotting: "pause", waiting: "continue" }[phase] ?? "plotter-title").focus();
  }
  const disable = (/** @type {string} */ id, /** @type {boolean} */ disabled) =>
    element(id).toggleAttribute("disabled", disabled);
  disable("machine", phase !== "disconnected");
  disable("start", phase !== "idle" || !ready);
  disable("frame", phase !== "idle" || !ready);
  disable("resume", phase !== "idle");
  element("unfinished").hidden = progress !== null || select("unfinished-id").length === 0;

  setText(element("phase"), plotter.controller ? `${phase} on ${plotter.port}` : phase);
  setText(element("stop"), phase === "braking" ? "Stop at once" : "Stop");
  setText(element("message"), plotter.message);
  setText(
    element("position"),
    position ? `at ${position.map((mm) => mm.toFixed(1)).join(", ")} mm` : "",
  );
  setChildren(element("plotter-warnings"), plotter.warnings, (all) =>
    all.map((text) => make("li", "", text)),
  );
  setText(element("origin-warning"), plotter.origin_warning ?? "");
  element("away").hidden = !plotter.origin_warning || !ready;
  if (!progress) return;
  element("progress").setAttribute("value", String(progress.fraction));
  setText(
    element("time-left"),
    `${Math.floor(progress.fraction * 100)}%, ${formatDuration(progress.seconds_left)} left, with ${progress.pen}`,
  );
}

function connect() {
  const [name, speed] = select("port").value.split(" ");
  const simulated = name === "simulator";
  return send(
    "connect",
    simulated ? { port: name, speed: Number(speed) } : { port: select("port").value },
  );
}

async function proceed() {
  const fields = [...element("adjustments").querySelectorAll("input")].filter(({ value }) => value);
  await send("continue", {
    set: fields.map(({ name, value }) => `${name}=${value.replace(",", ".")}`),
  });
  for (const field of fields) field.value = "";
}

async function resume() {
  await send("resume", {
    id: select("unfinished-id").value,
    at_origin: input("at-origin").checked,
    back_mm: Number(input("back").value),
  });
  input("at-origin").checked = false;
}

async function discard() {
  if (!confirm("Forget this plot? It can then not be resumed.")) return;
  await send("discard", { id: select("unfinished-id").value });
}

export function mountPlotter() {
  panel("machine").append(/** @type {HTMLTemplateElement} */ (element("plotter-panel")).content);
  subscribe(({ drawing, plotter }) => {
    if (store.choices) showChoices(store.choices);
    if (!store.changing) select("machine").value = drawing.machine;
    showPlotter(plotter, store.ready);
  });
  element("machine").addEventListener("change", () => choose({ machine: select("machine").value }));
  const shownDrawing = () => ({
    instance: store.preview?.instance,
    revision: store.preview?.revision,
  });
  // Unless the warning about the origin is in view, the server must not go on without showing it.
  const asShown = () => ({ ...shownDrawing(), check_origin: Boolean(element("away").hidden) });
  /** @type {Record<string, () => Promise<unknown>>} */
  const actions = {
    connect,
    resume,
    discard,
    continue: proceed,
    start: () => send("start", asShown()),
    frame: () => send("frame", asShown()),
    "pen-up": () => send("pen", { down: false }),
    "pen-down": () => send("pen", { down: true }),
    "lift-pen": () => send("pen", { down: false }),
    "lower-pen": () => send("pen", { down: true }),
    "is-at-origin": () => send("home", { here: true }),
    "set-origin": () => send("home", { here: true }),
  };
  for (const route of ["disconnect", "pause", "stop", "home", "motors-off"]) {
    actions[route] = () => send(route);
  }
  for (const [id, action] of Object.entries(actions)) {
    element(id).addEventListener("click", () => act(action));
  }
  // Another plot may need another pen, which the next refresh names.
  element("unfinished-id").addEventListener("change", () => act(async () => {}));
  for (const button of all("[data-jog]")) {
    button.addEventListener("click", () => {
      const step = Number(select("jog-step").value);
      const [x, y] = String(button.dataset.jog)
        .split(",")
        .map((sign) => Number(sign) * step);
      act(() => send("jog", { x, y, force: input("jog-force").checked }));
    });
  }
}
