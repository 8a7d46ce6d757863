// Sends this tab's changes to the drawing, in the order in which they were made, and undoes them.

import { send, upload } from "./api.js";
import { act, notify, store } from "./store.js";

/**
 * @typedef {import("./api.js").Option} Option
 * @typedef {Record<string, string | string[] | boolean | null>} Settings By the options' names. A
 *   switch is true; null, false and "" leave an option out; a list repeats it.
 */

/** Undo is for the drawing: it must not change machines, or drop the pen on the paper. */
const OF_THE_MACHINE = ["machine", "speed", "pen-up", "pen-down"];

let queue = Promise.resolve();
let cancelled = new AbortController();
let replaced = new AbortController();
/** @type {Option[] | null} The newest options, until the server has them. */
let unconfirmed = null;

/** @type {{ past: Option[][], future: Option[][] }} */
export const history = { past: [], future: [] };

/** The options as they will be once every change has arrived. */
export function chosenOptions() {
  const drawing = store.state?.drawing;
  return unconfirmed ?? drawing?.next_options ?? drawing?.options ?? [];
}

/** @param {string} name */
export const valuesOf = (name) =>
  chosenOptions().flatMap((option) => (option.name === name ? option.value : []));

/** @param {string} name Gives "" for a switch that is on, and undefined if it is not chosen. */
export const valueOf = (name) => valuesOf(name).at(-1);

/**
 * @param {() => Promise<unknown>} change
 * @param {AbortSignal} [unwanted]
 */
function enqueue(change, unwanted) {
  const unlessUnwanted = async () => {
    try {
      if (!unwanted?.aborted) await change();
    } catch (error) {
      if (!unwanted?.aborted) throw error;
    }
  };
  store.unsent++;
  notify();
  const done = queue.then(() => act(unlessUnwanted));
  queue = done.then(() => {
    if (--store.unsent === 0) unconfirmed = null;
    notify();
  });
  return queue.then(() => done);
}

/** @param {Option[]} options */
function sendOptions(options) {
  unconfirmed = options;
  // Of a burst of changes, such as a held key makes, only the newest is worth preparing.
  const unlessOvertaken = async () =>
    (unconfirmed ?? options) === options && send("options?wait=false", { options });
  return enqueue(unlessOvertaken, cancelled.signal);
}

/** @param {Option} option */
const isOfMachine = ({ name }) => OF_THE_MACHINE.includes(name);

/**
 * Changes some options, and keeps the others.
 * @param {Settings} settings
 * @param {{ continued?: boolean }} how `continued` makes it one step of undo with the last change.
 * @returns {Promise<boolean>} True once the server has taken them, which is before it has prepared.
 */
export async function choose(settings, { continued = false } = {}) {
  const before = chosenOptions();
  const given = Object.entries(settings).flatMap(([name, setting]) =>
    [setting || []].flat().map((value) => ({ name, value: value === true ? "" : value })),
  );
  // An option keeps its place, so that the command line does not jump about.
  const place = (/** @type {Option} */ { name }) =>
    before.findIndex((option) => option.name === name) + 1 || before.length + 1;
  const options = [...before.filter(({ name }) => !(name in settings)), ...given];
  options.sort((a, b) => place(a) - place(b));
  if (JSON.stringify(options) === JSON.stringify(before)) return true;

  const undoable = Object.keys(settings).some((name) => !OF_THE_MACHINE.includes(name));
  if (undoable && !continued) history.past.push(before);
  if (undoable) history.future = [];
  const taken = await sendOptions(options);
  if (!taken && history.past.at(-1) === before) history.past.pop();
  return taken;
}

/**
 * @param {Option[][]} from
 * @param {Option[][]} to
 */
function travel(from, to) {
  const then = store.plotting ? undefined : from.pop();
  if (!then) return;
  const now = chosenOptions();
  to.push(now);
  void sendOptions([...now.filter(isOfMachine), ...then.filter((each) => !isOfMachine(each))]);
}

export const undo = () => travel(history.past, history.future);
export const redo = () => travel(history.future, history.past);

/** @param {File} file */
export function openFile(file) {
  replaced.abort();
  const { signal } = (replaced = new AbortController());
  history.past = [];
  history.future = [];
  return enqueue(() => upload(file, signal), signal);
}

/** Drops every change that is not yet prepared. */
export function cancelChanges() {
  replaced.abort();
  cancelled.abort();
  cancelled = new AbortController();
  unconfirmed = null;
  return enqueue(() => send("cancel"));
}
