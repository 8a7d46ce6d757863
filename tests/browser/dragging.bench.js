// Measures the frames while a drawing of 100,000 lines is moved, scaled and turned:
//   PLOTLINE=build/bin/plotline node tests/browser/dragging.bench.js

import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { shows, startSite, upload } from "./harness.js";

const FRAMES = 180;

/** Short lines that touch no other, so that routing cannot join them. */
function manyLines() {
  const paths = Array.from({ length: 100_000 }, (_, i) => {
    const [x, y] = [25 + (i % 400) * 0.6, 30 + Math.floor(i / 400) * 0.6];
    const angle = Math.sin(x / 19) * 2 + Math.cos(y / 13);
    return `M${x.toFixed(1)} ${y.toFixed(1)}l${(0.25 * Math.cos(angle)).toFixed(2)} ${(0.25 * Math.sin(angle)).toFixed(2)}`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="297mm" height="210mm" viewBox="0 0 297 210">
    <path d="${paths.join("")}" fill="none" stroke="black" stroke-width="0.1"/></svg>`;
}

/** In the page: moves the pressed pointer once a frame, and notes the frames' times. */
async function circle(x, y, frames) {
  const [surface, outline] = ["#surface", "#outline"].map((id) => document.querySelector(id));
  const [times, shapes] = [[], new Set()];
  for (let i = 0; i <= frames; i++) {
    times.push(await new Promise(requestAnimationFrame));
    shapes.add(outline.style.cssText);
    const [clientX, clientY] = [x + 150 * Math.sin(i / 15), y + 80 * Math.cos(i / 15)];
    surface.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
  }
  return { gaps: times.slice(1).map((time, i) => time - times[i]), shapes: shapes.size };
}

process.env.PLOTLINE = resolve(process.env.PLOTLINE);
const site = await startSite(["--machine", "axidraw-v3"]);
try {
  const page = await site.open();
  const session = await site.browser.target().createCDPSession();
  const processorSeconds = async () => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  };
  writeFileSync(join(site.folder, "many.svg"), manyLines());
  await upload(page, join(site.folder, "many.svg"));
  await shows(page, "#file-name", /many/);
  const { summary } = await (await fetch(`${site.url}api/v1/preview`)).json();
  console.log(`${summary.strokes} strokes`);
  const grips = {
    move: "#outline",
    scale: ".handle.se",
    turn: ".handle.turn",
    sheet: "#sheet-tab",
  };
  for (const [name, selector] of Object.entries(grips)) {
    await page.waitForSelector("#preview[aria-busy=false]");
    const { x, y } = await (await page.$(selector)).clickablePoint();
    await page.mouse.move(x, y);
    await page.mouse.down();
    const before = await processorSeconds();
    const { gaps, shapes } = await page.evaluate(circle, x, y, FRAMES);
    const busy = (await processorSeconds()) - before;
    await page.keyboard.press("Escape");
    await page.mouse.up();
    const rate = (1000 * FRAMES) / gaps.reduce((sum, gap) => sum + gap);
    console.log(
      `${name}: ${rate.toFixed(1)} frames a second, longest ${Math.max(...gaps).toFixed(0)} ms,`,
      `${((1000 * busy) / FRAMES).toFixed(1)} ms of processor time a frame, ${shapes} different outlines`,
    );
  }
} finally {
  await site.close();
}
