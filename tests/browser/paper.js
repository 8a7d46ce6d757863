// A simulated plotter on a serial port, and what its pen leaves on the paper.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { end } from "./harness.js";

const SAMPLE_MM = 0.5;

/** Its port is "port", in the folder. `switchOff` gives the lines that it drew, on its bed. */
export async function switchOn(t, folder, options) {
  const program = join(dirname(process.env.PLOTLINE), "plotline-sim");
  const plotter = spawn(program, ["--link", "port", "--record", "ink.gcode", ...options], {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
  });
  t.after(() => end(plotter, "SIGKILL"));
  await once(plotter.stderr, "data");
  return {
    async switchOff() {
      await end(plotter);
      const strokes = readFileSync(join(folder, "ink.gcode"), "utf8")
        .split(/^(?=G0 X)/m)
        .slice(1);
      return strokes.flatMap((stroke) => {
        const points = [...stroke.matchAll(/X(\S+) Y(\S+)/g)].map(([, x, y]) => [+x, +y]);
        if (points.length === 1) return [[points[0], points[0]]];
        return points.slice(1).map((point, i) => [points[i], point]);
      });
    },
  };
}

const distance = ([x0, y0], [x1, y1]) => Math.hypot(x1 - x0, y1 - y0);
const between = ([[x0, y0], [x1, y1]], share) => [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share];

export const lengthOf = (lines) => lines.reduce((sum, line) => sum + distance(...line), 0);

function distanceToLine([x, y], line) {
  const [[x0, y0], [x1, y1]] = line;
  const share = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / distance(...line) ** 2 || 0;
  return distance([x, y], between(line, Math.min(1, Math.max(0, share))));
}

/** How far any point of `lines` lies from the nearest of `others`. */
export function farthest(lines, others) {
  const points = lines.flatMap((line) => {
    const count = Math.ceil(distance(...line) / SAMPLE_MM) || 1;
    return Array.from({ length: count + 1 }, (_, i) => between(line, i / count));
  });
  return Math.max(...points.map((at) => Math.min(...others.map((l) => distanceToLine(at, l)))));
}
