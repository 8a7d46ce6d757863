// The drawing's side of the page. The tests share one browser, and each opens a drawing of its own.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { PHONE, connect, press, show, shows, startGate, startSite, upload } from "./harness.js";
import { inspect } from "./inspection.js";

let site;
let page;

before(async () => {
  site = await startSite(["--machine", "axidraw-v3"]); // 300 × 218 mm, from the upper left.
  page = await site.open();
});
after(() => site.close());
afterEach(() => {
  assert.deepEqual(site.errors, []);
  const elsewhere = site.requests.filter((url) => !/^(blob:)?http:\/\/127\.0\.0\.1:/.test(url));
  assert.deepEqual(elsewhere, []);
});

const api = async (route, body) =>
  (
    await fetch(
      `${site.url}api/v1/${route}`,
      body && { method: "POST", body: JSON.stringify(body) },
    )
  ).json();

const layer = (name, body) => `<g i:groupmode="layer" i:label="${name}">${body}</g>`;

function drawing(name, body, [width, height] = [200, 100]) {
  const path = join(site.folder, name);
  writeFileSync(
    path,
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
      width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}" fill="none"
      stroke="black" stroke-width="0.3">${body}</svg>`,
  );
  return path;
}

/** The server's preview, once the page shows it. */
async function settled(tab = page) {
  await tab.waitForFunction(
    async () =>
      (await import("./store.js")).store.current && !document.querySelector("[aria-busy=true]"),
    { polling: 30 },
  );
  return api("preview");
}

async function openAfresh(...file) {
  await api("options", { options: [] });
  await upload(page, drawing(...file));
  await shows(page, "#file-name", new RegExp(file[0]));
  await show(page, "place");
  return settled();
}

/** The lines lie at this left, top, width and height on their sheet. */
async function assertPlaced(expected, tab = page) {
  const { bounds_mm, size_mm, sheet_mm } = (await settled(tab)).summary;
  const actual = [bounds_mm[0], sheet_mm[1] - bounds_mm[3], ...size_mm];
  assert.ok(
    actual.every((mm, i) => Math.abs(mm - expected[i]) < 0.1),
    `${actual} is not ${expected}`,
  );
}

/** Where a drag begins and ends, if it goes this many millimetres right and down. */
async function course(selector, [right, down], tab = page) {
  const scale =
    (await (await tab.$("#sheet-area")).boundingBox()).width /
    (await api("preview")).summary.sheet_mm[0];
  const { x, y } = await (await tab.$(selector)).clickablePoint();
  return [
    [x, y],
    [x + right * scale, y + down * scale],
  ];
}

async function drag(selector, by, meanwhile) {
  const [from, to] = await course(selector, by);
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await meanwhile?.();
  await page.mouse.up();
}

async function type(name, text) {
  await page.$eval(`[name=${name}]`, (input) => (input.focus(), input.select()));
  await page.keyboard.type(`${text}\n`);
}

const click = (selector) => page.locator(selector).click();

const redPixels = () =>
  page.$eval("#preview", (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, i) => i % 4 === 0 && red - data[i + 1] > 80).length;
  });

const FLAG = "<path d='M20 50V20H60'/>";

test("the mouse moves, scales and turns the drawing, and moves the sheet", async () => {
  await openAfresh("mouse.svg", FLAG);
  await drag("#outline", [13, 9]);
  await assertPlaced([33, 29, 40, 30]);
  await drag("#outline", [48.5, 5], () => shows(page, "#readout", /Left 80, top 35/));
  await assertPlaced([80, 35, 40, 30]);
  await drag(".handle.se", [40, 30]);
  await assertPlaced([80, 35, 80, 60]);
  await click("#undo");
  await assertPlaced([80, 35, 40, 30]);

  await drag(".handle.turn", [40, 21]);
  await assertPlaced([85, 30, 30, 40]);
  await drag("#sheet-tab", [30, 20]);
  await assertPlaced([85, 30, 30, 40]);
  assert.deepEqual((await settled()).sheet, [30, 98, 230, 198]);
  await drag("#outline", [30, 0], () => page.keyboard.press("Escape"));
  await assertPlaced([85, 30, 30, 40]);

  assert.equal(await redPixels(), 0);
  await drag("#outline", [95, 0], async () => {
    await shows(page, "#readout", /off the sheet/);
    await settled();
    assert.ok((await redPixels()) > 50);
  });
  assert.equal((await settled()).summary.fits, false);
  await inspect(page, "astray");
  await click("[data-key='move it']");
  await assertPlaced([170, 30, 30, 40]);
});

test("keys and figures place it, the sheet stays, and the next drawing starts afresh", async () => {
  await openAfresh("keys.svg", FLAG);
  await page.focus("#outline");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  await assertPlaced([22, 21, 40, 30]);
  assert.match(await shows(page, "#placed", /./), /Left 22, top 21/);
  await type("scale", "1:2");
  await assertPlaced([32, 28.5, 20, 15]);
  await click("#mirror");
  await type("rotate", "33");
  await type("width", "2in");
  await type("left", "0");
  await type("top", "0");
  const { summary } = await settled();
  assert.deepEqual([summary.sheet_mm, summary.fits], [[200, 100], true]);
  await assertPlaced([0, 0, 50.8, summary.size_mm[1]]);

  await upload(page, drawing("next.svg", FLAG, [80, 60]));
  await shows(page, "#file-name", /next/);
  assert.equal(
    await shows(page, "#command", /next/),
    "plotline plot next.svg --machine axidraw-v3",
  );
});

test("a page that was turned to fit stays where it is when it is scaled", async () => {
  await openAfresh("upright.svg", FLAG, [210, 297]);
  await assertPlaced([247, 20, 30, 40]);
  await type("scale", "50");
  await assertPlaced([254.5, 30, 15, 20]);
  await type("rotate", "0");
  await assertPlaced([252, 32.5, 20, 15]);
});

test("a finger moves the drawing on a phone", async (t) => {
  await openAfresh("finger.svg", FLAG);
  const phone = await site.open(site.url, PHONE);
  t.after(() => phone.close());
  await settled(phone);
  const [from, to] = await course("#outline", [58, 17], phone);
  await phone.touchscreen.touchStart(...from);
  await phone.touchscreen.touchMove(...to);
  await phone.touchscreen.touchEnd();
  await assertPlaced([80, 35, 40, 30], phone);
});

test("layers and pens are switched, ordered and given to pens, and names stay text", async () => {
  const line = (name, color, length) =>
    layer(name, `<path d="M5 ${length}h${length}" stroke="${color}"/>`);
  await openAfresh(
    "<b>.svg",
    line("Sky", "blue", 10) + line("&lt;img src=x>", "red", 20) + line("Sea", "blue", 40),
  );
  await show(page, "pens");
  await shows(page, "#pen-list", /<img src=x>/);
  assert.equal(await page.$("main img, b"), null);
  const drawn = async () =>
    (await settled()).summary.pen_list.map((pen) => `${pen.name} ${pen.draw_mm}`).join();

  await page.focus("[data-key='grip blue']");
  await page.keyboard.press("ArrowDown");
  assert.equal(await drawn(), "red 20,blue 50");
  await (await page.$("[data-key='grip blue']")).drag(await page.$("[data-key='grip red']"));
  await page.mouse.up();
  assert.equal(await drawn(), "blue 50,red 20");

  await click("[data-key='give Sky']");
  await page.waitForSelector("dialog[open]");
  await inspect(page, "pen-choice");
  await click("[data-pen=red]");
  await shows(page, "#command", /--pen-for/);
  assert.equal(await drawn(), "blue 40,red 30");
  await click("[name=pen][value=blue]");
  await click("[name=layer][value=Sky]");
  assert.equal(await drawn(), "red 20");
  await inspect(page, "pens");
  await click("[name=layer][value^='<img']");
  await click("[name=pen][value=red]");
  assert.equal(await drawn(), "red 20");
});

test("warnings and errors are buttons, and name no flags", async () => {
  await openAfresh(
    "covered.svg",
    "<path d='M-9 9H90'/><rect x='20' width='20' height='20' fill='red'/>",
  );
  assert.doesNotMatch(await shows(page, "#warnings", /Keep what is off the page/), /--/);
  await click("[data-key='hide covered lines']");
  await shows(page, "#command", /--hide/);

  await upload(page, drawing("beside.svg", "<path d='M210 9h30'/>"));
  assert.doesNotMatch(await shows(page, "#alert", /Nothing to draw/), /--/);
  await click("#alert button");
  assert.equal((await settled()).summary.draw_mm, 30);

  await show(page, "job");
  await click("details:has([name=fill]) summary");
  await type("hatch-spacing", "wide");
  assert.doesNotMatch(await shows(page, "#alert", /^Hatch spacing: /), /--/);
  await page.waitForSelector("[name=hatch-spacing][aria-invalid=true]");
  await inspect(page, "job");
});

test("a poster is cut into sheets, which can be looked at one by one", async () => {
  await openAfresh("poster.svg", "<path d='M10 10H190'/>");
  await show(page, "job");
  await click("details:has([name=tile]) summary");
  await click("[name=tile]");
  await show(page, "place");
  await type("width", "450");
  assert.equal((await settled()).summary.draw_mm, 450);
  await show(page, "job");
  await shows(page, "#sheet-title", /Sheet 1 of [23]: row 1, column 1/);
  await click("#layout button:nth-of-type(2)");
  await shows(page, "#sheet-title", /Sheet 2 of .: row 1, column 2/);
  await inspect(page, "poster");

  const lengths = [];
  for (const index of (await settled()).layout.keys()) {
    const [x0, y0, x1, y1] = (await api(`preview?sheet=${index}`)).strokes[0];
    lengths.push(Math.hypot(x1 - x0, y1 - y0));
  }
  assert.equal(Math.round(lengths.reduce((sum, length) => sum + length)), 450);

  // The preview goes on to the sheet that is due.
  await click("#layout button");
  await shows(page, "#sheet-title", /Sheet 1 of/);
  await connect(page, 100);
  await press(page, "Start");
  await shows(page, "#status", /Load sheet 2/);
  await shows(page, "#sheet-title", /Sheet 2 of/);
  await press(page, "Stop");
  await page.waitForSelector("#open:enabled");
  await api("disconnect", {});
});

test("every option that is meant for a field has one", async () => {
  const { options } = await api("choices");
  const names = await page.$$eval("[name]", (fields) => fields.map(({ name }) => name));
  const missing = options.filter(
    ({ name, row }) => !["none", "own"].includes(row) && !names.includes(name),
  );
  assert.deepEqual(missing, []);
});

test("a download is what the command line on offer would write", async () => {
  await openAfresh("saved.svg", FLAG);
  await page.select("#machine", "grbl-z");
  await page.select("[name=paper]", "a5");
  await type("margin", "5");
  await assertPlaced([13, 5, 184, 138]);
  await show(page, "job");
  const formats = await page.$$eval("[data-download]", (all) =>
    all.map((each) => each.dataset.download),
  );
  assert.deepEqual(formats, ["gcode", "svg", "png"]);

  const session = await site.browser.target().createCDPSession();
  const behaviour = { behavior: "allow", downloadPath: site.folder, eventsEnabled: true };
  await session.send("Browser.setDownloadBehavior", behaviour);
  const downloaded = new Promise((resolve) =>
    session.on("Browser.downloadProgress", ({ state }) => state !== "inProgress" && resolve()),
  );
  await click("[data-download=gcode]");
  await downloaded;
  const words = (await shows(page, "#command", /--fit/)).split(" ").slice(2);
  const convert = ["convert", ...words, "-q", "-o", "-", "--format", "gcode"];
  assert.equal(
    readFileSync(join(site.folder, "saved.gcode"), "utf8"),
    String(execFileSync(process.env.PLOTLINE, convert, { cwd: site.folder })),
  );
});

test("Cancel brings back the drawing and the options that were there", async (t) => {
  await openAfresh("old.svg", FLAG);
  const gate = await startGate(site);
  const gated = await site.open(gate.url);
  t.after(() => gated.close().then(gate.close));
  await settled(gated);
  gate.held = /drawing\?/;
  await upload(gated, drawing("new.svg", FLAG));
  await gate.holds(1);
  await gated.click("#fill-sheet");
  await (await gated.waitForSelector("#cancel", { visible: true })).click();
  await assertPlaced([20, 20, 40, 30], gated);
  assert.equal(await shows(gated, "#file-name", /./), "old.svg");
  assert.ok(await gated.$("#fill-sheet[aria-pressed=false]"));
});
