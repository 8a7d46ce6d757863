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
