// Asks which pen should draw a layer, or another pen's lines.

import { request } from "./api.js";
import { button, field, swatch } from "./controls.js";
import { openDialog } from "./dialog.js";
import { make } from "./dom.js";
import { capitalised } from "./wording.js";

/** @typedef {{ name: string, color: string, value: string }} Offer `value` is for the option. */

/**
 * @param {string} what
 * @param {Offer[]} inUse The pens of the drawing.
 * @param {boolean} given It has been given a pen before, which can be taken back.
 * @returns {Promise<string | null>} "" for its own pen, and null for no change.
 */
export async function askForPen(what, inUse, given) {
  /** @type {{ name: string, color: string }[]} */
  const owned = await request("pen-set").then(
    (reply) => reply.json(),
    () => [],
  );
  const dialog = openDialog(`Draw ${what} with`);
  /** @type {string | null} */
  let answer = null;
  const take = (/** @type {string} */ value) => {
    answer = value;
    dialog.close();
  };
  const penButton = (/** @type {Offer} */ { name, color, value }) => {
    const made = button(capitalised(name), () => take(value), { "data-pen": name });
    made.prepend(swatch(color));
    return made;
  };
  const group = (/** @type {string} */ title, /** @type {Offer[]} */ pens) =>
    pens.length > 0
      ? [make("h3", "", title), make("div", "columns pen-offers", ...pens.map(penButton))]
      : [];
  const unowned = inUse.filter((pen) => !owned.some(({ name }) => name === pen.name));
  const color = make("input", { type: "color", value: "#1d5bc7" });
  dialog.body.append(
    ...group(
      "Your pens",
      owned.map((pen) => ({ ...pen, value: pen.name })),
    ),
    ...group("In this drawing", unowned),
    make(
      "div",
      "columns",
      field("Another colour", color),
      button("Use this colour", () => take(color.value)),
    ),
  );
  if (given) dialog.actions.append(button("Its own pen", () => take(""), { id: "own-pen" }));
  await dialog.closed;
  return answer;
}
