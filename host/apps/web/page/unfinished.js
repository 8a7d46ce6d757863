// The plots that can be resumed on the chosen port.

import { button, iconButton, section } from "./controls.js";
import { make, setChildren } from "./dom.js";
import { forget, review } from "./plotter_actions.js";
import { plotterStore } from "./plotter_store.js";
import { ago, percent, sheetOf } from "./plotter_words.js";
import { store, subscribe } from "./store.js";

/** @param {import("./plotter_api.js").Unfinished} plot */
const factsOf = (plot) =>
  [
    sheetOf(plot),
    `${percent(plot.fraction)} drawn`,
    ago(plot.seconds_ago),
    plot.port_has_gone ? `${plot.machine}, then on ${plot.port}` : plot.machine,
  ].filter(Boolean);

/** @param {import("./plotter_api.js").Unfinished} plot */
function row(plot) {
  const { id, name } = plot;
  const facts = make("p", "hint", factsOf(plot).join(" · "));
  return make(
    "li",
    "row end",
    make("div", "grow", make("p", "clipped", name), facts),
    button("Show", () => review(plot), { "aria-label": `Show ${name}`, "data-key": `show ${id}` }),
    iconButton("close", `Forget ${name}`, () => forget(id, name), { "data-key": `forget ${id}` }),
  );
}

export function unfinishedSection() {
  const list = make("ul", { id: "unfinished", className: "stack" });
  const root = section("Unfinished plots", list);
  subscribe(({ plotter }) => {
    const plots = plotterStore.unfinished.filter(({ id }) => id !== plotter.stopped?.id);
    root.hidden = store.plotting || plots.length === 0;
    const looks = plots.map((plot) => [plot.id, factsOf(plot)]);
    setChildren(list, looks, () => plots.map(row));
  });
  return root;
}
