// The plotter's side of the page: the bar, stopping and going on, and the pen's sliders.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { DESKTOP, PHONE, connect, press, show, shows } from "./harness.js";
import { startGate, startSite, upload } from "./harness.js";
import { inspect, picture } from "./inspection.js";
import { farthest, lengthOf, switchOn } from "./paper.js";

/** In real time, the black line then outlasts the test's patience, so no Stop comes too late. */
const CRAWLING = "motion.draw_speed=1";

/** 300 mm of black and then 100 mm of red, which the pen draws from left to right. */
async function openTwoPens(site, page, name = "lines.svg") {
  writeFileSync(
    join(site.folder, name),
    `<svg xmlns="http://www.w3.org/2000/svg" width="420mm" height="297mm" viewBox="0 0 420 297">
      <path d="M10 148.5H310" stroke="black"/><path d="M10 287H110" stroke="red"/></svg>`,
  );
  await upload(page, join(site.folder, name));
  await shows(page, "#file-name", new RegExp(name));
}

/** A page that is connected to a GRBL machine on a port. */
async function atPlotter(t, viewport, options = []) {
  const site = await startSite(["--machine", "grbl-z", "--port", "port", ...options]);
  t.after(site.close);
  const plotter = await switchOn(t, site.folder, ["--machine", "grbl-z", "--speed", "max"]);
  const page = await site.open(site.url, viewport);
  await press(page, "Connect");
  await shows(page, "#status", /^Connected/);
  return { site, page, plotter };
}

const focusedId = (page) => page.evaluate(() => document.activeElement.id);

const progressPasses = (page, fraction) =>
  page.waitForFunction((least) => document.querySelector("#progress").value > least, {}, fraction);

test("a stopped plot is the one that resumes, from a place chosen on the preview", async (t) => {
  const { site, page, plotter } = await atPlotter(t, PHONE);
  for (const name of ["older.svg", "newer.svg"]) {
    await openTwoPens(site, page, name);
    await press(page, "Start");
    await shows(page, "#status", /Change the pen to red/);
    await press(page, "Stop");
    await shows(page, "#status", new RegExp(`${name} is unfinished`));
  }
  await show(page, "machine");
  assert.doesNotMatch(await shows(page, "#unfinished", /older.svg/), /newer/);
  await inspect(page, "stopped");

  await press(page, "Go back");
  await page.waitForSelector("#pick");
  await page.waitForSelector("#preview[aria-busy=false]");
  // The sheet is the bed, so the middle of the preview is near X210, on the black line.
  await page.tap("#preview");
  await inspect(page, "picking");
  await page.locator("#pick").click();
  await shows(page, "#status", /good black pen/);
  const again = parseFloat((await shows(page, "#status-details", /last/)).match(/[\d.]+/));
  assert.ok(Math.abs(again - 100) < 25, `${again} mm would be drawn again`);
  await inspect(page, "going-back");
  await press(page, "Resume");
  await shows(page, "#status", /Change the pen to red/);
  await press(page, "Continue");
  await shows(page, "#status", /newer.svg is finished/);

  const ink = await plotter.switchOff();
  const redrawn = [
    [310 - again, 148.5],
    [310, 148.5],
  ];
  assert.equal(ink.length, 4);
  assert.ok(farthest([ink[2]], [redrawn]) < 0.1);
  assert.ok(Math.abs(lengthOf(ink) - (300 + 300 + again + 100)) < 0.1);
  assert.deepEqual(site.errors, []);
});

test("the pen follows its slider, and comes down at a pen change, which chimes", async (t) => {
  // At this height the pen does not reach the paper.
  const { site, page, plotter } = await atPlotter(t, DESKTOP, ["--set", "pen.down=4"]);
  await page.evaluate(() => {
    window.notes = 0;
    OscillatorNode.prototype.start = () => window.notes++;
    OscillatorNode.prototype.stop = () => {};
  });
  await openTwoPens(site, page);
  await show(page, "machine");
  await page.waitForSelector("[name=pen_down][aria-valuetext='4 mm']");
  await page.focus("[name=pen_down]");
  for (let i = 0; i < 20; i++) await page.keyboard.press("ArrowLeft");
  await shows(page, "#pen", /Lift pen/);
  await page.waitForSelector("[name=pen_down][aria-valuetext='0 mm']");

  await page.waitForSelector("#tuning[aria-busy=false]");
  await page.locator("#chime").click();
  const notes = await page.evaluate(() => window.notes);

  await press(page, "Start");
  await shows(page, "#status", /Change the pen/);
  assert.ok((await page.evaluate(() => window.notes)) > notes);
  await press(page, "Lower pen");
  await shows(page, "#bar-actions", /Lift pen/);
  await inspect(page, "pen-lowered");
  await press(page, "Continue");
  await shows(page, "#status", /is finished/);
  // Another press of the key that went on must not begin the plot again.
  assert.equal(await focusedId(page), "status");

  const ink = await plotter.switchOff();
  assert.equal(lengthOf(ink), 400);
  // On a slow computer the pen follows the slider in several steps, and each leaves a dot.
  const marks = ink.map((line) => (lengthOf([line]) === 0 ? "." : "-")).join("");
  assert.match(marks, /^\.+-+\.-+$/, "dots from the slider, and one at the pen change");
  assert.deepEqual(site.errors, []);
});

