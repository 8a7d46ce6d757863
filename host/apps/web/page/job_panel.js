// The job's figures, the options that few drawings need, and the job as a file or a command line.

import { request } from "./api.js";
import { choose, valueOf } from "./changes.js";
import { button, disclosure, field, iconButton, section } from "./controls.js";
import { make, setChildren, setText } from "./dom.js";
import { formatDuration, formatLength, formatSize } from "./format.js";
import { panel } from "./frame.js";
import { optionSection, textInput } from "./option_fields.js";
import { layoutSection } from "./sheets.js";
import { act, store, subscribe } from "./store.js";

/** The last section takes the options of any other row, so that a new one is never lost. */
const ROWS_ELSEWHERE = ["own", "none", "placing", "pens", "copies", "tiles", "fills", "text"];

/** @param {import("./api.js").Summary} summary */
const figuresOf = (summary) => [
  ["duration", "Time", formatDuration(summary.seconds)],
  ["length", "Line", formatLength(summary.draw_mm)],
  ["size", "Size", formatSize(summary.size_mm)],
  [
    "sheet",
    summary.sheet_count > 1 ? `${summary.sheet_count} sheets` : "Sheet",
    formatSize(summary.sheet_mm),
  ],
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
  const chosen = () => valueOf("page") ?? "1";
  const turn = (/** @type {number} */ way) => choose({ page: String(Number(chosen()) + way) });
  const [back, forth] = [
    iconButton("back", "Previous page", () => turn(-1)),
    iconButton("forward", "Next page", () => turn(1), { id: "next-page" }),
  ];
  const title = make("h2", { id: "page-number", className: "grow", "aria-live": "polite" });
  const { input, show } = textInput({ name: "page" }, chosen, (page) => choose({ page }));
  const all = button("All pages", () => choose({ page: chosen() === "all" ? "1" : "all" }), {
    id: "all-pages",
  });
  const fields = make(
    "fieldset",
    { className: "stack", "aria-label": "Pages" },
    make("div", "row", title, back, forth),
    make("div", "columns", field("Pages, as in 1,3-5", input), all),
  );
  const root = make("div", "section", fields);
  // An empty page has no preview, and must not be a dead end.
  let count = 1;
  subscribe(() => {
    count = store.preview?.summary.page_count ?? (valueOf("page") ? count : 1);
    const page = Number(chosen());
    root.hidden = count < 2;
    setText(title, page ? `Page ${page} of ${count}` : "A sheet for each page");
    show();
    fields.disabled = store.plotting;
    all.ariaPressed = String(chosen() === "all");
    back.disabled = !(page > 1);
    forth.disabled = !(page < count);
  });
  return root;
}

/** @type {(format: string, sheet?: number) => Promise<void>} */
async function download(format, sheet) {
  const stem = store.state?.drawing.name.replace(/\.[^.]*$/, "");
  const [query, name] =
    sheet === undefined ? ["", stem] : [`&sheet=${sheet}`, `${stem}-${sheet + 1}`];
  const href = URL.createObjectURL(
    await (await request(`download?format=${format}${query}`)).blob(),
  );
  make("a", { href, download: `${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function downloads() {
  const row = make("fieldset", { className: "row", "aria-label": "Download" });
  const hint = make("p", "hint", "A file holds the sheet that is in view.");
  const sheetInView = () => ((store.preview?.layout.length ?? 1) > 1 ? store.sheet : undefined);
  subscribe(({ drawing }) => {
    hint.hidden = sheetInView() === undefined;
    const machine = store.choices?.machines.find(({ name }) => name === drawing.machine);
    const programs = Object.entries(store.choices?.downloads ?? {}).filter(
      ([format]) => machine?.formats.includes(format) ?? true,
    );
    row.disabled = !store.preview || !store.current;
    setChildren(row, [...programs, ["svg", "SVG"], ["png", "PNG"]], (formats) =>
      formats.map(([format, title]) =>
        button(title, () => act(() => download(format, sheetInView())), {
          icon: "download",
          "data-download": format,
        }),
      ),
    );
  });
  return section("Download", row, hint);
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
    optionSection("Copies", (row) => row === "copies"),
    optionSection("Poster", (row) => row === "tiles"),
    layoutSection(),
    optionSection("Fills", (row) => row === "fills"),
    optionSection("Text", (row) => row === "text"),
    optionSection("Route", (row) => !ROWS_ELSEWHERE.includes(row)),
    downloads(),
    commandLine(),
  );
}
