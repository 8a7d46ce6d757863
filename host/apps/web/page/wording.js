// Puts the server's sentences, which also serve the command line, into the page's words.

import { store } from "./store.js";

/** @type {[RegExp, string][]} The command line's remedies, and the page's. */
const REMEDIES = [
  [/(run )?`plotline home --here`/g, "press “Origin is here”"],
  [/`plotline jog --force`/g, "“Jog past the ends”"],
  [/run `plotline setup( \w+)?`( again)?/g, "take the setup again"],
  [/`plotline setup( \w+)?`/g, "the setup"],
  [/`plotline ports`/g, "the Machine tab"],
  [/`plotline home`/g, "“Go to the origin”"],
  [/`plotline resume --list`/g, "the Machine tab"],
  [/`plotline serve`/g, "plotline"],
  [/`plotline info` with .*/g, "change it in the Job tab"],
];

/** @param {string} text A file's or a machine's name that begins it is left as it is. */
export function capitalised(text) {
  const names = [store.state?.drawing.name, store.preview?.summary.machine];
  return names.some((name) => name && text.startsWith(name))
    ? text
    : text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string} name */
function labelOf(name) {
  const spec = store.choices?.options.find((option) => option.name === name);
  return spec?.label || capitalised(name.replaceAll("-", " "));
}

/**
 * A sentence in which commands and options go by the labels of their controls.
 * @param {string} text
 */
export function plainly(text) {
  const words = REMEDIES.reduce((so, [command, control]) => so.replace(command, control), text)
    .replace(/(\d) x (\d)/g, "$1 × $2")
    .replace(/^--([a-z][a-z-]+):/, (_, name) => `${labelOf(name)}:`)
    .replace(/(^|[\s(])--([a-z][a-z-]+)/g, (_, before, name) => `${before}“${labelOf(name)}”`);
  return words && capitalised(words) + (/[.?!]$/.test(words) ? "" : ".");
}
