// The drawing's name, and the ways to open another.

import { history, openFile, redo, undo } from "./changes.js";
import { button, iconButton } from "./controls.js";
import { element, make, setText } from "./dom.js";
import { setTitle } from "./frame.js";
import { store, subscribe } from "./store.js";

export function mountHeader() {
  const file = make("input", { id: "file", type: "file", hidden: true });
  const name = make("span", { id: "file-name", className: "clipped" });
  const open = button("Open", () => file.click(), { id: "open", icon: "open" });
  const [back, forth] = [iconButton("undo", "Undo", undo), iconButton("redo", "Redo", redo)];
  element("header").append(name, file, back, forth, open);
  file.addEventListener("change", () => {
    if (file.files?.[0]) void openFile(file.files[0]);
    file.value = "";
  });
  subscribe(({ drawing }) => {
    if (store.current) setText(name, drawing.name);
    setTitle({ name: drawing.name });
    open.disabled = store.plotting;
    back.disabled = history.past.length === 0;
    forth.disabled = history.future.length === 0;
  });
}
