// What the plotter's side of the page knows beside the state, and how it waits for the plotter.

import { request, send } from "./api.js";
import { act, notify, refresh, store, subscribe } from "./store.js";

/**
 * @typedef {import("./api.js").State} State
 * @typedef {{ sheet: number, stroke: number, along_mm: number }} Place
 */

export const SIMULATOR = "simulator";
const MOVING_POLL_MS = 40;

export const plotterStore = {
  /** @type {import("./plotter_api.js").Machine | null} */
  machine: null,
  /** @type {import("./plotter_api.js").Unfinished[]} Those of `port`, the latest first. */
  unfinished: [],
  /** @type {import("./plotter_api.js").Pen[]} */
  penSet: [],
  /** @type {{ to: Place, back_mm: number, pen_name: string, color: string } | null} */
  goingBack: null,
  /** A place to go back to is being chosen on the preview. */
  picking: false,
  chosenPort: "",
  simulatorSpeed: 10,

  /** The one in use, or else the one that Connect would open. */
  get port() {
    const plotter = store.state?.plotter;
    if (plotter && plotter.phase !== "disconnected") return plotter.port;
    const { ports = [], port_products: onUsb = {} } = store.choices ?? {};
    const last = this.chosenPort || plotter?.port;
    if (!last) return ports[0] ?? "";
    // A plotter that was unplugged may come back under another name, but not as another kind.
    return ports.includes(last) ? last : (Object.keys(onUsb)[0] ?? last);
  },
};

/**
 * Gives a function that loads a route. An answer that a later one has overtaken is dropped.
 * @param {() => string} route
 * @param {(answer: any) => void} keep Is given null if the request is refused.
 */
function loader(route, keep) {
  let [asked, kept] = [0, 0];
  return async () => {
    const turn = ++asked;
    const answer = await request(route()).then(
      (response) => response.json(),
      () => null,
    );
    if (turn < kept) return;
    kept = turn;
    keep(answer);
    notify();
  };
}

export const loadMachine = loader(
  () => "machine",
  (machine) => (plotterStore.machine = machine),
);
const loadPenSet = loader(
  () => "pen-set",
  (pens) => (plotterStore.penSet = pens ?? plotterStore.penSet),
);
const loadUnfinished = loader(
  () => `unfinished?port=${encodeURIComponent(plotterStore.port)}`,
  (plots) => (plotterStore.unfinished = plots ?? []),
);

/**
 * Calls `action` whenever one of the values is another than at the last poll.
 * @param {(state: State) => unknown[]} valuesIn
 * @param {(state: State) => unknown} action
 */
export function onChange(valuesIn, action) {
  /** @type {unknown[] | null} */
  let last = null;
  subscribe((state) => {
    const [before, now] = [last, (last = valuesIn(state))];
    if (!before || now.some((value, index) => value !== before[index])) action(state);
  });
}

export function keepPlotterStore() {
  const version = (/** @type {State} */ { instance, drawing }) => [instance, drawing.revision];
  onChange((state) => [...version(state), store.choices, state.plotter.phase], loadMachine);
  onChange(version, loadPenSet);
  // Another server may know the port by another name.
  onChange(
    ({ instance }) => [instance],
    () => (plotterStore.chosenPort = ""),
  );
  onChange(
    () => [store.choices, plotterStore.port],
    () => plotterStore.port && !store.plotting && loadUnfinished(),
  );
}

/** @type {Set<(state: State) => void>} */
const waiters = new Set();
subscribe((state) => waiters.forEach((waiter) => waiter(state)));

/**
 * @param {(state: State) => unknown} isSo
 * @returns {Promise<State>} The first state, from now on, of which it is so.
 */
export function until(isSo) {
  return new Promise((resolve) => {
    const look = (/** @type {State} */ state) => {
      if (!isSo(state)) return;
      waiters.delete(look);
      resolve(state);
    };
    waiters.add(look);
    if (store.state) look(store.state);
  });
}

/**
 * @param {string} route
 * @param {object} [body]
 * @returns {Promise<boolean>} True if it was not refused.
 */
export const command = (route, body) => act(() => send(route, body));

/**
 * A command that moves the machine a little. Resolves when it is at rest again.
 * @param {string} route
 * @param {object} [body]
 * @returns {Promise<boolean>} True if all went well.
 */
export async function move(route, body) {
  const taken = await command(route, body);
  while (store.state?.plotter.phase === "moving" && !store.silence) {
    await new Promise((resolve) => setTimeout(resolve, MOVING_POLL_MS));
    await refresh();
  }
  return taken && !store.state?.plotter.problem;
}
