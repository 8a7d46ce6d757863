// Each part of the page builds its own elements, and subscribes to the store.

import { mountHeader } from "./header.js";
import { mountJobPanel } from "./job_panel.js";
import { mountNotices } from "./notices.js";
import { mountOpening } from "./opening.js";
import { mountPensPanel } from "./pens_panel.js";
import { mountPlacePanel } from "./place_panel.js";
import { mountPlotter } from "./plotter.js";
import { mountSheetPicker } from "./sheets.js";
import { mountStage } from "./stage.js";
import { refresh } from "./store.js";

mountHeader();
mountStage();
mountSheetPicker();
mountOpening();
mountPlacePanel();
mountPensPanel();
mountJobPanel();
mountNotices();
mountPlotter();
void refresh();
