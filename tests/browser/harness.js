// Starts `plotline serve` and a headless Chromium, each in a folder of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import puppeteer from "puppeteer-core";

const CHROMIUMS = [process.env.CHROMIUM, "/usr/bin/chromium", "/usr/bin/chromium-browser"];

export const DESKTOP = { width: 1280, height: 860 };
export const PHONE = { width: 360, height: 640, isMobile: true, hasTouch: true };

/** Ends a child process, if it has not ended, and waits for that. */
export async function end(child, signal = "SIGTERM") {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, "close");
}

/** The server runs in `site.folder`, which also holds its config and its journals. */
export async function startSite(options = []) {
  const folder = mkdtempSync(join(tmpdir(), "plotline-browser-"));
  // First, so that a browser which cannot start leaves no server running.
  const browser = await puppeteer.launch({
    executablePath: CHROMIUMS.find((path) => path && existsSync(path)),
    pipe: true,
    timeout: 120_000,
    args: [
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      // Chromium's sandbox does not run as root.
      ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
    ],
  });
  const site = { folder, browser, errors: [], requests: [] };
  let server;

  /** A second server takes the first one's address, so that open pages find it. */
  site.serve = async (options) => {
    const address = site.url ? new URL(site.url).host : "127.0.0.1:0";
    server = spawn(process.env.PLOTLINE, ["serve", "--listen", address, ...options], {
      cwd: folder,
      env: { ...process.env, XDG_STATE_HOME: folder, XDG_CONFIG_HOME: folder },
      stdio: ["ignore", "pipe", "inherit"],
    });
    site.url = String(await once(server.stdout, "data")).match(/http\S+/)[0];
  };
  site.kill = () => end(server, "SIGKILL");
  site.open = async (address = site.url, viewport = DESKTOP) => {
    const page = await browser.newPage();
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 120_000));
    page.on("pageerror", (error) => site.errors.push(error.message));
    page.on("request", (request) => site.requests.push(request.url()));
    await page.setViewport(viewport);
    await page.goto(address);
    await shows(page, "#port", /Simulator/);
    return page;
  };
  site.close = async () => {
    await browser.close();
    await end(server);
    rmSync(folder, { recursive: true });
  };
  await site.serve(options);
  return site;
}

/** Stands between the browser and the site. Requests that match `held` wait until `release`. */
export async function startGate(site) {
  const gate = { held: null, waiting: [] };
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const pass = () => {
      const onward = request(new URL(incoming.url, site.url), { method, headers }, (reply) => {
        reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers));
      });
      incoming.pipe(onward.on("error", () => outgoing.destroy()));
    };
    if (!gate.held?.test(incoming.url)) return pass();
    gate.waiting.push(pass);
    proxy.emit("held");
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  gate.url = `http://127.0.0.1:${proxy.address().port}/`;
  gate.holds = async (count) => {
    while (gate.waiting.length < count) await once(proxy, "held");
  };
  gate.release = () => {
    gate.held = null;
    for (const pass of gate.waiting.splice(0)) pass();
  };
  gate.close = () => proxy.close().closeAllConnections();
  return gate;
}

/** Opens the tab "place", "pens", "job" or "machine". */
export async function show(page, tab) {
  if (await page.$(`#tab-${tab}[aria-selected=true]`)) return;
  await page.locator(`#tab-${tab}`).click();
}

/** Connects the built-in simulator, and leaves the tabs as they are. */
export async function connect(page, speed) {
  await page.select("#port", `simulator ${speed}`);
  await page.$eval("#connect", (button) => button.click());
  await page.waitForFunction(() => {
    const { textContent, disabled } = document.querySelector("#connect");
    return textContent === "Disconnect" && !disabled;
  });
}

/** Presses the button of that name, in the open dialog or else in the bar, once it can be. */
export async function press(page, label) {
  const find = (label) => {
    const place =
      document.querySelector("dialog[open]") ?? document.querySelector("#bar:not([data-settling])");
    const buttons = place?.querySelectorAll("button:enabled:not([aria-disabled=true])") ?? [];
    return [...buttons].find(({ textContent }) => textContent === label);
  };
  await (await page.waitForFunction(find, { polling: 30 }, label)).click();
}

/** Waits until the element's text matches, and returns that text. */
export async function shows(page, selector, pattern) {
  const text = await page.waitForFunction(
    (selector, source) => {
      const shown = document.querySelector(selector)?.textContent ?? "";
      return new RegExp(source).test(shown) && shown;
    },
    { polling: 30 },
    selector,
    pattern.source,
  );
  return text.jsonValue();
}

export async function upload(page, path) {
  await (await page.$("#file")).uploadFile(path);
}
