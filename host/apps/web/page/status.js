// Says what the plotter is doing, and what can be done about it. The bar shows this.

import { formatLength } from "./format.js";
import { showPanel } from "./frame.js";
import { askForFile } from "./opening.js";
import * as actions from "./plotter_actions.js";
import { SIMULATOR, command, move, plotterStore } from "./plotter_store.js";
import { ago, percent, portName } from "./plotter_words.js";
import { countsDownToSheet, roughly, sheetOf, timeOfDay } from "./plotter_words.js";
import { openSetup } from "./setup.js";
import { store } from "./store.js";
import { capitalised, plainly } from "./wording.js";

/**
 * @typedef {import("./api.js").State} State
 * @typedef {import("./plotter_api.js").Plotter} Plotter
 * @typedef {import("./plotter_api.js").Progress} Progress
 * @typedef {object} Action
 * @property {string} label
 * @property {(() => unknown) | false} run False while it cannot be done.
 * @property {import("./icons.js").IconName} [icon]
 * @property {boolean} [moves] It sets the machine moving.
 * @typedef {object} Status
 * @property {string} headline Is read out when it changes, so it holds no running figures.
 * @property {(string | false | null | undefined)[]} details
 * @property {Action} main
 * @property {(Action | false | null | undefined)[]} [others]
 * @property {"busy" | "waiting" | "good" | "problem"} [tone]
 * @property {string} [color] Of the pen that it speaks of.
 * @property {number} [fraction]
 * @property {string} [note] For the tab's title.
 */

/** @type {Record<import("./plotter_api.js").Reason, { now: string, next: string }>} */
const WAITS = {
  paused: { now: "Paused", next: "Pause" },
  pen: { now: "Change the pen", next: "Pen change" },
  layer: { now: "Waiting", next: "Next layer" },
  refill: { now: "Refill the pen", next: "Refill" },
  paper: { now: "Change the paper", next: "Next sheet" },
  profile: { now: "Waiting", next: "Next stop" },
};

/** @type {(label: string, run: Action["run"]) => Action} */
const play = (label, run) => ({ label, run, icon: "play", moves: true });

/** @type {(plotter: Plotter) => Action} */
const stop = ({ stopping }) => ({
  label: stopping ? "Stop at once" : "Stop",
  run: () => command("stop"),
  icon: "stop",
});

/** @type {(plotter: Plotter) => Action} */
const penToggle = ({ pen_down }) => ({
  label: pen_down ? "Lift pen" : "Lower pen",
  run: () => actions.movePen(!pen_down),
  moves: true,
});

/** @type {(reached: Progress) => Action | false} */
const goBack = (reached) =>
  reached.stroke + reached.along_mm > 0 && {
    label: "Go back",
    run: store.current && (() => actions.goBack(reached)),
  };

/** @type {(label: string, run: () => unknown) => Action} Connect, until it can be done. */
function whenConnected(label, run) {
  const phase = store.state?.plotter.phase;
  if (phase !== "disconnected") return play(label, phase === "idle" && store.ready && run);
  return { label: "Connect", run: plotterStore.port !== "" && (() => actions.connect()) };
}

/** @param {Progress} progress */
const howFar = (progress) => [
  sheetOf(progress),
  `${percent(progress.fraction)} drawn`,
  `${roughly(progress.seconds_left)} left`,
];

/** @type {(plotter: Plotter, progress: Progress) => Status} */
function running(plotter, progress) {
  const { countdown, phase, stopping } = plotter;
  const { next_wait: next, seconds_left } = progress;
  const doing = plotterStore.machine?.has_knife ? "Cutting" : `Plotting with ${progress.pen_name}`;
  const braking = phase === "braking" && (stopping ? "Stopping…" : "Pausing…");
  return {
    headline: braking || countdown?.message.replace(/\.$/, "") || doing,
    details: [
      countdown && `Goes on by itself in ${roughly(countdown.seconds)}`,
      !countdown && next && `${WAITS[next.reason].next} in ${roughly(next.seconds)}`,
      ...howFar(progress),
      !next && seconds_left > 600 && `done at ${timeOfDay(seconds_left)}`,
    ],
    main: { label: "Pause", run: () => command("pause"), icon: "pause" },
    others: [stop(plotter)],
    tone: countsDownToSheet(plotter) ? "waiting" : "busy",
    color: progress.color,
    fraction: progress.fraction,
    note: countsDownToSheet(plotter) ? WAITS.paper.now : percent(progress.fraction),
  };
}

