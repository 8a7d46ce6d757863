// Small helpers for the document. Whatever comes from a file is only ever set as text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function find(id, kind) {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page has no ${kind.name} #${id}`);
}

export const element = (/** @type {string} */ id) => find(id, HTMLElement);
export const input = (/** @type {string} */ id) => find(id, HTMLInputElement);
export const select = (/** @type {string} */ id) => find(id, HTMLSelectElement);
export const canvas = (/** @type {string} */ id) => find(id, HTMLCanvasElement);
export const form = (/** @type {string} */ id) => find(id, HTMLFormElement);

/** @param {string} selector */
export function all(selector) {
  return [...document.querySelectorAll(selector)].filter((found) => found instanceof HTMLElement);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Leaves unchanged text alone, so that screen readers do not repeat it.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/**
 * @param {string} id
 * @param {string[]} lines
 */
export function setList(id, lines) {
  if (element(id).textContent === lines.join("")) return;
  element(id).replaceChildren(...lines.map((line) => make("li", {}, line)));
}

/**
 * Keeps the selection, and leaves an unchanged menu open.
 * @param {string} id
 * @param {string[][]} choices Each a value and its label.
 */
export function setChoices(id, choices) {
  const menu = select(id);
  if (String([...menu.options].map((o) => [o.value, o.text])) === String(choices)) return;
  const chosen = menu.value;
  menu.replaceChildren(...choices.map(([value, label]) => new Option(label, value)));
  if (choices.some(([value]) => value === chosen)) menu.value = chosen;
}
