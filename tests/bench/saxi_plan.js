// node saxi_plan.js SAXI_FOLDER DRAWING: times what saxi 0.15 does before it opens a port.
const fs = require("fs");
const path = require("path");
const [folder, drawing] = process.argv.slice(2);
const load = require("module").createRequire(path.join(folder, "package.json"));

const root = new (load("svgdom").Window)().document.documentElement;
root.innerHTML = fs.readFileSync(drawing, "utf8");
const strokes = load("flatten-svg")
  .flattenSVG(root, {})
  .map((stroke) => stroke.points.map(([x, y]) => ({ x, y })));
const plan = load("./dist/server/massager").replan(strokes, {
  ...load("./dist/server/planning").defaultPlanOptions,
  paperSize: load("./dist/server/paper-size").PaperSize.standard.A4.landscape,
  marginMm: 10,
  layerMode: "all",
});
console.log(`${plan.motions.length} motions`);
