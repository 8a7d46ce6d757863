// The ways to open a drawing, and what shows while there is none or one is on its way.

import { cancelChanges, openFile } from "./changes.js";
import { button } from "./controls.js";
import { element, make, setText } from "./dom.js";
import { icon } from "./icons.js";
import { store, subscribe } from "./store.js";

const chooser = make("input", { id: "file", type: "file", hidden: true });

export const askForFile = () => chooser.click();

/** @param {File | undefined} file */
function open(file) {
  if (file && !store.plotting) void openFile(file);
}

function takeDrops() {
  const showTarget = (/** @type {boolean} */ on) => document.body.classList.toggle("dropping", on);
  addEventListener("dragover", (event) => {
    event.preventDefault();
    showTarget(!store.plotting && Boolean(event.dataTransfer?.types.includes("Files")));
  });
  addEventListener("dragleave", () => showTarget(false));
  addEventListener("drop", (event) => {
    event.preventDefault();
    showTarget(false);
    open(event.dataTransfer?.files[0]);
  });
}

export function mountOpening() {
  const formats = make("p", "quiet");
  const invitation = make(
    "div",
    { id: "invitation", hidden: true },
    icon("open"),
    make("h2", "", "Drop a drawing here"),
    formats,
    button("Choose a file", askForFile, { className: "primary" }),
  );
  const doing = make("span", { className: "clipped", role: "status" });
  const cancel = button("Cancel", cancelChanges, { id: "cancel" });
  const preparing = make("div", { id: "preparing", hidden: true }, doing, cancel);
  element("bench").append(invitation, preparing, chooser);

  chooser.addEventListener("change", () => {
    open(chooser.files?.[0]);
    chooser.value = "";
  });
  takeDrops();
  subscribe(({ drawing }) => {
    invitation.hidden = Boolean(store.preview) || !store.current;
    preparing.hidden = !store.changing;
    setText(doing, `Preparing ${drawing.preparing || "the drawing"}…`);
    if (!store.choices) return;
    const anyOf = new Intl.ListFormat("en-GB", { type: "disjunction" });
    setText(formats, anyOf.format(Object.values(store.choices.inputs)));
    chooser.accept = store.choices.extensions.map((extension) => `.${extension}`).join();
  });
}
