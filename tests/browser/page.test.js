import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { connect, shows, startGate, startSite, upload } from "./harness.js";

const rosette = fileURLToPath(new URL("../../docs/examples/rosette.svg", import.meta.url));

function inkedPixels(page) {
  return page.$eval("#preview", (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4) if (data[i + 3] === 255 && data[i] < 150) count++;
    return count;
  });
}

test("a drawing is placed, plotted across a pause and a reload, and downloaded", async (t) => {
  const site = await startSite();
  t.after(site.close);
  const page = await site.open();

  await upload(page, rosette);
  await shows(page, "#sheet", /148 × 148 mm/);
  await page.select("#machine", "grbl-z");
  await page.type("[name=paper]", "a4\n");
  await page.click("[name=fit]");
  await shows(page, "#size", /210 × 210 mm/);
  const command = await shows(page, "#command", /--fit/);
  assert.equal(command, "plotline plot rosette.svg --machine grbl-z --paper a4 --fit");
  await page.waitForSelector("#preview[aria-busy=false]");
  assert.ok((await inkedPixels(page)) > 3000);

  // In real time the plot outlasts the test's patience, so Pause cannot come too late.
  await connect(page, 1);
  await page.locator("#start").click();
  await page.waitForFunction(() => document.querySelector("#progress").value > 0.002);
  await page.locator("#pause").click();
  await shows(page, "#message", /Paused/);
  const progress = await shows(page, "#time-left", /%/);

  await page.reload();
  await shows(page, "#message", /Paused/);
  assert.equal(await shows(page, "#time-left", /%/), progress);
  const second = await site.open();
  assert.equal(await shows(second, "#time-left", /%/), progress);
  await second.close();

  await page.locator("#continue").click();
  await shows(page, "#phase", /plotting/);
  await page.locator("#stop").click();
  await page.locator("#disconnect").click();
  await shows(page, "#phase", /disconnected/);
  await connect(page, 100);
  await page.locator("#at-origin").click();
  await page.locator("#resume").click();
  await shows(page, "#message", /finished/);

  const session = await site.browser.target().createCDPSession();
  await session.send("Browser.setDownloadBehavior", {
    behavior: "allow",
    downloadPath: site.folder,
    eventsEnabled: true,
  });
  const downloaded = new Promise((resolve) =>
    session.on("Browser.downloadProgress", ({ state }) => state !== "inProgress" && resolve()),
  );
  await page.locator("[data-download=gcode]").click();
  await downloaded;
  const saved = join(site.folder, "rosette.gcode");
  const options = command.split(" ").slice(3);
  const converted = execFileSync(process.env.PLOTLINE, [
    "convert",
    rosette,
    "-q",
    "-o",
    "-",
    "--format",
    "gcode",
    ...options,
  ]);
  assert.equal(readFileSync(saved, "utf8"), String(converted));

  assert.deepEqual(site.errors, []);
  assert.deepEqual(
    site.requests.filter((url) => !url.includes(site.url)),
    [],
  );
});

