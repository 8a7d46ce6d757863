// The dialog that takes the user through a setup. The server asks, and this shows its questions.

import { button, check } from "./controls.js";
import { openDialog } from "./dialog.js";
import { make, setChildren } from "./dom.js";
import { formatSize } from "./format.js";
import { showPanel } from "./frame.js";
import { icon } from "./icons.js";
import { connect } from "./plotter_actions.js";
import { SIMULATOR, command, plotterStore } from "./plotter_store.js";
import { pictureFor } from "./setup_pictures.js";
import { questionScreen } from "./setup_questions.js";
import { notify, store, subscribe } from "./store.js";
import { plainly } from "./wording.js";

/**
 * @typedef {import("./api.js").State} State
 * @typedef {import("./setup_questions.js").Screen} Screen
 */

/** @type {[string, RegExp][]} Each step's title, and the ids of its questions. */
const STEPS = [
  ["Connect", /^(port|name|profile)$/],
  ["Lift", /^lift\./],
  ["Axes", /^(axes|travel)\./],
  ["Pen", /^pen\./],
  ["Test", /^test\./],
];

/** @type {SetupDialog | null} */
let open = null;
/** The setup that was closed here may take a moment to stop. */
let isDismissed = false;

const isRunning = () => store.state?.plotter.phase === "setting-up";

/** @type {(kind: string, text: string) => HTMLElement} */
const notice = (kind, text) => make("p", `notice ${kind}`, plainly(text));

class SetupDialog {
  #dialog = openDialog("Set up a plotter");
  #steps = make("ol", { id: "setup-steps", "aria-label": "Steps" });
  #picture = make("div", { id: "setup-picture" });
  #news = make("div", { id: "setup-news", className: "stack", "aria-live": "polite" });
  #form = make("form", { id: "setup-form", className: "stack" });
  #stop = button("Stop", () => command("stop"), { icon: "stop", className: "danger" });
  #step = 0;
  #hasBegun = isRunning();
  /** @type {Screen | null} */
  #screen = null;

