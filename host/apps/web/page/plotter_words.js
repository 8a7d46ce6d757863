// Puts what the server says of the plotter in the page's words.

import { formatDuration } from "./format.js";
import { SIMULATOR } from "./plotter_store.js";

/** @type {[RegExp, string][]} The command line's remedies, and the page's. */
const REMEDIES = [
  [/(run )?`plotline home --here`/g, "press “Origin is here”"],
  [/`plotline jog --force`/g, "“Jog past the ends”"],
  [/run `plotline setup( \w+)?`( again)?/g, "take the setup again"],
  [/`plotline setup( \w+)?`/g, "the setup"],
  [/`plotline ports`/g, "the Machine tab"],
  [/`plotline resume`/g, "Resume"],
];

/** @param {string} text */
export const inPageWords = (text) =>
  REMEDIES.reduce((so, [command, words]) => so.replace(command, words), text);

/** @param {string} text The server's phrases have no capital and no full stop. */
export const asSentence = (text) =>
  text && inPageWords(text.replace(/^./, (first) => first.toUpperCase())).replace(/\.?$/, ".");

/** @param {string} port */
export const portName = (port) => (port === SIMULATOR ? "the simulator" : port);

/** @param {number} fraction It is 100% only when it is finished. */
export const percent = (fraction) => `${Math.min(99, Math.floor(fraction * 100))}%`;

/** @param {number} seconds An estimate, whose seconds matter only near its end. */
export const roughly = (seconds) =>
  formatDuration(seconds < 600 ? seconds : Math.round(seconds / 60) * 60).replace(/ 0 s$/, "");

/** @param {number} seconds From now. */
export const timeOfDay = (seconds) =>
  new Date(Date.now() + seconds * 1000).toLocaleTimeString([], { timeStyle: "short" });

/** @param {number} seconds */
export function ago(seconds) {
  const words = new Intl.RelativeTimeFormat("en");
  if (seconds < 60) return "just now";
  if (seconds < 3600) return words.format(-Math.floor(seconds / 60), "minute");
  if (seconds < 86400) return words.format(-Math.floor(seconds / 3600), "hour");
  return words.format(-Math.floor(seconds / 86400), "day");
}

/** @param {import("./plotter_api.js").Progress} progress Nothing for a job of one sheet. */
export const sheetOf = ({ sheet, sheets }) => (sheets > 1 ? `Sheet ${sheet + 1} of ${sheets}` : "");
