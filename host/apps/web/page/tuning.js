// The drawing speed and the pen's heights. The pen follows its sliders, and they can be saved.

import { choose } from "./changes.js";
import { button, section } from "./controls.js";
import { make, setText } from "./dom.js";
import { movePen } from "./plotter_actions.js";
import { command, loadMachine, plotterStore, until } from "./plotter_store.js";
import { Slider } from "./slider.js";
import { notify, store, subscribe } from "./store.js";

/**
 * @typedef {"pen_up" | "pen_down" | "speed"} Key
 * @typedef {Partial<Record<Key, number>>} Values
 */

/** @type {[Key, string, [string, string]][]} */
const DIALS = [
  ["pen_up", "Pen up", ["lower", "higher"]],
  ["pen_down", "Pen down", ["lower", "higher"]],
  ["speed", "Drawing speed", ["slower", "faster"]],
];

/** @type {Values} What the sliders say, until the server says so too. */
let wanted = {};
/** @type {{ down: boolean | null, isSettled: boolean } | null} The newest move, until it is sent. */
let unsent = null;
let isSending = false;

/** A plot that waits, or has stopped, takes new values itself. Any other has them as options. */
const isInPlot = () => store.plotting || Boolean(store.state?.plotter.stopped);

/** @param {(key: Key) => boolean} isNeeded */
async function keepAsOptions(isNeeded) {
  const settings = DIALS.flatMap(([key]) =>
    key in wanted ? [[key.replace("_", "-"), isNeeded(key) && String(wanted[key])]] : [],
  );
  await choose(Object.fromEntries(settings));
  await until(() => !store.changing || unsent);
}

async function keep() {
  const differs = (/** @type {"saved" | "value"} */ which) => (/** @type {Key} */ key) =>
    wanted[key] !== plotterStore.machine?.[key]?.[which];
  if (!isInPlot()) await keepAsOptions(differs("saved"));
  await loadMachine();
  if (unsent || isInPlot() || !DIALS.some(([key]) => key in wanted && differs("value")(key)))
    return;
  // The server's own --set has another value than the profile.
  await keepAsOptions(() => true);
  await loadMachine();
}

/** Sends one move at a time, and leaves out those that a newer one has overtaken. */
async function sendMoves() {
  isSending = true;
  while (unsent) {
    const { down, isSettled } = unsent;
    const plotter = store.state?.plotter;
    unsent = null;
    if (plotter && plotter.phase !== "disconnected" && (down !== null || isInPlot())) {
      await movePen(down ?? plotter.pen_down, wanted);
    }
    if (!isSettled || unsent) continue;
    await keep();
    if (!unsent) wanted = {};
  }
  isSending = false;
  notify();
}

/**
 * @param {Values} values
 * @param {boolean | null} down Where the pen goes, to show them. Null leaves it.
 * @param {boolean} isSettled
 */
function change(values, down, isSettled) {
  Object.assign(wanted, values);
  unsent = { down, isSettled };
  if (isSending) return;
  void sendMoves();
  notify();
}

/**
 * Of the dials that differ from the profile's.
 * @param {"value" | "saved"} which
 * @returns {Values}
 */
function unsaved(which) {
  const entries = DIALS.flatMap(([key]) => {
    const dial = plotterStore.machine?.[key];
    return dial && dial.value !== dial.saved ? [[key, dial[which]]] : [];
  });
  return Object.fromEntries(entries);
}

/** @param {import("./plotter_api.js").Plotter} plotter Empty if they can be changed. */
function hindrance({ phase, wait, stopped }) {
  if (wait) return wait.pen_may_move ? "" : "These can be changed at a later pause.";
  if (store.plotting) return "Pause the plot to change these.";
  if (phase === "disconnected") return stopped ? "Connect to change these for the plot." : "";
  return phase === "idle" || phase === "moving" ? "" : "The plotter is busy.";
}

export function tuningSection() {
  const sliders = DIALS.map(([key, label, ways]) => {
    const down = key === "speed" ? null : key === "pen_down";
    const slider = new Slider(label, ways, (value, isSettled) =>
      change({ [key]: value }, down, isSettled),
    );
    slider.input.name = key;
    return slider;
  });
  const hint = make("p", { id: "tuning-hint", className: "hint" });
  const pen = button("Lower pen", () => movePen(!store.state?.plotter.pen_down), { id: "pen" });
  const reset = button("Reset", () => change(unsaved("saved"), false, true), {
    className: "plain",
  });
  const save = button("Save", () => command("save-machine", unsaved("value")).then(loadMachine), {
    id: "save-machine",
  });
  const buttons = make("div", "row", pen, make("span", "grow"), reset, save);
  const root = section("Pen and speed", ...sliders.map((slider) => slider.root), buttons, hint);
  root.id = "tuning";

  subscribe(({ plotter }) => {
    const { machine } = plotterStore;
    root.hidden = !machine;
    root.ariaBusy = String(isSending);
    if (!machine) return;
    const why = hindrance(plotter);
    for (const [index, [key]] of DIALS.entries()) {
      const [slider, dial] = [sliders[index], machine[key]];
      slider.root.hidden = !dial;
      slider.disabled = why !== "";
      if (dial && !(key in wanted)) slider.show(dial);
    }
    const isChanged = Object.keys(unsaved("value")).length > 0;
    const isOffline = plotter.phase === "disconnected";
    setText(pen, plotter.pen_down ? "Lift pen" : "Lower pen");
    pen.disabled = why !== "" || isOffline;
    reset.disabled = why !== "" || !isChanged;
    save.disabled = !isChanged || isSending;
    const follows = isOffline ? "Connect, and the pen follows" : "The pen follows";
    const usual = machine.pen_up ? `${follows} its sliders.` : "";
    setText(
      hint,
      why || (isChanged ? `Save keeps these for all plots on ${machine.name}.` : usual),
    );
  });
  return root;
}