/** @type {(plotter: Plotter, progress: Progress, wait: Plotter["wait"] & {}) => Status} */
function waiting(plotter, progress, { reason, pen_may_move }) {
  const isForPen = reason === "pen" || reason === "refill" || reason === "paper";
  return {
    // The swatch shows the colour better than its code does.
    headline: plotter.message.replace(` (${progress.color})`, "").replace(/\.$/, ""),
    details: howFar(progress),
    main: play("Continue", () => command("continue")),
    others: [stop(plotter), isForPen ? pen_may_move && penToggle(plotter) : goBack(progress)],
    tone: "waiting",
    color: isForPen ? progress.color : undefined,
    fraction: progress.fraction,
    note: WAITS[reason].now,
  };
}

/** @type {(state: State, plot: import("./plotter_api.js").Stopped) => Status} */
function stopped({ drawing, plotter }, plot) {
  const { origin_task, fraction, color } = plot;
  const forget = { label: "Start over", run: () => actions.forget(plot.id, drawing.name) };
  /** @type {Status} */
  const status = {
    headline: `${drawing.name} is unfinished`,
    details: [...howFar(plot), `${plot.pen_name} pen`],
    main: whenConnected("Resume", () => actions.resume(plot)),
    others: [forget, goBack(plot)],
    tone: plotter.problem ? "problem" : "waiting",
    color,
    fraction,
    note: "Stopped",
  };
  if (!origin_task || plotter.phase === "disconnected") return status;
  return {
    ...status,
    headline: "The plotter has lost its position",
    details: [plainly(origin_task)],
    main: whenConnected("It is there", () => actions.resume(plot)),
    others: [{ label: "Motors off", run: () => move("motors-off") }],
    color: undefined,
  };
}

/** @type {(plotter: Plotter, back: typeof plotterStore.goingBack & {}) => Status} */
function goingBack(plotter, { back_mm, pen_name, color }) {
  const plot = plotter.stopped;
  return {
    headline: `Put in a good ${pen_name} pen`,
    details: [`The last ${formatLength(back_mm)} of line will be drawn again`],
    main: whenConnected("Resume", () => (plot ? actions.resume(plot) : actions.begin("start"))),
    others: [
      { label: "Cancel", run: actions.stayPut },
      plotter.phase !== "disconnected" && penToggle(plotter),
    ],
    tone: "waiting",
    color,
    note: WAITS.pen.now,
  };
}

/** @type {(state: State, end: Progress) => Status} */
const finished = ({ drawing }, end) => ({
  headline: `${drawing.name} is finished`,
  details: ["The pen is up."],
  main: whenConnected("Plot again", () => actions.begin("start")),
  others: [goBack(end)],
  tone: "good",
  fraction: 1,
  note: "Finished",
});

/** @type {(plot: import("./plotter_api.js").Unfinished) => Status} */
const leftOver = (plot) => ({
  headline: `${plot.name} is unfinished`,
  details: [...howFar(plot), `stopped ${ago(plot.seconds_ago)}`],
  main: { label: "Show it", run: () => actions.review(plot) },
  others: [{ label: "Forget it", run: () => actions.forget(plot.id, plot.name) }],
  tone: "waiting",
  fraction: plot.fraction,
});

