// The places that the parts of the page build into: four panels behind tabs, and the bar.

import { button } from "./controls.js";
import { element, make } from "./dom.js";
import { notify } from "./store.js";

/** @typedef {"place" | "pens" | "job" | "machine"} PanelName */

/** @type {[PanelName, string, import("./icons.js").IconName][]} */
const TABS = [
  ["place", "Place", "place"],
  ["pens", "Pens", "pen"],
  ["job", "Job", "job"],
  ["machine", "Machine", "machine"],
];

const main = element("main");
const title = { note: "", name: "" };

/** Always in view, at the foot of the window. */
export const bar = element("bar");

/** @param {PanelName} name */
export const panel = (name) => element(`panel-${name}`);

/** @param {PanelName} wanted */
export function showPanel(wanted) {
  main.classList.remove("folded");
  for (const [name] of TABS) {
    const tab = element(`tab-${name}`);
    tab.setAttribute("aria-selected", String(name === wanted));
    tab.tabIndex = name === wanted ? 0 : -1;
    panel(name).hidden = name !== wanted;
  }
  notify();
}

/** @param {Partial<typeof title>} parts The drawing's `name`, and a `note` to stand before it. */
export function setTitle(parts) {
  const { note, name } = Object.assign(title, parts);
  const text = [note, name, "plotline"].filter(Boolean).join(" – ");
  if (document.title !== text) document.title = text;
}

/**
 * @param {KeyboardEvent} event
 * @param {number} index
 */
function moveAmongTabs(event, index) {
  const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  const [name] = TABS[(next + TABS.length) % TABS.length];
  showPanel(name);
  element(`tab-${name}`).focus();
}

for (const [index, [name, label, icon]] of TABS.entries()) {
  const [id, tabId] = [`panel-${name}`, `tab-${name}`];
  const press = () => (panel(name).hidden ? showPanel(name) : main.classList.toggle("folded"));
  const tab = button(label, press, { icon, id: tabId, role: "tab", "aria-controls": id });
  tab.addEventListener("keydown", (event) => moveAmongTabs(event, index));
  element("tabs").append(tab);
  element("notices").before(
    make("div", { id, role: "tabpanel", tabIndex: 0, "aria-labelledby": tabId }),
  );
}
showPanel("place");
