// What must hold in every state of the page. SCREENSHOTS names a folder for a picture of each.

import assert from "node:assert/strict";
import { join } from "node:path";
import axe from "axe-core";

let pictures = 0;

/** The state and the buttons of the open dialog, or else of the bar, that are not wholly in view. */
function partsOutOfView() {
  const selector = document.querySelector("dialog[open]")
    ? "dialog .actions > button"
    : "#status, #bar button:not([hidden])";
  const isInView = (part) => {
    const { left, top, right, bottom, width, height } = part.getBoundingClientRect();
    const onTop = document.elementFromPoint(left + width / 2, top + height / 2);
    const isUncut = part.scrollWidth <= part.clientWidth;
    const isWithin = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
    return isWithin && isUncut && part.contains(onTop);
  };
  return [...document.querySelectorAll(selector)]
    .filter((part) => !isInView(part))
    .map((part) => part.textContent);
}

async function accessibilityFaults() {
  const { violations } = await window.axe.run({ resultTypes: ["violations"] });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

export async function picture(page, name) {
  if (!process.env.SCREENSHOTS) return;
  const file = `${page.viewport().width}-${String(++pictures).padStart(2, "0")}-${name}.png`;
  await page.screenshot({ path: join(process.env.SCREENSHOTS, file) });
}

export async function inspect(page, name) {
  await picture(page, name);
  assert.deepEqual(await page.evaluate(partsOutOfView), [], `out of view in "${name}"`);
  const words = await page.$$eval("#bar, #notices, dialog", (parts) =>
    parts.map((p) => p.innerText),
  );
  assert.doesNotMatch(words.join("\n"), /`|\s--[a-z]/, `a command line in "${name}"`);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  assert.deepEqual(await page.evaluate(accessibilityFaults), [], `axe-core in "${name}"`);
}
