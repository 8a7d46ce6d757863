// How the page speaks of ports, progress and time.

import { formatDuration } from "./format.js";
import { SIMULATOR } from "./plotter_store.js";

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

/** @param {import("./plotter_api.js").Plotter} plotter Other delays need nobody. */
export const countsDownToSheet = ({ countdown, progress }) =>
  Boolean(countdown && progress && progress.sheet > 0 && progress.stroke === 0);

/** @param {import("./plotter_api.js").Progress} progress Nothing for a job of one sheet. */
export const sheetOf = ({ sheet, sheets }) => (sheets > 1 ? `Sheet ${sheet + 1} of ${sheets}` : "");
