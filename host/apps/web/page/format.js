// Figures as the command line states them.

const tenths = (/** @type {number} */ value) => String(Math.round(value * 10) / 10);

/** @param {number[]} size */
export function formatSize([width, height]) {
  return `${tenths(width)} × ${tenths(height)} mm`;
}

/** @param {number} millimetres */
export function formatLength(millimetres) {
  return millimetres < 1000 ? `${tenths(millimetres)} mm` : `${(millimetres / 1000).toFixed(2)} m`;
}

/** @param {number} seconds */
export function formatDuration(seconds) {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @type {Record<string, number>} */
const MILLIMETRES = { cm: 10, m: 1000, in: 25.4, '"': 25.4 };

/**
 * What was typed into a field, such as "12,5", "2in" for millimetres or "1:50" for a percentage.
 * @param {string} text
 * @param {string} unit The field's.
 * @returns {number} NaN if it is no such figure.
 */
export function parseFigure(text, unit) {
  const [, digits, rest] = /^([-+]?[\d.]+)\s*(.*)$/.exec(text.replaceAll(",", ".")) ?? [];
  if (rest === "" || rest === unit) return Number(digits);
  if (unit === "%" && rest?.startsWith(":")) return (100 * Number(digits)) / Number(rest.slice(1));
  return unit === "mm" ? Number(digits) * MILLIMETRES[rest] : NaN;
}
