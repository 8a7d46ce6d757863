// Fields for the options that the server's table describes, and the sections that hold them.

import { choose, valueOf } from "./changes.js";
import { check, disclosure, field } from "./controls.js";
import { make, setChoices, setText } from "./dom.js";
import { sizeOf } from "./geometry.js";
import { sheetIsPage } from "./placing.js";
import { store, subscribe } from "./store.js";
import { capitalised } from "./wording.js";

/**
 * @typedef {import("./api.js").OptionSpec} OptionSpec
 * @typedef {{ root: HTMLElement, show: () => void }} Control
 */

/** @type {Record<string, string>} What a bare number means, by what an option takes. */
const UNITS = { DEG: "°", LEN: "mm" };

/**
 * A text field that shows a value, but leaves alone what is being typed or has been refused.
 * @param {object} properties
 * @param {() => string} read
 * @param {(text: string) => boolean | Promise<boolean>} write False if the text will not do.
 */
export function textInput(properties, read, write) {
  const input = make("input", { autocomplete: "off", spellcheck: false, ...properties });
  let typing = false;
  const show = () => {
    if (!typing && input.value !== read()) input.value = read();
  };
  const abandon = () => {
    typing = false;
    input.ariaInvalid = null;
    show();
  };
  input.addEventListener("input", () => (typing = true));
  input.addEventListener("change", async () => {
    const text = input.value;
    const taken = await write(text.trim());
    if (input.value !== text) return;
    if (taken || document.activeElement !== input) abandon();
    else input.ariaInvalid = "true";
  });
  input.addEventListener("blur", abandon);
  input.addEventListener("keydown", ({ key }) => key === "Escape" && abandon());
  return { input, show };
}

/**
 * What must change with a switch for it to make sense.
 * @type {(name: string, on: boolean) => import("./changes.js").Settings}
 */
function companions(name, on) {
  if (name !== "tile") return {};
  if (!on) return { overlap: null, marks: null, sheet: null, margin: null };
  const [width, height] = sizeOf(store.preview?.reach ?? [0, 0, 0, 0]);
  const paper = { paper: "a4", landscape: width > height };
  return { fit: null, offset: null, ...(sheetIsPage() && paper) };
}

/** @type {(spec: OptionSpec) => Control} */
function switchFor({ name, label }) {
  const box = make("input", { type: "checkbox", name });
  box.addEventListener("change", () =>
    choose({ ...companions(name, box.checked), [name]: box.checked }),
  );
  const root = check(label, box);
  root.classList.add("wide");
  return { root, show: () => (box.checked = valueOf(name) !== undefined) };
}

/** @type {(spec: OptionSpec) => Control} */
function menuFor({ name, label, choices }) {
  const menu = make("select", { name });
  // The first is the default, which needs no naming.
  setChoices(
    menu,
    choices.map((choice, i) => [i > 0 ? choice.name : "", capitalised(choice.label)]),
  );
  menu.addEventListener("change", () => choose({ [name]: menu.value }));
  const show = () => {
    const value = valueOf(name) ?? "";
    const wanted = value === choices[0].name ? "" : value;
    if (menu.value !== wanted) menu.value = wanted;
  };
  const root = field(label, menu);
  root.classList.add("wide");
  return { root, show };
}

/** @type {(spec: OptionSpec) => Control} */
function controlFor(spec) {
  const { name, value, label, placeholder, choices } = spec;
  if (!value) return switchFor(spec);
  if (!placeholder && choices.length > 0) return menuFor(spec);
  const list = choices.length > 0 ? `${name}-list` : undefined;
  const { input, show } = textInput(
    { name, placeholder: placeholder.replace(/ mm$/, ""), list },
    () => valueOf(name) ?? "",
    (text) => choose({ [name]: text }),
  );
  const root = field(label, input, UNITS[value]);
  if (list) root.append(make("datalist", { id: list }, ...choices.map((c) => new Option(c.name))));
  return { root, show };
}

/** @param {OptionSpec} spec */
function describeChoice({ name, label, choices }) {
  const value = valueOf(name);
  if (value === undefined) return [];
  return (
    choices.find((choice) => choice.name === value)?.label ??
    `${label.toLowerCase()} ${value}`.trim()
  );
}

/**
 * A closed section with a field for each option of some rows. Its heading tells what is chosen.
 * @param {string} title
 * @param {(row: string) => boolean} holds
 * @param {import("./dom.js").Child[]} first What stands before the fields.
 */
export function optionSection(title, holds, ...first) {
  const fields = make("fieldset", { className: "columns", "aria-label": title });
  const { root, note } = disclosure(title, ...first, fields);
  /** @type {Control[] | undefined} */
  let controls;
  subscribe(() => {
    const specs = store.choices?.options.filter(({ row }) => holds(row)) ?? [];
    root.hidden = specs.length === 0;
    if (root.hidden) return;
    if (!controls) {
      // Switches go last, so that the fields pair up.
      controls = [...specs].sort((a, b) => Number(!a.value) - Number(!b.value)).map(controlFor);
      fields.append(...controls.map((control) => control.root));
    }
    for (const { show } of controls) show();
    fields.disabled = store.plotting;
    setText(note, capitalised(specs.flatMap(describeChoice).join(", ")));
  });
  return root;
}
