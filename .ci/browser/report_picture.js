// @ts-check
// Takes the manual's picture of a report: node report_picture.js REPORT.html SLOT PICTURE.png

import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [report, slot, path] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
await page.goto(pathToFileURL(report).href);
await page.fill("input[type=range]", slot);
await page.locator("input[type=range]").blur();
await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
await page.screenshot({ path });
await browser.close();
