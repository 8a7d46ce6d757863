// A slider for a speed or a pen's height, with a button at each end for single steps.

import { iconButton } from "./controls.js";
import { make, setText } from "./dom.js";

/** @typedef {import("./plotter_api.js").Range} Range */

/** A Z axis pushes as hard as it is told to, so one press on the track must not send it far. */
const Z_REACH_STEPS = 25;

let sliderCount = 0;

/** Further right is faster or higher, whichever way the machine's own numbers run. */
export class Slider {
  /** @type {Range} */
  #range = { value: 0, lowest: 0, highest: 0, step: 1, unit: "" };
  /** The value at the track's zero, which counts in steps. */
  #anchor = NaN;
  #figure = make("span", { className: "figures", "aria-hidden": "true" });
  #buttons;

  /**
   * @param {string} label
   * @param {[string, string]} ways What its two buttons do, such as "Lower" and "Higher".
   * @param {(value: number, isSettled: boolean) => void} onMove Not settled in mid-drag.
   */
  constructor(label, [less, more], onMove) {
    const input = make("input", {
      id: `slider-${++sliderCount}`,
      type: "range",
      className: "grow",
    });
    const report = (/** @type {boolean} */ isSettled) => {
      this.#showValue(this.#valueAt(input.valueAsNumber));
      onMove(this.value, isSettled);
      if (isSettled && this.#isShortOfRange()) this.#centre();
    };
    const nudge = (/** @type {number} */ steps) => () => {
      input.valueAsNumber += steps;
      report(true);
    };
    input.addEventListener("input", () => report(false));
    input.addEventListener("change", () => report(true));
    this.input = input;
    this.#buttons = [
      iconButton("minus", `${label}: ${less}`, nudge(-1), { className: "icon-only" }),
      iconButton("plus", `${label}: ${more}`, nudge(1), { className: "icon-only" }),
    ];
    this.root = make(
      "div",
      "slider",
      make("label", { htmlFor: input.id }, label),
      this.#figure,
      make("div", "row", this.#buttons[0], input, this.#buttons[1]),
    );
  }

  get value() {
    return this.#range.value;
  }

  /** @param {boolean} disabled */
  set disabled(disabled) {
    for (const control of [this.input, ...this.#buttons]) control.disabled = disabled;
  }

  /** @param {Range} range */
  show({ value, lowest, highest, step, unit }) {
    const range = { value, lowest, highest, step, unit };
    if (JSON.stringify(range) === JSON.stringify(this.#range) && !isNaN(this.#anchor)) return;
    this.#range = range;
    this.#centre();
  }

  #centre() {
    const { value, lowest, highest, step, unit } = this.#range;
    const reach = unit === "mm" ? Z_REACH_STEPS : Infinity;
    const ends = [lowest, highest].map((end) => (end - value) / step);
    this.#anchor = value;
    this.input.min = String(Math.max(-reach, Math.ceil(Math.min(...ends) - 1e-6)));
    this.input.max = String(Math.min(reach, Math.floor(Math.max(...ends) + 1e-6)));
    this.input.value = "0";
    this.#showValue(value);
  }

  #isShortOfRange() {
    return this.#range.unit === "mm" && Math.abs(this.input.valueAsNumber) === Z_REACH_STEPS;
  }

  /** @param {number} steps */
  #valueAt(steps) {
    const { lowest, highest, step } = this.#range;
    const value = Math.round((this.#anchor + steps * step) * 1000) / 1000;
    return Math.min(highest, Math.max(lowest, value));
  }

  /** @param {number} value */
  #showValue(value) {
    const { unit } = this.#range;
    this.#range.value = value;
    const text = `${Math.round(value * 100) / 100}${unit && unit !== "%" ? " " : ""}${unit}`;
    setText(this.#figure, text);
    this.input.setAttribute("aria-valuetext", text);
  }
}
