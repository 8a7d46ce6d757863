// Problems and warnings, each with buttons for what would put it right.

import { choose, history, undo } from "./changes.js";
import { button } from "./controls.js";
import { element, make, setChildren, setText } from "./dom.js";
import { counted } from "./format.js";
import { icon } from "./icons.js";
import { store, subscribe } from "./store.js";
import { capitalised, plainly } from "./wording.js";

const NARROW = matchMedia("(max-width: 760px), (max-height: 600px)");

/** @param {import("./api.js").Suggestion} suggestion */
function suggestionButton({ action, options }) {
  const settings = Object.fromEntries(options.map(({ name, value }) => [name, value || true]));
  const take = () => {
    // The button is about to go, and the keyboard must not be left nowhere.
    element("notices").focus();
    return choose(settings);
  };
  return button(capitalised(action), take, { "data-key": action });
}

/** @param {import("./api.js").Warning} warning */
const warningItem = ({ text, suggestions }) =>
  make(
    "li",
    "stack",
    make("p", "", plainly(text)),
    suggestions.length > 0 && make("div", "row", ...suggestions.map(suggestionButton)),
  );

/** @param {import("./api.js").State} state */
function problemIn({ drawing, plotter }) {
  // The bar tells of a silent server, and of a lost position.
  const first = store.refusal ?? (plotter.stopped?.origin_task ? null : plotter.problem);
  if (first || !drawing.problem) return first && { ...first, suggestions: [], undoable: false };
  return {
    ...drawing.problem,
    suggestions: drawing.suggestions,
    undoable: history.past.length > 0,
  };
}

/** @param {ReturnType<typeof problemIn>} problem */
function problemNotice(problem) {
  if (!problem) return [];
  const { error, remedy, suggestions, undoable } = problem;
  const actions = [
    ...suggestions.map(suggestionButton),
    ...(undoable ? [button("Undo", undo)] : []),
  ];
  return [
    make(
      "div",
      "notice problem stack",
      make(
        "p",
        "",
        make("strong", "", plainly(error)),
        suggestions.length === 0 && ` ${plainly(remedy)}`,
      ),
      actions.length > 0 && make("div", "row", ...actions),
    ),
  ];
}

export function mountNotices() {
  const alert = make("div", { id: "alert", role: "alert" });
  const title = make("span", { className: "grow clipped", role: "status" });
  const list = make("ul", { id: "warnings" });
  const summary = make("summary", "", icon("warning"), title, icon("up"));
  const box = make("details", { id: "warning-box", open: !NARROW.matches }, summary, list);
  element("notices").tabIndex = -1;
  element("notices").append(alert, box);

  let fitted = true;
  subscribe((state) => {
    // Labels come with the choices.
    const ready = Boolean(store.choices);
    setChildren(alert, { ready, problem: problemIn(state) }, ({ problem }) =>
      problemNotice(problem),
    );
    const warnings = store.preview?.warnings ?? [];
    const fits = store.preview?.summary.fits ?? true;
    box.hidden = warnings.length === 0 || store.plotting;
    box.classList.toggle("misfit", !fits);
    if (fitted && !fits && !NARROW.matches) box.open = true;
    fitted = fits;
    setText(
      title,
      fits ? counted(warnings.length, "note") + " on this drawing" : "It does not fit",
    );
    // What stops the plot is found last, and matters most.
    const ordered = fits ? [...warnings] : [...warnings].reverse();
    if (fits)
      ordered.sort((a, b) => Math.sign(b.suggestions.length) - Math.sign(a.suggestions.length));
    setChildren(list, { ready, ordered }, () => ordered.map(warningItem));
  });
}
