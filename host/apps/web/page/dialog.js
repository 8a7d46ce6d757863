// Modal dialogs. The browser keeps the focus inside, closes on Escape, and gives the focus back.

import { button, iconButton } from "./controls.js";
import { make } from "./dom.js";

let dialogCount = 0;

/**
 * Opens an empty dialog, for the caller to fill. It leaves the document when it closes.
 * @param {string} title
 */
export function openDialog(title) {
  const heading = make("h2", { id: `dialog-${++dialogCount}`, className: "grow" }, title);
  const body = make("div", "stack");
  const actions = make("div", "row actions");
  const root = make("dialog", { "aria-labelledby": heading.id });
  const close = () => root.close();
  root.append(make("div", "row heading", heading, iconButton("close", "Close", close)));
  root.append(body, actions);
  /** @type {Promise<void>} */
  const closed = new Promise((resolve) => root.addEventListener("close", () => resolve()));
  void closed.then(() => root.remove());
  document.body.append(root);
  root.showModal();
  return { root, heading, body, actions, close, closed };
}

/**
 * Asks before something that cannot be undone.
 * @param {string} question
 * @param {string} consequence
 * @param {string} action The label of the button that says yes.
 */
export async function confirmAction(question, consequence, action) {
  const dialog = openDialog(question);
  let agreed = false;
  const agree = () => {
    agreed = true;
    dialog.close();
  };
  const cancel = button("Cancel", dialog.close);
  dialog.body.append(make("p", "", consequence));
  dialog.actions.append(cancel, button(action, agree, { className: "primary" }));
  cancel.focus();
  await dialog.closed;
  return agreed;
}