  /** @param {string} onlyStep Empty for all. */
  constructor(onlyStep) {
    const { root, body, closed } = this.#dialog;
    this.onlyStep = onlyStep;
    this.#steps.hidden = onlyStep !== "";
    root.id = "setup";
    const words = make("div", "stack", this.#news, this.#form);
    body.append(this.#steps, make("div", { id: "setup-body" }, this.#picture, words));
    // The second half of a double click must not answer the next question.
    const dropRepeat = (/** @type {MouseEvent} */ event) => {
      const isAnswer = event.target instanceof Element && event.target.closest(".answer, .primary");
      if (!isAnswer || event.detail < 2) return;
      event.stopPropagation();
      event.preventDefault();
    };
    root.addEventListener("click", dropRepeat, { capture: true });
    this.#form.addEventListener("submit", (event) => event.preventDefault());
    void closed.then(() => {
      open = null;
      isDismissed = isRunning();
      if (isDismissed) void command("stop");
    });
  }

  /** @param {string} port */
  async begin(port) {
    plotterStore.chosenPort = port;
    this.#step = 0;
    this.#hasBegun = await command("setup", { port, step: this.onlyStep });
    notify();
  }

  /** @param {State} state */
  show({ plotter, setup }) {
    this.#hasBegun ||= isRunning();
    const { question } = setup;
    if (!this.#hasBegun && (!this.onlyStep || store.refusal)) this.#showPorts();
    else if (this.#hasBegun && !isRunning()) this.#showEnd(setup, plotter);
    else if (question) {
      const index = STEPS.findIndex(([, ids]) => ids.test(question.id));
      this.#step = Math.max(this.#step, index);
      // A height is asked for anew after every move of its slider, which must stay as it is.
      const key = question.kind === "height" ? question.id : String(question.serial);
      this.#turnTo(key, () => questionScreen(question, this.#form));
    } else if (!this.#screen?.isOfQuestion) {
      const text = "Looking for the plotter…";
      this.#turnTo(`search ${isRunning()}`, () => ({
        id: "search",
        picture: pictureFor("port"),
        text,
      }));
    }
    this.#screen?.update?.(question);

    const refusal = store.silence ?? store.refusal;
    const news = [
      ...(this.#hasBegun ? setup.news.slice(-1) : []).map((text) => ["", text]),
      ...(this.#hasBegun ? plotter.warnings : []).map((text) => ["warning", text]),
      ...(refusal ? [["problem", `${refusal.error}: ${refusal.remedy}`]] : []),
    ];
    setChildren(this.#news, news, () => news.map(([kind, text]) => notice(kind, text)));
    setChildren(this.#steps, this.#step, (now) =>
      STEPS.map(([title], index) => {
        const current = index === now ? "step" : undefined;
        const mark = make("span", "mark", index < now ? icon("check") : String(index + 1));
        return make(
          "li",
          { className: index < now ? "done" : "", "aria-current": current },
          mark,
          title,
        );
      }),
    );
  }

  /**
   * @param {string} key Tells it from the screen before, which stays if it is the same.
   * @param {() => Screen} build
   */
  #turnTo(key, build) {
    if (this.#form.dataset.key === key) return;
    const screen = (this.#screen = build());
    const text = make("h3", { id: "setup-question", tabIndex: -1 }, screen.text);
    Object.assign(this.#form.dataset, { key, question: screen.id });
    this.#form.ariaBusy = "false";
    this.#picture.replaceChildren(screen.picture);
    this.#form.replaceChildren(text, ...(screen.controls ?? []));
    this.#dialog.actions.replaceChildren(
      ...(isRunning() ? [this.#stop] : []),
      ...(screen.actions ?? []),
    );
    (screen.focus ?? text).focus({ preventScroll: true });
    this.#dialog.body.scrollTop = 0;
  }

  #showPorts() {
    const ports = store.choices?.ports.filter((port) => port !== SIMULATOR) ?? [];
    this.#turnTo(`port ${ports}`, () => {
      let chosen = ports.includes(plotterStore.port) ? plotterStore.port : ports[0];
      const options = ports.map((port) => {
        const onchange = () => (chosen = port);
        const box = make("input", {
          type: "radio",
          name: "port",
          checked: port === chosen,
          onchange,
        });
        const row = check(port, box);
        row.append(make("span", "quiet", store.choices?.port_products[port] ?? ""));
        return row;
      });
      const hint = ports.length
        ? "Nothing will move until you have been told what."
        : "No port has been found yet. It will appear here in a few seconds.";
      const leave = () => {
        this.#dialog.close();
        showPanel("machine");
      };
      const primary = { className: "primary", disabled: !chosen };
      return {
        id: "port",
        picture: pictureFor("port"),
        text: "Switch the plotter on, and plug it in. Which port is it on?",
        controls: [
          make("fieldset", { className: "options", "aria-label": "Port" }, ...options),
          make("p", "hint", hint),
        ],
        actions: [
          button("Skip the setup", leave, { className: "plain" }),
          button("Go on", () => this.begin(chosen), primary),
        ],
      };
    });
  }

  /**
   * @param {import("./plotter_api.js").Setup} setup
   * @param {import("./plotter_api.js").Plotter} plotter
   */
  #showEnd({ saved }, { problem, message, port }) {
    const { close } = this.#dialog;
    if (saved) {
      this.#step = STEPS.length;
      const facts = `Its pen reaches ${formatSize(saved.size_mm)}. The Machine tab has its pen heights and speed, and each of these steps.`;
      const done = () => {
        close();
        void connect(port);
      };
      return this.#turnTo("saved", () => ({
        id: "saved",
        picture: pictureFor("saved"),
        text: `${saved.machine} is saved, and ready to plot.`,
        controls: [make("p", "quiet", facts)],
        actions: [button("Connect", done, { className: "primary" })],
      }));
    }
    const again = () => {
      this.#hasBegun = false;
      this.#step = 0;
      return this.onlyStep ? this.begin(port) : notify();
    };
    this.#turnTo("ended", () => ({
      id: "ended",
      picture: pictureFor("port"),
      text: problem ? plainly(problem.error) : message,
      controls: problem ? [notice("problem", problem.remedy)] : [],
      actions: [button("Close", close), button("Start again", again, { className: "primary" })],
    }));
  }
}

/** @param {string} [step] Only this one, for the chosen machine on the chosen port. */
export function openSetup(step = "") {
  store.refusal = null;
  open ??= new SetupDialog(step);
  if (step) void open.begin(plotterStore.port);
  else notify();
}

/** Every browser shows a setup that is under way, also after a reload. */
export function followSetup() {
  subscribe((state) => {
    isDismissed &&= isRunning();
    if (isRunning() && !isDismissed) open ??= new SetupDialog(state.setup.step);
    open?.show(state);
  });
}
