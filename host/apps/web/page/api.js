// Version 1 of the server's API, as docs/reference/web-api.md describes it.

/**
 * @typedef {{ error: string, remedy: string }} Problem
 * @typedef {{ name: string, value: string }} Option
 * @typedef {{ action: string, options: Option[] }} Suggestion
 * @typedef {{ revision: number, name: string, machine: string, options: Option[],
 *   command: string, problem: Problem | null, preparing: string | null,
 *   suggestions: Suggestion[], next_options: Option[] | null }} Drawing
 * @typedef {{ instance: string, drawing: Drawing, plotter: import("./plotter_api.js").Plotter,
 *   setup: import("./plotter_api.js").Setup }} State
 * @typedef {{ name: string, value: string, choices: { name: string, label: string }[],
 *   row: string, label: string, placeholder: string }} OptionSpec
 * @typedef {{ machines: { name: string, formats: string[] }[], ports: string[],
 *   options: OptionSpec[], extensions: string[], papers: string[],
 *   inputs: Record<string, string>, downloads: Record<string, string>,
 *   port_products: Record<string, string> }} Choices
 * @typedef {{ name: string, machine: string, size_mm: number[], sheet_mm: number[],
 *   draw_mm: number, strokes: number, seconds: number, fits: boolean, page_count: number,
 *   sheet_count: number,
 *   pen_list: { name: string, color: string, draw_mm: number }[] }} Summary
 * @typedef {{ page_mm: number[], page_centre: number[], scale: number, rotate: number,
 *   mirror: boolean, margin: number, offset: number[], sheet_offset: number[], anchor: number[],
 *   inwards: number[], one_sheet: boolean }} Placing
 * @typedef {{ name: string, color: string, width_mm: number, plotted: boolean, seconds: number,
 *   layers: string[] }} PenUse
 * @typedef {{ text: string, suggestions: Suggestion[] }} Warning
 * @typedef {{ instance: string, revision: number, summary: Summary, bed: number[],
 *   sheet: number[], origin: number[], paper: string, strokes: number[][], stroke_ends: number[],
 *   sheet_index: number, ink: number[],
 *   layout: { name: string, frame: number[], map: number[], seconds: number }[],
 *   reach: number[], placing: Placing | null, pens: PenUse[], warnings: Warning[],
 *   layers: { name: string, plotted: boolean, empty: boolean, parent: number | null }[],
 *   rack_task: string | null,
 *   passes: { color: string, width_mm: number, strokes: number }[] }} Preview
 */

// The token comes in the address's fragment, which is never sent, and is then put out of sight.
const offered = new URLSearchParams(location.hash.slice(1)).get("token");
if (offered) {
  localStorage.setItem("token", offered);
  history.replaceState(null, "", location.pathname);
}

/** What a request throws. */
export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.error);
    this.problem = problem;
  }
}

/**
 * @param {unknown} error
 * @returns {Problem}
 */
export const problemOf = (error) =>
  error instanceof Refusal ? error.problem : { error: String(error), remedy: "" };

// A browser opens six connections to a server for all its tabs, and then queues. It counts those
// without credentials apart, so the requests that can be slow go without, and never hold up a Stop.
const SLOW_ROUTES = /^(drawing|preview|download|choices|unfinished|review|discard)/;

/**
 * @param {string} route
 * @param {BodyInit} [body] Makes it a POST.
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>}
 */
export async function request(route, body, signal) {
  const response = await fetch(`api/v1/${route}`, {
    method: body === undefined ? "GET" : "POST",
    headers: { Authorization: `Bearer ${localStorage.getItem("token") ?? ""}` },
    credentials: SLOW_ROUTES.test(route) ? "omit" : "same-origin",
    body,
    signal,
  }).catch(() => {
    throw new Refusal({ error: "plotline does not answer", remedy: "is it still running?" });
  });
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

/** @returns {Promise<State>} */
export const getState = async () => (await request("state")).json();

/** @returns {Promise<Choices>} */
export const getChoices = async () => (await request("choices")).json();

/** @type {(sheet: number) => Promise<Preview>} */
export const getPreview = async (sheet) => (await request(`preview?sheet=${sheet}`)).json();

/**
 * @param {string} route
 * @param {object} [body]
 */
export const send = (route, body = {}) => request(route, JSON.stringify(body));

/**
 * Resolves once the server has the file. The state says when it is prepared.
 * @param {File} file
 * @param {AbortSignal} signal
 */
export const upload = (file, signal) =>
  request(`drawing?wait=false&keep=false&name=${encodeURIComponent(file.name)}`, file, signal);
