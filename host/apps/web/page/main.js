// Each part of the page builds its own elements, and subscribes to the store.

import { mountHeader } from "./header.js";
import { mountNotices } from "./notices.js";
import { mountPlotter } from "./plotter.js";
import { mountStage } from "./stage.js";
import { poll } from "./store.js";

mountHeader();
mountStage();
mountNotices();
mountPlotter();
void poll();
