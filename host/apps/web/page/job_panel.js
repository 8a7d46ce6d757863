// The job's figures, the options that few drawings need, and the job as a file or a command line.

import { request } from "./api.js";
import { choose, valueOf } from "./changes.js";
import { button, disclosure, iconButton, section } from "./controls.js";
import { make, setChildren, setText } from "./dom.js";
import { formatDuration, formatLength, formatSize } from "./format.js";
import { panel } from "./frame.js";
import { optionSection } from "./option_fields.js";
import { act, store, subscribe } from "./store.js";

/** By the rows that the server's table of options names. */
const SECTIONS = { copies: "Copies", tiles: "Poster", fills: "Fills", text: "Text" };
const ELSEWHERE = ["own", "none", "placing", "pens", "pages"];

/** @param {import("./api.js").Summary} summary */
const figuresOf = (summary) => [
  ["duration", "Time", formatDuration(summary.seconds)],
  ["length", "Line", formatLength(summary.draw_mm)],
  ["size", "Size", formatSize(summary.size_mm)],
  ["sheet", "Sheet", formatSize(summary.sheet_mm)],
];

function figures() {
  const list = make("dl", { id: "figures", className: "section columns" });
  subscribe(() => {
    list.hidden = !store.preview;
    setChildren(list, store.preview ? figuresOf(store.preview.summary) : [], (all) =>
      all.map(([id, name, value]) =>
        make("div", "", make("dt", "hint", name), make("dd", { id, className: "figures" }, value)),
      ),
    );
  });
  return list;
}

function pages() {
  const page = () => Number(valueOf("page") ?? 1);
  const turn = (/** @type {number} */ way) => choose({ page: String(page() + way) });
  const [back, forth] = [
    iconButton("back", "Previous page", () => turn(-1)),
    iconButton("forward", "Next page", () => turn(1), { id: "next-page" }),
  ];
  const label = make("h2", { id: "page-number", className: "grow", "aria-live": "polite" });
  const root = make("div", "section", make("div", "row", label, back, forth));
  // An empty page has no preview, and must not be a dead end.
  let count = 1;
  subscribe(() => {
    count = store.preview?.summary.page_count ?? (valueOf("page") ? count : 1);
    root.hidden = count < 2;
    setText(label, `Page ${page()} of ${count}`);
    back.disabled = store.plotting || page() <= 1;
    forth.disabled = store.plotting || page() >= count;
  });
  return root;
}

/** @param {string} format */
async function download(format) {
  const name = store.state?.drawing.name.replace(/\.[^.]*$/, "");
  const href = URL.createObjectURL(await (await request(`download?format=${format}`)).blob());
  make("a", { href, download: `${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function downloads() {
  const row = make("fieldset", { className: "row", "aria-label": "Download" });
  subscribe(({ drawing }) => {
    const machine = store.choices?.machines.find(({ name }) => name === drawing.machine);
    const programs = Object.entries(store.choices?.downloads ?? {}).filter(
      ([format]) => machine?.formats.includes(format) ?? true,
    );
    row.disabled = !store.preview || !store.current;
    setChildren(row, [...programs, ["svg", "SVG"], ["png", "PNG"]], (formats) =>
      formats.map(([format, title]) =>
        button(title, () => act(() => download(format)), {
          icon: "download",
          "data-download": format,
        }),
      ),
    );
  });
  return section("Download", row);
}

function commandLine() {
  const code = make("code", { id: "command", className: "notice" });
  const copy = button(
    "Copy",
    () => {
      // The clipboard's own interface is withheld from a page that comes over a plain network.
      getSelection()?.selectAllChildren(code);
      document.execCommand("copy");
    },
    { icon: "copy" },
  );
  const { root } = disclosure("The same on the command line", code, make("div", "row", copy));
  subscribe(({ drawing }) => {
    root.hidden = !drawing.command;
    setText(code, drawing.command);
  });
  return root;
}

export function mountJobPanel() {
  panel("job").append(
    figures(),
    pages(),
    ...Object.entries(SECTIONS).map(([name, title]) => optionSection(title, (row) => row === name)),
    optionSection("Route", (row) => !(row in SECTIONS) && !ELSEWHERE.includes(row)),
    downloads(),
    commandLine(),
  );
}
