// What the server last said. The page keeps no state of its own: it shows this, and sends commands.

import { getChoices, getPreview, getState, problemOf } from "./api.js";

const BUSY_POLL_MS = 150;
const IDLE_POLL_MS = 600;
const CHOICES_POLL_MS = 5000;

export const store = {
  /** @type {import("./api.js").State | null} */
  state: null,
  /** @type {import("./api.js").Choices | null} */
  choices: null,
  /** @type {import("./api.js").Preview | null} */
  preview: null,
  /** @type {import("./api.js").Problem | null} Why the last action was refused. */
  refusal: null,
  /** @type {import("./api.js").Problem | null} Why the state is old. */
  silence: null,
  /** How many of this tab's changes to the drawing the state does not yet tell of. */
  unsent: 0,
  /** The sheet that the user has asked to see, from 0. */
  chosenSheet: 0,

  /** The sheet that should be in view. Copies are not counted. */
  get sheet() {
    return (sheetAtWork() ?? this.chosenSheet) % (this.preview?.layout.length ?? 1);
  },

  /** A change to the drawing is on its way. */
  get changing() {
    return this.unsent > 0 || Boolean(this.state && this.state.drawing.preparing !== null);
  },
  /** The preview shows what the server would plot. */
  get current() {
    return !this.changing && this.state !== null && shownVersion === versionOf(this.state);
  },
  /** It also fits. */
  get ready() {
    return this.current && Boolean(this.preview?.summary.fits);
  },
  get plotting() {
    return Boolean(this.state?.plotter.progress);
  },
};

/** @returns {number | undefined} The sheet that a running or stopped plot has come to. */
export const sheetAtWork = () =>
  (store.state?.plotter.progress ?? store.state?.plotter.stopped)?.sheet;

/** @type {((state: import("./api.js").State) => void)[]} */
const listeners = [];
/** @type {((problem: import("./api.js").Problem) => void)[]} */
const firstContactListeners = [];
let shownVersion = "";
let choicesDue = 0;
let nextPoll = 0;
let refreshes = Promise.resolve();

/** @param {{ instance: string, drawing: { revision: number } }} state */
const versionOf = ({ instance, drawing }) => `${instance} ${drawing.revision}`;

/** @param {(typeof listeners)[number]} listener Called after every poll, changed or not. */
export function subscribe(listener) {
  listeners.push(listener);
}

/** @param {(typeof firstContactListeners)[number]} listener Called while no poll has succeeded. */
export function onNoContact(listener) {
  firstContactListeners.push(listener);
}

/** Has every part of the page show the store again. */
export function notify() {
  const { state, silence } = store;
  if (!state) return firstContactListeners.forEach((listener) => silence && listener(silence));
  const otherSheet = store.preview && store.preview.sheet_index !== store.sheet;
  if ((!store.current || otherSheet) && !(store.changing && shownVersion)) void loadPreview();
  for (const listener of listeners) listener(state);
}

/**
 * A slow load, which runs beside the polling and never twice at once.
 * @param {() => Promise<void>} load
 */
function inBackground(load) {
  let running = false;
  return async () => {
    if (running) return;
    running = true;
    await load().catch((error) => (store.silence = problemOf(error)));
    notify();
    running = false;
  };
}

const loadChoices = inBackground(async () => {
  choicesDue = Date.now() + CHOICES_POLL_MS;
  store.choices = await getChoices();
});

const loadPreview = inBackground(async () => {
  const { state } = store;
  if (!state) return;
  if (state.drawing.name !== store.preview?.summary.name) store.chosenSheet = 0;
  const sheet = sheetAtWork() ?? store.chosenSheet;
  const loaded = state.drawing.name && !state.drawing.problem ? await getPreview(sheet) : null;
  // It has changed again, and the next poll will say to what.
  if (loaded && versionOf({ ...loaded, drawing: loaded }) !== versionOf(state)) return;
  store.preview = loaded;
  shownVersion = versionOf(state);
});

async function loadState() {
  const before = store.state?.plotter.phase;
  store.state = await getState();
  store.silence = null;
  if (store.state.plotter.phase !== before) choicesDue = 0;
  if (Date.now() > choicesDue && !(store.choices && store.plotting)) void loadChoices();
}

/** Asks for the state now, and from then on at intervals. */
export function refresh() {
  refreshes = refreshes
    .then(loadState)
    .catch((error) => void (store.silence = problemOf(error)))
    .then(notify)
    .catch(reportError)
    .then(pollLater);
  return refreshes;
}

function pollLater() {
  const resting = ["idle", "disconnected", undefined].includes(store.state?.plotter.phase);
  clearTimeout(nextPoll);
  nextPoll = setTimeout(refresh, resting && store.current ? IDLE_POLL_MS : BUSY_POLL_MS);
}

/**
 * Runs an action, shows its refusal if there is one, and refreshes the state and the choices.
 * @param {() => Promise<unknown>} action
 * @returns {Promise<boolean>} True if it was not refused.
 */
export async function act(action) {
  store.refusal = null;
  const refusal = await action().then(() => null, problemOf);
  store.refusal ??= refusal;
  choicesDue = 0;
  await refresh();
  return refusal === null;
}
