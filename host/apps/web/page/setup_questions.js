// The controls with which each kind of the setup's questions is answered.

import { button, field } from "./controls.js";
import { make, setText } from "./dom.js";
import { icon } from "./icons.js";
import { command } from "./plotter_store.js";
import { pictureFor } from "./setup_pictures.js";
import { Slider } from "./slider.js";
import { plainly } from "./wording.js";

/**
 * @typedef {import("./plotter_api.js").Question} Question
 * @typedef {import("./plotter_api.js").Answer} Answer
 * @typedef {object} Screen
 * @property {string} id
 * @property {SVGElement} picture
 * @property {string} text
 * @property {HTMLElement[]} [controls]
 * @property {HTMLElement[]} [actions]
 * @property {HTMLElement} [focus]
 * @property {boolean} [isOfQuestion]
 * @property {(open: Question | null) => void} [update] Null while the machine is at work.
 * @typedef {(answer: Answer) => void} Give
 * @typedef {{ controls: HTMLElement[], actions: HTMLElement[], focus?: HTMLElement }} Controls
 */

/** @type {Record<string, import("./icons.js").IconName>} */
const ICONS = { up: "up", down: "down", left: "back", right: "forward", again: "turn" };

/** @type {(question: Question, give: Give) => Controls} */
function choiceControls({ id: question, choices, suggested }, give) {
  const isToGoOn = choices.some(({ id }) => id === "go");
  const buttons = choices.map(({ id, label }) => {
    const press = () => give({ text: id });
    if (isToGoOn)
      return button(label, press, { value: id, className: id === "go" ? "primary" : "" });
    const isProfile = question === "profile";
    const answer = button(isProfile ? label.replace(`${id}: `, "") : label, press, {
      ...{ value: id, className: "answer" },
      icon: isProfile ? undefined : ICONS[id],
    });
    const notes = [isProfile && id, id === suggested && "suggested"].filter(Boolean);
    if (notes.length) answer.append(make("span", "hint", notes.join(" · ")));
    return answer;
  });
  if (isToGoOn) return { controls: [], actions: buttons.reverse() };
  const list = make("div", { role: "group", "aria-labelledby": "setup-question" }, ...buttons);
  list.className = question === "profile" ? "answers long" : "answers";
  return { controls: [list], actions: [] };
}

/** @type {(form: HTMLFormElement, submit: () => void) => HTMLElement} Enter presses it too. */
function goOn(form, submit) {
  form.onsubmit = submit;
  return button("Go on", () => form.requestSubmit(), { className: "primary", value: "go" });
}

/** @type {(question: Question, give: Give, form: HTMLFormElement) => Controls} */
function typedControls({ kind, suggested, value, lowest, highest, unit }, give, form) {
  const isName = kind === "name";
  const input = make("input", {
    ...{ id: "setup-input", required: true, "aria-describedby": "setup-question" },
    ...(isName
      ? { value: suggested, maxLength: 40, autocapitalize: "off", spellcheck: false }
      : { type: "number", min: lowest, max: highest, step: "any", value }),
  });
  input.addEventListener("focus", () => input.select(), { once: true });
  const submit = () =>
    give(isName ? { text: input.value.trim() } : { number: input.valueAsNumber });
  const label = isName ? "Name, in letters, digits and dashes" : unit ? "Length" : "Number";
  return { controls: [field(label, input, unit)], actions: [goOn(form, submit)], focus: input };
}

/** @type {(question: Question, give: Give, form: HTMLFormElement) => Controls} */
function heightControls(question, give, form) {
  const slider = new Slider("Height", ["lower", "higher"], (number) =>
    give({ number, adjusting: true }),
  );
  slider.show(question);
  slider.input.setAttribute("aria-describedby", "setup-question");
  const actions = [goOn(form, () => give({ number: slider.value }))];
  return { controls: [slider.root], actions, focus: slider.input };
}

const CONTROLS = {
  choice: choiceControls,
  name: typedControls,
  number: typedControls,
  height: heightControls,
};

/**
 * @param {Question} question
 * @param {HTMLFormElement} form
 * @returns {Screen}
 */
export function questionScreen(question, form) {
  /** @type {Question | null} */
  let open = question;
  /** @type {Answer | null} The newest, while the pen is still on its way to an earlier height. */
  let held = null;
  let answered = 0;
  let isFinal = false;

  const sendHeld = () => {
    if (!held || !open || open.serial === answered) return;
    answered = open.serial;
    void command("answer", { serial: answered, ...held }).then((taken) => taken || (answered = 0));
    held = null;
  };
  /** @type {Give} */
  const give = (answer) => {
    if (isFinal) return;
    [held, isFinal] = [answer, !answer.adjusting];
    sendHeld();
  };

  form.onsubmit = null;
  const { controls, actions, focus } = CONTROLS[question.kind](question, give, form);
  const problem = make("p", { className: "notice problem", role: "alert" });
  const movement = make("p", "notice warning movement", icon("warning"), question.movement);
  movement.hidden = !question.movement;
  const working = make("span", { id: "setup-working", className: "quiet" }, "At work…");
  const isWarnedFirst = controls.length === 0;
  return {
    id: question.id,
    isOfQuestion: true,
    picture: pictureFor(question.id, question.text),
    text: question.text,
    controls: isWarnedFirst ? [movement, problem] : [problem, ...controls, movement],
    actions: [working, ...actions],
    focus,
    update(now) {
      open = now;
      if (now) setText(problem, plainly(now.problem));
      if (now && !held && now.serial !== answered) isFinal = false;
      sendHeld();
      form.ariaBusy = String(isFinal);
      working.hidden = !isFinal;
      for (const action of actions) action.setAttribute("aria-disabled", String(isFinal));
    },
  };
}
