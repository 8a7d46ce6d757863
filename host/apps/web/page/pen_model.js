// What the list of pens and layers shows, and the options that its controls change.

import { choose, valueOf, valuesOf } from "./changes.js";

/**
 * @typedef {import("./api.js").Preview} Preview
 * @typedef {import("./api.js").PenUse} PenUse
 * @typedef {{ name: string, on: boolean, locked: boolean, empty: boolean }} LayerRow
 * @typedef {PenUse & { key: string, on: boolean, locked: boolean, rows: LayerRow[],
 *   taken: string[] }} PenRow `key` names it in options. `taken` are the pens that it stands in for.
 */

/** @type {Map<string, string>} A layer that is switched off stays under the pen that it last had. */
const lastPens = new Map();

/** Each "WHAT=PEN", taken apart. */
const givenPens = () =>
  valuesOf("pen-for").map((text) => {
    const equals = text.lastIndexOf("=");
    return { what: text.slice(0, equals), pen: text.slice(equals + 1) };
  });

/** @param {string} what */
export const isGiven = (what) => givenPens().some((given) => given.what === what);

/** @type {(pen: PenUse, text: string) => boolean} */
const goesBy = ({ name, color }, text) => text === name || text === color;

/**
 * A colour is surer than a name, since "blue 2" becomes "blue" when the other blue's layer is off.
 * @type {(pen: PenUse, plot: Preview) => string}
 */
const keyOf = (pen, { pens }) =>
  pens.filter(({ color }) => color === pen.color).length === 1 ? pen.color : pen.name;

/** @param {Preview} plot */
function layerRows({ layers }) {
  const [skipped, named] = [valuesOf("skip-layer"), valuesOf("layer")];
  /** @type {{ name: string, on: boolean, barred: boolean }[]} */
  const states = [];
  for (const { name, parent, plotted } of layers) {
    const above = parent === null ? null : states[parent];
    const barred = Boolean(above && (above.barred || skipped.includes(above.name)));
    const offered = !name.startsWith("%") && (above ? above.on : named.length === 0);
    const wanted = offered || named.includes(name) || (named.length > 0 && plotted);
    states.push({ name, barred, on: wanted && !barred && !skipped.includes(name) });
  }
  return states
    .map(({ name, on, barred }, i) => ({ name, on, locked: barred, empty: layers[i].empty }))
    .filter(
      ({ name, empty }, i, all) => all.findIndex((l) => l.name === name && l.empty === empty) === i,
    );
}

/**
 * The pens in their order, each with its layers; and the layers that no pen draws.
 * @param {Preview} plot
 */
export function listOf(plot) {
  const layers = layerRows(plot).filter(({ empty }) => !empty);
  const idOf = (/** @type {string} */ layer) => `${plot.summary.name}/${layer}`;
  for (const pen of plot.pens) for (const layer of pen.layers) lastPens.set(idOf(layer), pen.name);
  const standIns = givenPens().filter(({ what }) => !plot.layers.some(({ name }) => name === what));

  /** @type {PenRow[]} */
  const pens = plot.pens.map((pen) => ({
    ...pen,
    key: keyOf(pen, plot),
    on: !valuesOf("skip-pen").some((text) => goesBy(pen, text)),
    locked: false,
    rows: layers
      .filter(({ name }) => pen.layers.includes(name) || lastPens.get(idOf(name)) === pen.name)
      .map((row) => ({ ...row })),
    taken: standIns.flatMap((given) => (goesBy(pen, given.pen) ? given.what : [])),
  }));
  const idle = layers.filter(
    ({ name }) => !pens.some(({ rows }) => rows.some((row) => row.name === name)),
  );

  // Something must be left to draw.
  const inUse = pens.filter(
    ({ on, rows }) => on && (rows.length === 0 || rows.some((row) => row.on)),
  );
  if (inUse.length === 1) inUse[0].locked = true;
  const drawn = inUse.flatMap(({ rows }) => rows.filter(({ on }) => on));
  if (
    new Set(drawn.map(({ name }) => name)).size === 1 &&
    inUse.every(({ rows }) => rows.length > 0)
  ) {
    for (const row of drawn) row.locked = true;
  }
  return { pens, idle };
}

/** @type {(pen: PenRow, on: boolean) => unknown} */
export function switchPen(pen, on) {
  const others = valuesOf("skip-pen").filter((text) => !goesBy(pen, text));
  return choose({ "skip-pen": on ? others : [...others, pen.key] });
}

/** @type {(plot: Preview, name: string, on: boolean) => unknown} */
export function switchLayer({ layers }, name, on) {
  const skipped = valuesOf("skip-layer");
  if (!on) return choose({ "skip-layer": [...skipped, name] });
  if (skipped.includes(name))
    return choose({ "skip-layer": skipped.filter((each) => each !== name) });
  // A "%" layer is drawn only if it is named, and then the others must be named too.
  const usual = layers.filter((layer) => layer.parent === null && !layer.name.startsWith("%"));
  return choose({
    layer: [...(valueOf("layer") ? valuesOf("layer") : usual.map((l) => l.name)), name],
  });
}

/**
 * @param {string} what A layer's name, or a pen's key.
 * @param {string} pen "" takes back what was given.
 * @param {PenUse} [replaced] What was given to this pen goes along.
 */
export function givePen(what, pen, replaced) {
  const kept = givenPens()
    .filter((given) => given.what !== what)
    .map((given) => (pen && replaced && goesBy(replaced, given.pen) ? { ...given, pen } : given));
  const all = [...kept, ...(pen ? [{ what, pen }] : [])];
  return choose({ "pen-for": all.map((given) => `${given.what}=${given.pen}`) });
}

/** @type {(pens: PenRow[], pen: PenRow, place: number) => unknown} */
export function movePen(pens, pen, place) {
  const order = pens.filter((other) => other !== pen && other.plotted);
  order.splice(place, 0, pen);
  return choose({ "pen-order": order.map(({ name }) => name).join() });
}
