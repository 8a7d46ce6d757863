// The pens that the user owns, which config.toml keeps.

import { button, disclosure, field, iconButton, swatch } from "./controls.js";
import { confirmAction } from "./dialog.js";
import { make, setChildren, setText } from "./dom.js";
import { command, plotterStore } from "./plotter_store.js";
import { store, subscribe } from "./store.js";

/**
 * @param {import("./plotter_api.js").Pen} pen
 * @param {HTMLElement} heir Takes the keyboard once the pen has gone.
 */
function row({ name, color, width_mm }, heir) {
  const remove = async () => {
    const consequence = "Any speed, heights or slot of its own go with it.";
    if (!(await confirmAction(`Remove ${name}?`, consequence, "Remove it"))) return;
    if (await command("remove-pen", { name })) heir.focus();
  };
  return make(
    "li",
    "row end",
    swatch(color),
    make("span", "grow clipped", name),
    make("span", "quiet figures", `${width_mm} mm`),
    iconButton("close", `Remove ${name}`, remove),
  );
}

function newPenForm() {
  const color = make("input", { id: "pen-color", type: "color", value: "#1d5bc7" });
  const name = make("input", {
    id: "pen-name",
    required: true,
    maxLength: 60,
    autocomplete: "off",
  });
  const width = make("input", {
    ...{ id: "pen-width", type: "number", required: true },
    ...{ min: 0.01, max: 100, step: "any", value: 0.3 },
  });
  const form = make(
    "form",
    { id: "new-pen", "aria-label": "A new pen" },
    field("Colour", color),
    field("Name", name),
    field("Width", width, "mm"),
    button("Add this pen", () => {}, { id: "add-pen", type: "submit", icon: "plus" }),
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const pen = { name: name.value.trim(), color: color.value, width_mm: width.valueAsNumber };
    const isAdded = await command("add-pen", pen);
    if (isAdded && name.value.trim() === pen.name) name.value = "";
  });
  return form;
}

export function penSetSection() {
  const list = make("ul", { id: "pen-set" });
  const hint = make(
    "p",
    { className: "hint", tabIndex: -1 },
    "List the pens that you own, and each colour of a drawing goes to the nearest of them.",
  );
  const all = make("fieldset", { className: "stack", "aria-label": "Your pens" });
  all.append(hint, list, newPenForm());
  const { root, note } = disclosure("Your pens", all);
  root.id = "your-pens";
  subscribe(() => {
    const pens = plotterStore.penSet;
    all.disabled = store.plotting;
    setText(note, pens.length === 0 ? "none listed" : pens.map(({ name }) => name).join(", "));
    setChildren(list, pens, () => pens.map((pen) => row(pen, hint)));
  });
  return root;
}
