// Builds the document. Whatever comes from a file is only ever set as text.

/** @typedef {Node | string | null | undefined | false} Child Only nodes and text are added. */

/** @param {string} id One of the parts that index.html names. */
export function element(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | object} properties A class, or properties. A name with a dash is an attribute.
 * @param {Child[]} children
 */
export function make(tag, properties, ...children) {
  const made = document.createElement(tag);
  const given = typeof properties === "string" ? { className: properties } : properties;
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === "") continue;
    if (name.includes("-") || name === "role" || name === "list") made.setAttribute(name, value);
    else Object.assign(made, { [name]: value });
  }
  made.append(...children.flatMap((child) => child || []));
  return made;
}

/**
 * Leaves unchanged text alone, so that screen readers do not repeat it.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @type {WeakMap<Element, string>} */
const builtFrom = new WeakMap();

/**
 * Builds children anew only when `data` has changed. The focus goes on to the new element that has
 * the old one's `data-key`.
 * @template Data
 * @param {Element} parent
 * @param {Data} data
 * @param {(data: Data) => Child[]} build
 */
export function setChildren(parent, data, build) {
  const text = JSON.stringify(data) ?? "";
  if (builtFrom.get(parent) === text) return;
  builtFrom.set(parent, text);
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const key = focused?.getAttribute("data-key");
  parent.replaceChildren(...build(data).flatMap((child) => child || []));
  const heir = key && parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}

/**
 * Keeps the selection, and leaves an unchanged menu open.
 * @param {HTMLSelectElement} menu
 * @param {string[][]} choices Each a value and its label.
 */
export function setChoices(menu, choices) {
  const chosen = menu.value;
  setChildren(menu, choices, () => choices.map(([value, label]) => new Option(label, value)));
  if (menu.value !== chosen && choices.some(([value]) => value === chosen)) menu.value = chosen;
}
