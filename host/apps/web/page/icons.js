// Line icons on a grid of 24, drawn in the colour of the text.

const PATHS = {
  back: "M15 6l-6 6 6 6",
  bell: "M6 17v-6a6 6 0 0 1 12 0v6l1.5 1.5h-15zM10.5 21.5h3",
  centre: "M12 3v4M12 17v4M3 12h4M17 12h4M9.5 9.5h5v5h-5z",
  check: "M5 12.5l4.5 4.5L19 7.5",
  close: "M6 6l12 12M18 6L6 18",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  down: "M6 9l6 6 6-6",
  download: "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14",
  fill: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M4 4l5 5M20 4l-5 5M20 20l-5-5M4 20l5-5",
  forward: "M9 6l6 6-6 6",
  frame: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  grip: "M9 6h.1M15 6h.1M9 12h.1M15 12h.1M9 18h.1M15 18h.1",
  home: "M4 11l8-7 8 7M6 10v10h12V10",
  info: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 11v5M12 8h.01",
  job: "M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z",
  landscape: "M3 6.5h18v11H3z",
  machine: "M4 4v16M20 4v16M4 10h5M15 10h5M9 7h6v6H9zM12 13v4",
  minus: "M5 12h14",
  mirror: "M12 3v18M8.5 7L3 17h5.5zM15.5 7L21 17h-5.5z",
  open: "M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z",
  pause: "M8.5 5v14M15.5 5v14",
  pen: "M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4",
  place:
    "M12 3v18M3 12h18M9.5 5.5L12 3l2.5 2.5M9.5 18.5L12 21l2.5-2.5M5.5 9.5L3 12l2.5 2.5M18.5 9.5L21 12l-2.5 2.5",
  play: "M7 4.5v15L19 12z",
  plus: "M5 12h14M12 5v14",
  portrait: "M6.5 3h11v18h-11z",
  redo: "M15 5l5 5-5 5M20 10H9a5 5 0 0 0 0 10h3",
  share: "M12 15V4M8 7.5L12 3.5l4 4M5 12v8h14v-8",
  stop: "M6 6h12v12H6z",
  travel: "M4 18l2-1.5M9 14.25l2-1.5M14 10.5l2-1.5M16 5h4v4",
  turn: "M20 4v5h-5M19.5 9A8 8 0 1 0 20 13",
  undo: "M9 5l-5 5 5 5M4 10h11a5 5 0 0 1 0 10h-3",
  up: "M6 15l6-6 6 6",
  warning: "M12 4l9.5 16h-19zM12 10v4.5M12 17.3h.01",
};

/** @typedef {keyof typeof PATHS} IconName */

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function makeSvg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {IconName} name */
export function icon(name) {
  const attributes = { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" };
  return makeSvg("svg", attributes, makeSvg("path", { d: PATHS[name] }));
}
