// Puts the server's sentences, which also serve the command line, into the page's words.

import { store } from "./store.js";

/** @param {string} text A file's name that begins it is left as it is. */
export function capitalised(text) {
  const name = store.state?.drawing.name;
  return name && text.startsWith(name) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string} name */
function labelOf(name) {
  const spec = store.choices?.options.find((option) => option.name === name);
  return spec?.label || capitalised(name.replaceAll("-", " "));
}

/**
 * A sentence in which options go by the labels of their controls.
 * @param {string} text
 */
export function plainly(text) {
  const words = text
    .replace(/^--([a-z][a-z-]+):/, (_, name) => `${labelOf(name)}:`)
    .replace(/(^|[\s(])--([a-z][a-z-]+)/g, (_, before, name) => `${before}“${labelOf(name)}”`);
  return words && capitalised(words) + (/[.?!]$/.test(words) ? "" : ".");
}