test("a pause outlives a reload, and Pause and Stop pass slow requests", async (t) => {
  const site = await startSite(["--machine", "grbl-z", "--token", "secret", "--set", CRAWLING]);
  const gate = await startGate(site);
  t.after(() => site.close().then(gate.close));
  const stranger = await site.browser.newPage();
  await stranger.goto(gate.url);
  await shows(stranger, "#status", /token/);
  await stranger.close();
  const page = await site.open(gate.url + new URL(site.url).hash);
  await openTwoPens(site, page);
  await connect(page, 1);
  await press(page, "Start");
  await progressPasses(page, 0.002);
  await shows(page, "#status-details", /Pen change in \d.*drawn.*left/);
  await inspect(page, "plotting");
  await press(page, "Pause");
  await shows(page, "#status", /Paused/);
  const progress = await shows(page, "#status-details", /%/);
  await page.reload();
  assert.equal(await shows(page, "#status-details", /%/), progress);
  assert.match(await page.title(), /^Paused/);
  await inspect(page, "paused");
  await page.setViewport({ width: 640, height: 360 });
  await inspect(page, "paused-on-its-side");
  await press(page, "Continue");
  await shows(page, "#status", /Plotting/);

  gate.held = /download|choices/;
  await page.evaluate(async () => {
    const { request } = await import("./api.js");
    for (let i = 0; i < 12; i++) request(`download?format=svg&copy=${i}`).catch(() => {});
  });
  await gate.holds(6);
  await press(page, "Pause");
  await shows(page, "#status", /Paused/);
  await press(page, "Stop");
  await shows(page, "#main-action", /Resume/);
  assert.deepEqual(site.errors, []);
});

test("a carriage that is not where it should be is asked about before it moves", async (t) => {
  const site = await startSite(["--machine", "grbl-z", "--set", CRAWLING]);
  t.after(site.close);
  const page = await site.open(site.url, PHONE);
  const stopSoon = async (action, fraction) => {
    await press(page, action);
    await shows(page, "#status", /Plotting/);
    await progressPasses(page, fraction);
    await press(page, "Stop");
    await shows(page, "#main-action:enabled", /Resume/);
  };
  await openTwoPens(site, page);
  await connect(page, 1);
  await stopSoon("Start", 0);

  // A new simulator is a machine that has been switched off and on.
  await show(page, "machine");
  await page.locator("#connect").click();
  await press(page, "Connect");
  await press(page, "Resume");
  await shows(page, "#status", /lost its position/);
  await inspect(page, "lost");
  await stopSoon("It is there", await page.$eval("#progress", ({ value }) => value));

  await press(page, "Start over");
  await inspect(page, "start-over");
  await press(page, "Forget it");
  await press(page, "Start");
  await shows(page, "dialog", /mm from the origin/);
  await inspect(page, "origin");
  await press(page, "I pushed it to the origin");
  await shows(page, "#status", /Plotting/);
  assert.deepEqual(site.errors, []);
});

test("a newcomer tries the simulator, and is then offered the setup again", async (t) => {
  const site = await startSite();
  t.after(site.close);
  const page = await site.open();
  await openTwoPens(site, page);
  await press(page, "Simulate");
  await press(page, "Start");
  await shows(page, "#status", /Change the pen/);
  await press(page, "Stop");
  await show(page, "machine");
  await page.locator("#connect").click();
  await shows(page, "#main-action", /Set up a plotter/);
  assert.deepEqual(site.errors, []);
});

test("copies wait for paper, also when they are resumed", async (t) => {
  const { site, page, plotter } = await atPlotter(t, PHONE);
  await page.evaluate(async () => (await import("./changes.js")).choose({ copies: "2" }));
  await openTwoPens(site, page);
  await press(page, "Start");
  await shows(page, "#status", /Change the pen to red/);
  await press(page, "Continue");
  await shows(page, "#status", /Load sheet 2 of 2, and change the pen to black$/);
  assert.match(await page.title(), /^Change the paper/);
  await inspect(page, "paper");
  await press(page, "Stop");
  await shows(page, "#status-details", /Sheet 2 of 2/);
  await press(page, "Resume");
  for (const wait of [/Load sheet 2/, /Change the pen to red/]) {
    await shows(page, "#status", wait);
    await press(page, "Continue");
  }
  await shows(page, "#status", /is finished/);
  assert.equal(lengthOf(await plotter.switchOff()), 2 * 400);
  assert.deepEqual(site.errors, []);
});

test("a plot whose cable is pulled stays in view, and waits for its own port", async (t) => {
  const { site, page, plotter } = await atPlotter(t, PHONE);
  await openTwoPens(site, page);
  await press(page, "Start");
  await shows(page, "#status", /Change the pen/);
  await plotter.switchOff();
  await shows(page, "#status", /lines.svg is unfinished/);
  await inspect(page, "unplugged");
  await press(page, "Connect");
  await shows(page, "#alert", /There is no port.*the Machine tab lists/);

  const again = await switchOn(t, site.folder, ["--machine", "grbl-z", "--speed", "max"]);
  await press(page, "Connect");
  await press(page, "Resume");
  await shows(page, "#status", /is finished/);
  assert.equal(lengthOf(await again.switchOff()), 100);
  assert.deepEqual(site.errors, []);
});

test("a step of the setup outlives a reload, and Escape stops it", async (t) => {
  const { site, page } = await atPlotter(t, DESKTOP);
  await show(page, "machine");
  await page.$$eval("#panel-machine details", (all) => all.forEach((each) => (each.open = true)));
  await page.locator("[aria-label='Jog right']").click();
  await shows(page, "#position", /at 10.0, 0.0/);
  await inspect(page, "by-hand");
  await page.locator("::-p-text(Pen heights)").click();
  await page.waitForSelector("[data-question='pen.lift']");
  await page.reload();
  await page.waitForSelector("[data-question='pen.lift']");
  await picture(page, "one-step");
  await page.keyboard.press("Escape");
  await shows(page, "#status", /Not connected/);
  assert.equal(await page.$("dialog"), null);
  assert.deepEqual(site.errors, []);
});