/** @type {(state: State) => Status} */
function disconnected({ drawing, plotter }) {
  const { port } = plotterStore;
  if (drawing.machine) {
    return {
      headline: "Not connected",
      details: [port && `${drawing.machine} on ${portName(port)}`],
      main: whenConnected("Start", () => {}),
      others: [{ label: "Change", run: () => showPanel("machine") }],
      tone: plotter.problem ? "problem" : undefined,
    };
  }
  return {
    headline: "No plotter is set up yet",
    details: ["It takes a few minutes, a pen and a sheet of paper."],
    main: { label: "Set up a plotter", run: () => openSetup() },
    others: [store.ready && { label: "Simulate", run: () => actions.connect(SIMULATOR) }],
  };
}

/** @type {(state: State) => Status} */
function connected({ drawing, plotter }) {
  const where = `${plotter.machine} on ${portName(plotter.port)}`;
  if (!drawing.name && !store.changing) {
    const main = { label: "Open a drawing", run: askForFile };
    return { headline: "Connected", details: [where], main, tone: "good" };
  }
  const main = whenConnected("Start", () => actions.begin("start"));
  const frame = { label: "Trace outline", run: main.run && (() => actions.begin("frame")) };
  const status = { details: [where], main, others: [{ ...frame, moves: true }] };
  const summary = store.preview?.summary;
  if (!store.current) return { ...status, headline: "Preparing the drawing…" };
  if (!summary) return { ...status, headline: "This drawing cannot be plotted", tone: "problem" };
  if (!summary.fits) return { ...status, headline: "The drawing does not fit", tone: "problem" };
  const has_knife = plotterStore.machine?.has_knife;
  const rackTask = store.preview?.rack_task;
  const pen = has_knife || rackTask ? null : summary.pen_list[0];
  return {
    ...status,
    headline: pen ? `Ready: put in the ${pen.name} pen` : `Ready to ${has_knife ? "cut" : "plot"}`,
    details: [rackTask, `Takes ${roughly(summary.seconds)}`, where],
    tone: "good",
    color: pen?.color,
  };
}

/** @type {(headline: string, plotter: Plotter) => Status} */
const busy = (headline, plotter) => ({
  headline,
  details: [],
  main: play(plotter.stopped ? "Resume" : "Start", false),
  others: [stop(plotter)],
  tone: "busy",
});

/** @type {(state: State) => Status} */
function ofPlotter(state) {
  const { drawing, plotter } = state;
  const { phase, progress, wait, stopped: plot } = plotter;
  if (progress) return wait ? waiting(plotter, progress, wait) : running(plotter, progress);
  if (phase === "connecting") return busy(`Connecting to ${portName(plotter.port)}…`, plotter);
  if (phase === "moving") return busy("Moving…", plotter);
  if (phase === "setting-up") return busy("Setting up…", plotter);
  // A trial on the simulator must not stand in the way of the setup.
  const wasTrial = !drawing.machine && plotter.port === SIMULATOR;
  if (phase === "disconnected" && wasTrial) return disconnected(state);
  if (plotterStore.goingBack && !plot?.origin_task) {
    return goingBack(plotter, plotterStore.goingBack);
  }
  if (plot) return stopped(state, plot);
  if (plotter.finished) return finished(state, plotter.finished);
  const [latest] = plotterStore.unfinished;
  if (latest && !drawing.name && !store.changing) return leftOver(latest);
  return phase === "disconnected" ? disconnected(state) : connected(state);
}

/** @type {Action} */
const NO_ACTION = { label: "", run: false };

/** @type {(silence: import("./api.js").Problem, plotter?: Plotter) => Status} */
export const outOfContact = ({ error, remedy }, plotter) => ({
  headline: error.startsWith("plotline") ? error : capitalised(error),
  details: [plainly(remedy)],
  main: NO_ACTION,
  others: [plotter?.progress && stop(plotter)],
  tone: "problem",
  note: "No contact",
});

/** @type {(state: State) => Status} */
export function statusOf(state) {
  if (store.silence) return outOfContact(store.silence, state.plotter);
  const status = ofPlotter(state);
  if (!plotterStore.picking) return status;
  return {
    ...status,
    headline: "Where did the ink give out?",
    details: [],
    main: NO_ACTION,
    others: [store.plotting && stop(state.plotter)],
    color: undefined,
  };
}
