// The bar at the foot of the page: the plotter's state, and its one main action.

import { chimeButton } from "./chime.js";

import { make, setChildren, setText } from "./dom.js";
import { bar, setTitle } from "./frame.js";
import { icon } from "./icons.js";
import { outOfContact, statusOf } from "./status.js";
import { onNoContact, store, subscribe } from "./store.js";

/** @typedef {import("./status.js").Action} Action */

/** A press this soon after the buttons have changed was meant for the ones before. */
const SETTLE_MS = 400;
/** A jog or a pen's move is over before the bar tells of it. */
const BRIEF_MOVE_MS = 500;

const progress = make("progress", { id: "progress", max: 1, "aria-label": "How much is drawn" });
const lamp = make("span", { id: "lamp" });
const headline = make("p", { id: "status", role: "status", tabIndex: -1 });
const details = make("p", { id: "status-details", className: "quiet figures" });
// The buttons stay and change their labels, so that no press is lost to a new one.
const main = make("button", { id: "main-action", type: "button", className: "primary large" });
const others = [1, 2].map(() => make("button", { type: "button", className: "large" }));
const buttons = [main, ...others];

/** @type {Action[]} The main one first. */
let offered = [];
let settling = 0;
let movingSince = 0;

/** @param {number} index */
function press(index) {
  const { run, moves } = offered[index];
  if (run && !(moves && bar.hasAttribute("data-settling"))) run();
}

function settle() {
  bar.toggleAttribute("data-settling", true);
  clearTimeout(settling);
  settling = setTimeout(() => bar.removeAttribute("data-settling"), SETTLE_MS);
}

/** @param {Action[]} actions */
function showActions(actions) {
  const focused = buttons.findIndex((button) => button === document.activeElement);
  const isNew = (/** @type {number} */ index) => actions[index]?.label !== offered[index]?.label;
  if (buttons.some((_, index) => isNew(index))) settle();
  for (const [index, button] of buttons.entries()) {
    const { label = "", icon: name, run } = actions[index] ?? {};
    setChildren(button, label, () => [name && icon(name), label]);
    button.hidden = label === "";
    button.disabled = !run;
    button.classList.toggle("danger", name === "stop");
  }
  // The keyboard stays in the bar, but never comes to rest on a button that would begin a plot.
  const isUnsafe = isNew(focused) && isNew(0) && !store.plotting && actions[focused]?.moves;
  if (focused >= 0 && (isUnsafe || !actions[focused]?.run)) headline.focus();
  offered = actions;
}

/** @param {import("./status.js").Status} status */
function showStatus(status) {
  bar.dataset.tone = status.tone ?? "";
  lamp.className = status.color ? "swatch" : "";
  lamp.style.background = status.color ?? "";
  progress.hidden = status.fraction === undefined;
  progress.value = status.fraction ?? 0;
  setText(headline, status.headline);
  const parts = status.details.flatMap((part) => part || []);
  setChildren(details, parts, () => parts.map((part) => make("span", "", part)));
  setTitle({ note: status.note ?? "" });
  showActions([status.main, ...(status.others ?? []).flatMap((action) => action || [])]);
}

export function mountBar() {
  buttons.forEach((button, index) => button.addEventListener("click", () => press(index)));
  // A held key must not press one action after another.
  bar.addEventListener("keydown", (event) => {
    if (event.repeat && event.key === "Enter") event.preventDefault();
  });
  const words = make("div", "grow", headline, details);
  bar.setAttribute("aria-label", "Plotter");
  bar.append(
    progress,
    make("div", { id: "bar-status" }, lamp, words, chimeButton()),
    make("div", { id: "bar-actions" }, ...others, main),
  );
  onNoContact((problem) => showStatus(outOfContact(problem)));
  subscribe((state) => {
    movingSince = state.plotter.phase === "moving" ? movingSince || performance.now() : 0;
    const isBrief = movingSince && performance.now() - movingSince < BRIEF_MOVE_MS;
    if (!isBrief || offered.length === 0) showStatus(statusOf(state));
  });
}
