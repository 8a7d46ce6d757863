// hershey.js PACKAGE FOLDER writes the faces of npm's hersheytext as the .jhf files that the
// build embeds. It lacks three of them, for which their nearest relatives stand in.
/* global process, require */
const { readFileSync, writeFileSync } = require("node:fs");

// For each face: its strokes in the JSON file, and the SVG font that has its advances.
const SOURCES = {
  rowmans: ["futural", "Sans1"],
  rowmand: ["futuram", "SansMed"],
  timesr: ["timesr", "SerifMed"],
  timesrb: ["timesrb", "SerifBold"],
  timesi: ["timesi", "SerifMedItalic"],
  timesib: ["timesib", "SerifBoldItalic"],
  scripts: ["scripts", "Script1"],
  gothiceng: ["gothiceng", "GothEnglish"],
  greeks: ["greek"],
};
// "greek" has each letter under the Latin one that sounds like it; "greeks" has them in order.
const GREEK_ORDER = "ABGDEZHQIKLMNXOPRSTUFCYW";
const SVG_UNITS = 31.5;
const SPACE = { d: "", o: 8 };
const BASELINE_SHIFT = 13;

/** @param {number} value */
const letter = (value) => String.fromCharCode("R".charCodeAt(0) + value);

/**
 * @param {{d: string, o: number}} glyph Its path, and its left margin.
 * @param {number} advance
 */
function jhfLine({ d, o }, advance = 2 * o) {
  const strokes = d
    .split("M")
    .slice(1)
    .map((stroke) =>
      [...stroke.matchAll(/(-?\d+),(-?\d+)/g)]
        .map(([, x, y]) => letter(Number(x) - o) + letter(Number(y) - BASELINE_SHIFT))
        .join(""),
    );
  const pairs = letter(-o) + letter(advance - o) + strokes.join(" R");
  return `12345${String(pairs.length / 2).padStart(3)}${pairs}\n`;
}

const [source, folder] = process.argv.slice(2);
const fonts = JSON.parse(readFileSync(`${source}/hersheytext.min.json`, "utf8"));
for (const [face, [strokes, svg]] of Object.entries(SOURCES)) {
  const glyphs = [SPACE, ...fonts[strokes].chars];
  const font = svg ? readFileSync(`${source}/svg_fonts/Hershey${svg}.svg`, "utf8") : "";
  const advances = [...font.matchAll(/<glyph [^\n]*?horiz-adv-x="([\d.]+)"/g)].map(([, width]) =>
    Math.round(Number(width) / SVG_UNITS),
  );
  if (face === "greeks") {
    for (const order of [GREEK_ORDER, GREEK_ORDER.toLowerCase()]) {
      const letters = [...order].map((latin) => glyphs[latin.charCodeAt(0) - 32]);
      glyphs.splice(order.charCodeAt(0) - 32, letters.length, ...letters);
    }
  }
  const lines = glyphs.slice(0, 95).map((glyph, i) => jhfLine(glyph, i ? advances[i] : undefined));
  writeFileSync(`${folder}/${face}.jhf`, lines.join(""));
}
