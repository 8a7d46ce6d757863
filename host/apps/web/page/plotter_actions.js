// What the buttons do that take more than one command.

import { button } from "./controls.js";
import { confirmAction, openDialog } from "./dialog.js";
import { element, make } from "./dom.js";
import { SIMULATOR, command, move, plotterStore, until } from "./plotter_store.js";
import { pickOnInk } from "./stage.js";
import { notify, store } from "./store.js";
import { plainly } from "./wording.js";

export function connect(port = plotterStore.port) {
  plotterStore.chosenPort = port;
  const speed = port === SIMULATOR ? plotterStore.simulatorSpeed : undefined;
  return command("connect", { port, speed });
}

/**
 * @param {string} warning
 * @returns {Promise<"origin" | "away" | null>} Where the user says that the carriage is.
 */
async function askWhereCarriageIs(warning) {
  const dialog = openDialog("Where is the carriage?");
  /** @type {"origin" | "away" | null} */
  let place = null;
  const answer = (/** @type {typeof place} */ given) => () => {
    place = given;
    dialog.close();
  };
  const advice = "If you have pushed it by hand, the machine is wrong, and would run off its bed.";
  dialog.body.append(make("p", "", `${plainly(warning)} ${advice}`));
  dialog.actions.append(
    button("I pushed it to the origin", answer("origin")),
    button("I have not moved it", answer("away")),
  );
  await dialog.closed;
  return place;
}

/**
 * Plots or frames the drawing in view. A carriage away from the origin is asked about first.
 * @param {"start" | "frame"} route
 */
export async function begin(route) {
  const from = plotterStore.goingBack?.to;
  plotterStore.goingBack = null;
  const shown = { instance: store.preview?.instance, revision: store.preview?.revision, from };
  // After a Stop, the server learns where the carriage is only when it is next asked to move.
  if (!store.state?.plotter.origin_warning) {
    if (!(await command(route, { ...shown, check_origin: true }))) return;
    const ended = ["idle", "disconnected"];
    const { plotter } = await until((state) => ended.includes(state.plotter.phase));
    if (!plotter.problem) return;
  }
  const warning = store.state?.plotter.origin_warning;
  const place = warning && (await askWhereCarriageIs(warning));
  if (!place || (place === "origin" && !(await move("home", { here: true })))) return;
  await command(route, shown);
}

/** @param {import("./plotter_api.js").Stopped} plot */
export async function resume({ id, origin_task }) {
  const back = plotterStore.goingBack;
  plotterStore.goingBack = null;
  const taken = await command("resume", { id, at_origin: origin_task !== null, from: back?.to });
  const { plotter } = await until(() => !taken || !store.plotting);
  // If it has not even begun, the place that was chosen holds for the next try.
  if (!taken || plotter.stopped?.origin_task) plotterStore.goingBack ??= back;
}

/**
 * Puts an unfinished plot in the preview, and connects. Neither moves anything.
 * @param {import("./plotter_api.js").Unfinished} plot
 */
export async function review({ id }) {
  const { port } = plotterStore;
  if (!(await command("review", { id, port }))) return;
  if (store.state?.plotter.phase === "disconnected") await connect(port);
}

/**
 * @param {string} id
 * @param {string} name
 */
export async function forget(id, name) {
  const consequence = `${name} can then only be plotted again from its beginning.`;
  if (!(await confirmAction("Forget how far it got?", consequence, "Forget it"))) return;
  await command("discard", { id, port: plotterStore.port });
}

/**
 * @param {import("./api.js").Preview} preview
 * @param {number} stroke
 */
function penAt({ passes, summary }, stroke) {
  let end = 0;
  const { color } = passes.find(({ strokes }) => (end += strokes) > stroke) ?? passes[0];
  return { color, pen_name: summary.pen_list.find((pen) => pen.color === color)?.name ?? color };
}

/**
 * Lets the user point at where the ink gave out. The plot then goes on from there.
 * @param {import("./plotter_api.js").Progress} reached
 */
export async function goBack(reached) {
  store.chosenSheet = reached.sheet;
  notify();
  await until(() => !store.preview || store.preview.sheet_index === store.sheet);
  const { preview } = store;
  if (!preview) return;
  const end = { stroke: reached.stroke, along: reached.along_mm };
  plotterStore.picking = true;
  element("main").classList.add("folded");
  const pick = await pickOnInk(end, "Point at the last good ink.");
  plotterStore.picking = false;
  element("status").focus();
  if (pick && pick.stroke < preview.strokes.length && store.preview === preview) {
    if (store.plotting && (await command("stop"))) await until(() => !store.plotting);
    const to = { sheet: reached.sheet, stroke: pick.stroke, along_mm: pick.along };
    plotterStore.goingBack = { to, back_mm: pick.back_mm, ...penAt(preview, pick.stroke) };
  }
  notify();
}

export function stayPut() {
  plotterStore.goingBack = null;
  notify();
}

/**
 * Lowers or lifts the pen. A machine that is at rest may still have other heights than the page.
 * @param {boolean} down
 * @param {Partial<Record<"speed" | "pen_up" | "pen_down", number>>} [changed]
 */
export function movePen(down, changed = {}) {
  const { machine } = plotterStore;
  const values = {
    "motion.draw_speed": changed.speed ?? machine?.speed.value,
    "pen.up": changed.pen_up ?? machine?.pen_up?.value,
    "pen.down": changed.pen_down ?? machine?.pen_down?.value,
  };
  const set = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${value}`,
  );
  const isAsItWas = store.plotting && Object.keys(changed).length === 0;
  return move("pen", { down, set: isAsItWas ? [] : set });
}
