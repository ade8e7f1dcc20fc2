// @ts-check
// What the checks of the reports and of the explorer share.

import assert from "node:assert/strict";
import { join } from "node:path";

/** @typedef {import("playwright-core").Page} Page */

export const PHONE = { width: 390, height: 800 };
export const DESKTOP = { width: 1280, height: 860 };

export const painted = (/** @type {Page} */ page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/**
 * Fails if the page, or any part of it, scrolls sideways. With SCREENSHOTS=DIR it saves what it saw.
 * @param {Page} page
 * @param {string} name
 * @param {() => Promise<void>} prepare Called at each width.
 */
export async function checkWidths(page, name, prepare) {
  const tooWide = [];
  for (const size of [PHONE, DESKTOP]) {
    await page.setViewportSize(size);
    await prepare();
    await painted(page);
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${size.width}.png`), fullPage: true });
    const parts = await page.$$eval("html, body *", (elements) => {
      const canScroll = (/** @type {Element} */ element) => element.matches("html") || /auto|scroll/.test(getComputedStyle(element).overflowX);
      return elements.filter((element) => element.scrollWidth > element.clientWidth && canScroll(element)).map((element) => element.id || element.tagName);
    });
    tooWide.push(...parts.map((part) => `${part} of ${name} at ${size.width} px`));
  }
  assert.deepEqual(tooWide, []);
}

/**
 * Goes on after a failure, so that one run shows all.
 * @param {Record<string, () => Promise<void>>} checks
 * @param {string[]} complaints What the browser adds here fails the check that is under way.
 */
export async function runChecks(checks, complaints) {
  for (const [name, check] of Object.entries(checks)) {
    try {
      await check();
      assert.deepEqual(complaints.splice(0), []);
      console.log(`ok ${name}`);
    } catch (error) {
      console.log(`FAILED ${name}\n`, error);
      process.exitCode = 1;
    }
  }
}
