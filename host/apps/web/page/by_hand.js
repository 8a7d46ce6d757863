// Moves the carriage, and says where its origin is.

import { button, check, disclosure, field, iconButton } from "./controls.js";
import { make, setText } from "./dom.js";
import { move } from "./plotter_store.js";
import { store, subscribe } from "./store.js";

const STEPS_MM = ["0.1", "1", "10", "50"];

/** @type {[import("./icons.js").IconName, string, number, number][]} */
const JOGS = [
  ["up", "Jog away from you", 0, 1],
  ["back", "Jog left", -1, 0],
  ["forward", "Jog right", 1, 0],
  ["down", "Jog towards you", 0, -1],
];

/** @type {typeof move} A button that is off for each short move would lose the keyboard. */
const unlessMoving = async (route, body) =>
  store.state?.plotter.phase === "idle" && move(route, body);

export function byHandSection() {
  const steps = STEPS_MM.map((mm) => new Option(`${mm} mm`, mm, mm === "10", mm === "10"));
  const step = make("select", { id: "jog-step" }, ...steps);
  const force = make("input", { id: "jog-force", type: "checkbox" });
  const jogs = JOGS.map(([icon, label, x, y]) => {
    const mm = () => Number(step.value);
    const jog = () => unlessMoving("jog", { x: x * mm(), y: y * mm(), force: force.checked });
    return iconButton(icon, label, jog, { className: `icon-only ${icon}` });
  });
  const home = iconButton("home", "Go to the origin", () => unlessMoving("home"), {
    className: "icon-only home",
  });
  const beside = make(
    "div",
    "stack grow",
    field("Each jog", step),
    button("Origin is here", () => unlessMoving("home", { here: true }), { id: "set-origin" }),
    button("Motors off", () => unlessMoving("motors-off")),
  );
  const controls = make(
    "fieldset",
    { className: "stack", "aria-label": "Move by hand" },
    make("div", { id: "by-hand" }, make("div", { id: "pad" }, ...jogs, home), beside),
    check("Jog past the ends", force),
  );
  const news = make("p", { className: "hint", role: "status" });
  const { root, note } = disclosure("Move by hand", controls, news);
  note.id = "position";
  subscribe(({ plotter: { phase, position, message, finished, stopped } }) => {
    controls.disabled = phase !== "idle" && phase !== "moving";
    const place = position?.map((mm) => mm.toFixed(1)).join(", ");
    setText(note, phase === "disconnected" ? "connect first" : place ? `at ${place} mm` : "");
    const isOfPlot = store.plotting || finished || stopped;
    setText(news, phase === "idle" && !isOfPlot ? message : "");
  });
  return root;
}
