// The plotter's side of the page: the bar, the Machine tab, the pen set and the setup.

import { mountBar } from "./bar.js";
import { byHandSection } from "./by_hand.js";
import { connectionSection, setupSection } from "./connection.js";
import { element, make, setChildren } from "./dom.js";
import { panel } from "./frame.js";
import { penSetSection } from "./pen_set.js";
import { keepPlotterStore, onChange, plotterStore } from "./plotter_store.js";
import { followSetup } from "./setup.js";
import { showDrawn } from "./stage.js";
import { subscribe } from "./store.js";
import { tuningSection } from "./tuning.js";
import { unfinishedSection } from "./unfinished.js";
import { plainly } from "./wording.js";

function mountWarnings() {
  const list = make("div", { id: "plotter-notices", className: "stack", "aria-live": "polite" });
  element("notices").append(list);
  subscribe(({ plotter: { warnings } }) =>
    setChildren(list, warnings, () =>
      warnings.map((text) => make("p", "notice warning", plainly(text))),
    ),
  );
}

/** The preview shows what is on the paper of a stopped plot, or what will count as drawn. */
function followStoppedPlot() {
  onChange(
    ({ instance, drawing }) => [instance, drawing.revision],
    () => (plotterStore.goingBack = null),
  );
  const drawn = (/** @type {import("./api.js").State} */ { plotter }) =>
    plotterStore.goingBack?.to ?? plotter.stopped;
  onChange(
    (state) => [drawn(state)?.stroke, drawn(state)?.along_mm],
    (state) => {
      const place = drawn(state);
      showDrawn(place && { stroke: place.stroke, along: place.along_mm });
    },
  );
}

export function mountPlotter() {
  keepPlotterStore();
  followStoppedPlot();
  followSetup();
  mountBar();
  mountWarnings();
  panel("pens").append(penSetSection());
  panel("machine").append(
    connectionSection(),
    unfinishedSection(),
    tuningSection(),
    byHandSection(),
    setupSection(),
  );
}
