// What the API says of the plotter, its plots and its setup: see docs/reference/web-api.md.

/**
 * @typedef {"paused" | "pen" | "layer" | "refill" | "paper" | "profile"} Reason
 * @typedef {{ reason: Reason, seconds: number, pen_name: string, color: string }} NextWait
 * @typedef {{ fraction: number, seconds_left: number, sheet: number, sheets: number,
 *   stroke: number, along_mm: number, pen: string, pen_name: string, color: string,
 *   next_wait: NextWait | null }} Progress
 * @typedef {Progress & { id: string, origin_task: string | null }} Stopped
 * @typedef {Progress & { id: string, name: string, machine: string, port: string,
 *   port_has_gone: boolean, seconds_ago: number }} Unfinished
 * @typedef {{ phase: string, port: string, machine: string, controller: string,
 *   position: number[] | null, pen_down: boolean, message: string,
 *   problem: import("./api.js").Problem | null, warnings: string[],
 *   origin_warning: string | null, stopping: boolean, finished: Progress | null,
 *   progress: Progress | null, wait: { reason: Reason, pen_may_move: boolean } | null,
 *   countdown: { message: string, seconds: number } | null, stopped: Stopped | null }} Plotter
 * @typedef {{ value: number, lowest: number, highest: number, step: number, unit: string }} Range
 * @typedef {Range & { saved: number }} Dial
 * @typedef {{ name: string, description: string, size_mm: number[], pen_slots: number,
 *   has_knife: boolean, speed: Dial, pen_up: Dial | null, pen_down: Dial | null }} Machine
 * @typedef {{ name: string, color: string, width_mm: number }} Pen
 * @typedef {Range & { serial: number, id: string, kind: "choice" | "number" | "height" | "name",
 *   text: string, movement: string, problem: string, suggested: string,
 *   choices: { id: string, label: string }[] }} Question
 * @typedef {{ text?: string, number?: number, adjusting?: boolean }} Answer
 * @typedef {{ step: string, question: Question | null, news: string[],
 *   saved: { machine: string, size_mm: number[] } | null }} Setup
 */

export {};
