import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { shows, startSite, upload } from "./harness.js";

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

  await page.select("#port", "simulator 100");
  await page.locator("#connect").click();
  await shows(page, "#phase", /idle/);
  // Pressed from within the page, since the whole plot takes only a few seconds.
  await page.evaluate(() => {
    const pauseOnce = setInterval(() => {
      if (!(document.querySelector("#progress").value > 0.01)) return;
      document.querySelector("#pause").click();
      clearInterval(pauseOnce);
    }, 10);
  });
  await page.locator("#start").click();
  await shows(page, "#message", /Paused/);
  const progress = await shows(page, "#time-left", /%/);

  await page.reload();
  await shows(page, "#message", /Paused/);
  assert.equal(await shows(page, "#time-left", /%/), progress);
  const second = await site.open();
  assert.equal(await shows(second, "#time-left", /%/), progress);
  await second.close();

  await page.locator("#continue").click();
  await shows(page, "#message", /finished/);

  const session = await site.browser.target().createCDPSession();
  await session.send("Browser.setDownloadBehavior", {
    behavior: "allow",
    downloadPath: site.folder,
  });
  await page.locator("[data-download=gcode]").click();
  const saved = join(site.folder, "rosette.gcode");
  for (let tries = 0; tries < 1200 && !existsSync(saved); tries++) await sleep(50);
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
  await page.select("#port", "simulator 100");
  await page.locator("#connect").click();
  await shows(page, "#phase", /idle/);
  await page.locator("#start").click();
  await shows(page, "#message", /Change the pen to red/);
  await page.locator("#stop").click();
  await shows(page, "#unfinished-id", /<b>.svg/);
  await page.locator("#resume").click();
  await shows(page, "#message", /finished/);
  assert.deepEqual(site.errors, []);
});
