// From an empty config to a finished plot, by the page alone, on a plotter behind a serial port.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DESKTOP, PHONE, press, show, shows, startSite, upload } from "./harness.js";
import { inspect, picture } from "./inspection.js";
import { farthest, lengthOf, switchOn } from "./paper.js";

const PAGE_MM = [100, 80];
/** Each pen's one line, from the page's upper left corner. No turn or mirror maps it to itself. */
const LINES = {
  black: [10, 70, 10, 30, 35, 10, 60, 30, 60, 70],
  red: [15, 40, 55, 40, 15, 50, 55, 50, 15, 60, 55, 60],
  blue: [66, 70, 90, 70, 90, 55],
};

function writeDrawing(folder) {
  const lines = Object.entries(LINES).map(
    ([color, points]) => `<polyline points="${points}" stroke="${color}" stroke-width="0.4"/>`,
  );
  const [width, height] = PAGE_MM;
  const file = join(folder, "house.svg");
  writeFileSync(
    file,
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm"
      viewBox="0 0 ${width} ${height}" fill="none">${lines.join("")}</svg>`,
  );
  return file;
}

/** The drawing's lines on the bed, when its page's lower left corner is at `corner`. */
const expectedInk = ([left, bottom]) =>
  Object.values(LINES).flatMap((points) => {
    const at = (i) => [left + points[2 * i], bottom + PAGE_MM[1] - points[2 * i + 1]];
    return Array.from({ length: points.length / 2 - 1 }, (_, i) => [at(i), at(i + 1)]);
  });

async function type(page, selector, text) {
  await page.$eval(selector, (input) => (input.focus(), input.select()));
  await page.keyboard.type(text);
}

async function nudge(page, key, times) {
  for (let i = 0; i < times; i++) await page.keyboard.press(key);
}

/** Answers as the owner of a sound machine would. Any other question takes what it suggests. */
async function setUp(page, { profile, drawsTest }) {
  const choose = (id) => () => page.locator(`#setup button[value="${id}"]`).click();
  const slide = (key, times) => () => nudge(page, key, times).then(() => press(page, "Go on"));
  const answers = {
    port: () => press(page, "Go on"),
    name: () => type(page, "#setup-input", "studio\n"),
    profile: choose(profile),
    "lift.seen": choose("up"),
    "axes.x.direction": choose("right"),
    "axes.y.direction": choose("up"),
    "travel.width": () => type(page, "#setup-input", "400\n"),
    "pen.down": slide("ArrowLeft", profile === "grbl-z" ? 25 : 20),
    "pen.clear": slide("ArrowRight", 15),
    "test.offer": choose(drawsTest ? "go" : "skip"),
    "test.hops": choose("clean"),
  };
  const inspected = /^(port|name|profile|lift.seen|pen.down|saved)$/;
  await press(page, "Set up a plotter");
  for (let last = ""; ;) {
    const next = (last) => {
      const { key, question } = document.querySelector("#setup-form")?.dataset ?? {};
      return key && key !== last && question !== "search" && { key, question };
    };
    const { key, question } = await (await page.waitForFunction(next, {}, last)).jsonValue();
    await (inspected.test(question) ? inspect : picture)(page, `setup-${question}`);
    assert.notEqual(question, "ended", await shows(page, "#setup-form", /./));
    if (question === "saved") return;
    await (answers[question] ?? choose("go"))();
    last = key;
  }
}

async function addPens(page) {
  await show(page, "pens");
  await page.locator("#your-pens summary").click();
  for (const [name, color] of [
    ["sumi", "#101010"],
    ["scarlet", "#d02020"],
    ["cobalt", "#2040c0"],
  ]) {
    await page.$eval("#pen-color", (input, color) => (input.value = color), color);
    await type(page, "#pen-name", `${name}\n`);
    await shows(page, "#pen-set", new RegExp(name));
  }
  await inspect(page, "pen-set");
}

/** Drags the drawing over an A4 sheet. Returns where the figures then put its page's corner. */
async function place(page) {
  const figure = (name) => page.$eval(`#placing [name=${name}]`, ({ value }) => Number(value));
  const isSettled = () => page.waitForSelector("#main-action:enabled");
  await show(page, "place");
  await page.select("[name=paper]", "a4");
  await shows(page, "#sheet-tab", /297 × 210/);
  await page.locator("#centre").click();
  await shows(page, "#command", /--center/);
  // On a phone, a second press on the tab gives the room to the drawing.
  await page.locator("#tab-place").click();
  await isSettled();
  await page.waitForSelector("#preview[aria-busy=false]");
  const before = [await figure("left"), await figure("top")];

  const { x, y, width, height } = await (await page.$("#outline")).boundingBox();
  const [from, to] = [0.5, 0.85].map((share) => [x + width * share, y + height * (1 - share)]);
  if (page.viewport().hasTouch) {
    await page.touchscreen.touchStart(...from);
    await page.touchscreen.touchMove(...to);
    await page.touchscreen.touchEnd();
  } else {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await page.mouse.up();
  }
  await shows(page, "#command", /--offset/);
  await isSettled();
  await inspect(page, "placed");
  assert.equal(await figure("scale"), 100);
  const [left, top] = [await figure("left"), await figure("top")];
  assert.ok(left > before[0] + 10 && top < before[1] - 10, `from ${before} to ${[left, top]}`);
  // The ink begins 10 mm from its page's left edge, and ends 70 mm above the bottom.
  return [left - 10, 210 - top - 70];
}

async function slowDown(page) {
  await show(page, "machine");
  await page.focus("[name=speed]");
  await nudge(page, "ArrowLeft", 10);
  await page.waitForSelector("#tuning[aria-busy=false]");
  await page.locator("#save-machine").click();
  await shows(page, "#tuning-hint", /follows its sliders/);
  await inspect(page, "machine");
}

async function journey(t, { viewport, scheme, ...machine }) {
  const site = await startSite(["--port", "port"]);
  t.after(site.close);
  const sim = (speed) => switchOn(t, site.folder, ["--machine", machine.profile, "--speed", speed]);
  let plotter = await sim("max");
  const page = await site.open(site.url, viewport);
  await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
  await inspect(page, "first-run");
  await setUp(page, machine);

  // A clean sheet, and a machine that is slow enough to be caught in the middle of a line.
  await plotter.switchOff();
  plotter = await sim("3");
  await press(page, "Connect");
  await shows(page, "#status", /^Connected/);
  await upload(page, writeDrawing(site.folder));
  await addPens(page);
  const corner = await place(page);
  await slowDown(page);
  const profile = readFileSync(join(site.folder, "plotline/machines/studio.toml"), "utf8");
  assert.match(profile, /width = 400\b/);
  assert.match(profile, /draw_speed = 40\b/);

  await shows(page, "#status", /Ready: put in the sumi pen/);
  await press(page, "Start");
  await shows(page, "#status", /Change the pen to scarlet/);
  assert.equal(await page.title(), "Change the pen – house.svg – plotline");
  await inspect(page, "pen-change");
  const before = await page.$eval("#progress", ({ value }) => value);
  await press(page, "Continue");
  // The next pen change holds the plot, however late the kill comes.
  await page.waitForFunction(
    (at) => document.querySelector("#progress").value > at + 0.1,
    {},
    before,
  );
  await site.kill();
  await shows(page, "#status", /does not answer/);
  await inspect(page, "no-contact");

  await site.serve([]);
  await shows(page, "#status-details", /stopped/);
  await inspect(page, "left-over");
  await press(page, "Show it");
  await shows(page, "#status", /house.svg is unfinished/);
  await shows(page, "#main-action:enabled", /Resume/);
  await inspect(page, "resume");
  await press(page, "Resume");
  if (/cobalt/.test(await shows(page, "#status", /pen to cobalt|is finished/))) {
    await press(page, "Continue");
  }
  await shows(page, "#status", /house.svg is finished/);
  await inspect(page, "finished");

  const [ink, expected] = [await plotter.switchOff(), expectedInk(corner)];
  assert.ok(farthest(expected, ink) < 0.1, "some of the drawing is not on the paper");
  assert.ok(farthest(ink, expected) < 0.1, "there is ink where the drawing has none");
  assert.ok(lengthOf(ink) - lengthOf(expected) < 5.1, "more than 5 mm is drawn twice");
  assert.deepEqual(site.errors, []);
  assert.deepEqual(
    site.requests.filter((url) => !url.startsWith(site.url)),
    [],
  );
}

test("on a desktop, a GRBL machine is set up and finishes a plot whose server was killed", (t) =>
  journey(t, { viewport: DESKTOP, scheme: "light", profile: "grbl-z", drawsTest: true }));

test("on a small phone in the dark, so does an Uno", (t) =>
  journey(t, { viewport: PHONE, scheme: "dark", profile: "plotline-uno", drawsTest: false }));
