// Problems and warnings.

import { element, make, setText } from "./dom.js";
import { store, subscribe } from "./store.js";

export function mountNotices() {
  const alert = make("p", { id: "alert", className: "notice problem", role: "alert" });
  element("notices").append(alert);
  subscribe(({ drawing, plotter }) => {
    const problem = store.silence ?? store.refusal ?? plotter.problem ?? drawing.problem;
    setText(alert, problem ? `${problem.error}: ${problem.remedy}` : "");
  });
}
