// The drawing's name, undo, and the button that opens another.

import { history, redo, undo } from "./changes.js";
import { button, iconButton } from "./controls.js";
import { element, make, setText } from "./dom.js";
import { setTitle } from "./frame.js";
import { askForFile } from "./opening.js";
import { store, subscribe } from "./store.js";

/** @param {KeyboardEvent} event */
function undoByKey(event) {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  // A text field has an undo of its own.
  if ((key !== "z" && key !== "y") || document.querySelector("input:read-write:focus, dialog"))
    return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}

export function mountHeader() {
  const name = make("span", { id: "file-name", className: "clipped" });
  const open = button("Open", askForFile, { id: "open", icon: "open" });
  const back = iconButton("undo", "Undo", undo, { id: "undo" });
  const forth = iconButton("redo", "Redo", redo, { id: "redo" });
  element("header").append(name, back, forth, open);
  addEventListener("keydown", undoByKey);
  subscribe(({ drawing }) => {
    if (store.current) setText(name, drawing.name);
    setTitle({ name: drawing.name });
    open.disabled = store.plotting;
    back.disabled = store.plotting || history.past.length === 0;
    forth.disabled = store.plotting || history.future.length === 0;
  });
}
