// The controls that all parts of the page share. controls.css styles them.

import { make } from "./dom.js";
import { icon } from "./icons.js";

/**
 * @typedef {import("./dom.js").Child} Child
 * @typedef {import("./icons.js").IconName} IconName
 */

/**
 * @param {string} label
 * @param {() => unknown} onPress
 * @param {{ icon?: IconName } & Record<string, unknown>} [more] An icon, and properties.
 */
export function button(label, onPress, { icon: name, ...properties } = {}) {
  const all = { type: "button", onclick: () => onPress(), ...properties };
  return make("button", all, name && icon(name), make("span", "", label));
}

/**
 * @param {IconName} name
 * @param {string} label For the tooltip and for screen readers.
 * @param {() => unknown} onPress
 * @param {object} [properties]
 */
export function iconButton(name, label, onPress, properties = {}) {
  const own = { type: "button", className: "plain icon-only", title: label, "aria-label": label };
  return make("button", { ...own, onclick: () => onPress(), ...properties }, icon(name));
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [unit] Shown inside a text field.
 */
export function field(label, control, unit) {
  const suffix = unit && make("span", "unit", unit);
  return make("label", "field", make("span", "label", label), control, suffix);
}

/**
 * @param {string} label
 * @param {HTMLInputElement} box A checkbox or a radio button.
 */
export const check = (label, box) => make("label", "check", box, label);

/** @param {string} color */
export function swatch(color) {
  const dot = make("span", "swatch");
  dot.style.background = color;
  return dot;
}

/**
 * @param {string} title
 * @param {Child[]} children
 */
export const section = (title, ...children) =>
  make("section", "section", make("h2", "", title), ...children);

/**
 * A section that is closed until it is wanted. `note` is for a word on what it holds.
 * @param {string} title
 * @param {Child[]} children
 */
export function disclosure(title, ...children) {
  const note = make("span", "quiet clipped");
  const summary = make("summary", "", title, note, icon("down"));
  return { note, root: make("details", "disclosure", summary, make("div", "stack", ...children)) };
}
