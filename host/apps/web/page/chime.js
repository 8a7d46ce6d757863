// Calls the user back when the plot needs them, or has ended.

import { iconButton } from "./controls.js";
import { onChange } from "./plotter_store.js";
import { countsDownToSheet } from "./plotter_words.js";
import { store } from "./store.js";

const NOTES_HZ = { waiting: [784, 1047], finished: [523, 659, 784, 1047], failed: [440, 330] };
const NOTE_SECONDS = 0.16;
const RING_SECONDS = 0.9;

/** @type {AudioContext | undefined} */
let audio;

const isOn = () => localStorage.getItem("chime") === "on";

/** A browser lets a page make sounds only from a press onwards. */
function wakeAudio() {
  if (isOn()) void (audio ??= new AudioContext()).resume();
}

/** @param {keyof typeof NOTES_HZ} news */
function chime(news) {
  wakeAudio();
  if (!audio || !isOn()) return;
  for (const [index, frequency] of NOTES_HZ[news].entries()) {
    const begins = audio.currentTime + index * NOTE_SECONDS;
    const tone = new OscillatorNode(audio, { frequency });
    const loudness = new GainNode(audio, { gain: 0 });
    loudness.gain.setValueAtTime(0.25, begins);
    loudness.gain.exponentialRampToValueAtTime(0.001, begins + RING_SECONDS);
    tone.connect(loudness).connect(audio.destination);
    tone.start(begins);
    tone.stop(begins + RING_SECONDS);
  }
}

/** @param {import("./plotter_api.js").Plotter} plotter Tells one wait from the next. */
function callFor(plotter) {
  const { wait, progress } = plotter;
  const isNeeded = countsDownToSheet(plotter) || (wait && wait.reason !== "paused");
  return isNeeded ? `${progress?.sheet} ${progress?.stroke}` : "";
}

/** The switch for it, which each browser remembers. */
export function chimeButton() {
  const show = () => bell.setAttribute("aria-pressed", String(isOn()));
  const toggle = () => {
    localStorage.setItem("chime", isOn() ? "off" : "on");
    show();
    chime("waiting");
  };
  const bell = iconButton("bell", "Chime when the plot needs me", toggle, { id: "chime" });
  show();
  addEventListener("click", wakeAudio);

  let wasPlotting = false;
  onChange(
    ({ plotter }) => [callFor(plotter), store.plotting, Boolean(store.silence)],
    ({ plotter }) => {
      if (wasPlotting && (store.silence || plotter.problem)) chime("failed");
      else if (wasPlotting && callFor(plotter)) chime("waiting");
      else if (wasPlotting && plotter.finished) chime("finished");
      wasPlotting = store.plotting;
    },
  );
  return bell;
}