test("names stay text, layers can be left out, and a pen change waits", async (t) => {
  const site = await startSite(["--token", "secret"]);
  t.after(site.close);
  const page = await site.open();
  const layer = (name, color, y) =>
    `<g i:groupmode="layer" i:label="${name}"><path d="M5 ${y}H45" stroke="${color}"/></g>`;
  const file = join(site.folder, "<b>.svg");
  writeFileSync(
    file,
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
      width="50mm" height="50mm" viewBox="0 0 50 50"><script>document.title = "ran"</script>
      ${layer("Sky", "blue", 10)}${layer("&lt;img src=x>", "red", 20)}${layer("Sea", "green", 30)}</svg>`,
  );
  await upload(page, file);
  await shows(page, "#layers", /<img src=x>/);
  assert.equal(await page.title(), "<b>.svg – plotline");
  assert.equal(await page.$("main img, main svg, b"), null);

  await page.click("[name=layer][value=Sea]");
  await shows(page, "#length", /^80 mm/);
  await connect(page, 100);
  await page.locator("#start").click();
  await shows(page, "#message", /Change the pen to red/);
  await page.locator("#stop").click();
  await shows(page, "#unfinished-id", /<b>.svg/);
  await page.locator("#resume").click();
  await shows(page, "#message", /finished/);
  assert.deepEqual(site.errors, []);
});

test("the page offers every option that is meant for it, and each machine's files", async (t) => {
  const site = await startSite();
  t.after(site.close);
  const page = await site.open();
  const file = join(site.folder, "layered.svg");
  writeFileSync(
    file,
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
      width="50mm" height="50mm"><g i:groupmode="layer" i:label="Sky">
      <path d="M5 5H45" stroke="black"/></g></svg>`,
  );
  await upload(page, file);
  await shows(page, "#layers", /Sky/);
  const { options } = await (await fetch(`${site.url}api/v1/choices`)).json();
  assert.deepEqual(
    await page.$eval("#options", (form) =>
      [...form.elements].flatMap(({ name }) => name || []).sort(),
    ),
    options.flatMap(({ name, row }) => (row === "none" ? [] : name)).sort(),
  );
  await page.select("[name=fill]", "hatch");
  await shows(page, "#command", /--fill hatch/);
  assert.ok(await page.$eval("[name=paper]", ({ list }) => list.textContent.includes("a4")));
  assert.match(await page.$eval("#file", ({ accept }) => accept), /\.svgz,.*\.plt/);

  for (const [machine, formats] of [
    ["marlin", ["gcode"]],
    ["hp7475a", ["hpgl"]],
    ["axidraw-v3", []],
  ]) {
    await page.select("#machine", machine);
    await shows(page, "#command", new RegExp(machine));
    const enabled = (buttons) => buttons.map(({ dataset }) => dataset.download);
    assert.deepEqual(await page.$$eval("[data-download]:enabled", enabled), formats);
  }
  assert.deepEqual(site.errors, []);
});

/** A page behind a gate, with the rosette open and the simulator connected. */
async function readyPage(t, speed) {
  const site = await startSite();
  const gate = await startGate(site);
  t.after(() => site.close().then(gate.close));
  const page = await site.open(gate.url);
  await upload(page, rosette);
  await shows(page, "#file-name", /rosette/);
  await connect(page, speed);
  await page.waitForSelector("#start:enabled");
  return { site, gate, page };
}

test("Pause and Stop pass slow requests that fill the browser's connections", async (t) => {
  const { gate, page } = await readyPage(t, 1);
  await page.locator("#start").click();
  await page.waitForFunction(() => document.querySelector("#progress").value > 0);
  gate.held = /download|choices/;
  await page.evaluate(async () => {
    const { request } = await import("./api.js");
    for (let i = 0; i < 12; i++) request(`download?format=svg&copy=${i}`).catch(() => {});
  });
  await gate.holds(6);
  await page.locator("#pause").click();
  await shows(page, "#message", /Paused/);
  await page.locator("#stop").click();
  await shows(page, "#message", /Stopped/);
});

test("Start waits for the drawing that is coming, and Cancel brings back the old", async (t) => {
  const { site, gate, page } = await readyPage(t, 100);
  const calibration = rosette.replace("rosette.svg", "calibration.svg");
  gate.held = /drawing\?/;
  await upload(page, calibration);
  await gate.holds(1);
  assert.ok(await page.$("#start:disabled"));
  await page.click("[name=mirror]");
  await page.locator("#cancel").click();
  await page.waitForSelector("#start:enabled");
  assert.equal(await shows(page, "#command", /./), "plotline simulate rosette.svg");
  assert.equal(await page.$("[name=mirror]:checked"), null);

  // Another tab opens a drawing, whose picture is slow to reach this one.
  gate.waiting.length = 0;
  gate.held = /preview/;
  const other = await site.open();
  await upload(other, calibration);
  await shows(other, "#file-name", /calibration/);
  await page.bringToFront();
  await gate.holds(1);
  await page.waitForSelector("#start:disabled");
  gate.release();
  await page.waitForSelector("#start:enabled");
  assert.equal(await shows(page, "#file-name", /./), "calibration.svg");
  assert.deepEqual(site.errors, []);
});

test("a carriage away from the origin is told of before a plot, even after a Stop", async (t) => {
  const { page } = await readyPage(t, 1);
  assert.ok(await page.$("#away[hidden]"));
  await page.locator("#start").click();
  await page.waitForFunction(() => document.querySelector("#progress").value > 0);
  await page.locator("#stop").click();
  await shows(page, "#message", /Stopped/);
  await page.locator("#start").click();
  await shows(page, "#alert", /nothing has moved/);
  await shows(page, "#origin-warning", /mm from the origin/);
  await page.locator("#is-at-origin").click();
  await page.waitForSelector("#away[hidden]");
  await shows(page, "#position", /at 0.0, 0.0/);
});
