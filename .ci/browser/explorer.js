// @ts-check
// Opens counterexamples in the explorer as a user would, and steps through them.

import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const sinrcolor = process.env.SINRCOLOR ?? assert.fail("SINRCOLOR names no binary");
const screenshot = process.argv[2];

/**
 * Runs `explore`, and hands over a page on its bare address.
 * @param {import("playwright-core").Browser} browser
 * @param {string[]} flags
 * @param {(page: Page) => Promise<void>} use
 */
async function exploring(browser, flags, use) {
  const server = spawn(sinrcolor, ["explore", ...flags, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    let url;
    for await (const line of createInterface(server.stdout)) {
      url = line.match(/^Open (http:[^#]+)/)?.[1];
      if (url) break;
    }
    const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
    /** @type {Error[]} */
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(url ?? assert.fail("explore printed no address"));
    await use(page);
    assert.deepEqual(errors, []);
  } finally {
    server.kill();
  }
}

/**
 * Waits until the picture is that of the state after `step` steps.
 * @param {Page} page
 * @param {number} step
 */
async function showing(page, step) {
  const hasText = step === 0 ? "Before the first slot" : `After step ${step},`;
  await page.locator("svg.network .heading", { hasText }).waitFor();
}

/**
 * @param {Page} page
 * @param {number} steps
 */
async function stepThrough(page, steps) {
  const count = (/** @type {string} */ part) => page.locator(`svg.network ${part}`).count();
  await showing(page, steps);
  assert.match((await page.locator("svg .violation").textContent()) ?? "", /^valid-coloring is violated/);
  assert.deepEqual([await count(".node"), await count(".at-fault")], [3, 2]);
  await page.getByText("Counterexample found").waitFor();
  await page.getByLabel("Legend").getByText("at fault").waitFor();
  if (screenshot) await page.screenshot({ path: screenshot });

  let [lost, heard] = [0, 0];
  for (let step = steps - 1; step >= 0; step--) {
    await page.keyboard.press("ArrowUp");
    await showing(page, step);
    assert.equal(await count(".violation"), 0, `no violation after step ${step}`);
    lost += await count(".lost");
    heard += await count(".heard");
  }
  assert.ok(lost > 0 && heard > 0, "both lost and heard messages are drawn");
  for (let step = 1; step <= steps; step++) {
    await page.keyboard.press("ArrowDown");
    await showing(page, step);
  }
  assert.equal(await count(".violation"), 1);

  // One step back, and then another way on.
  await page.keyboard.press("ArrowUp");
  await showing(page, steps - 1);
  await page.locator("nav > ul:last-of-type a", { hasText: /^2 hears|^0 hears|^1 hears/ }).first().click();
  await showing(page, steps);
  assert.equal(await count(".violation"), 0);
}

/**
 * Goes back from the violation to the start, one action of the actors at a time.
 * @param {Page} page
 * @param {number} steps
 */
async function stepThroughActors(page, steps) {
  const begun = page.locator("svg text", { hasText: "Random(Sends(" });
  await begun.nth(steps - 1).waitFor();
  assert.equal(await begun.count(), steps);
  await page.getByText("Counterexample found").waitFor();
  await page.getByLabel("Legend").getByText("Time runs down").waitFor();
  if (screenshot) await page.screenshot({ path: screenshot.replace(/\.png$/, "-actors.png") });
  for (let presses = 0; (await begun.count()) > 0; presses++) {
    assert.ok(presses < 50 * steps, "the arrow key leads back to the start");
    await page.keyboard.press("ArrowUp");
  }
}

/**
 * Saves the counterexample of a model, sees that it replays, and returns its length.
 * @param {string} model
 * @param {string} file
 * @returns {number}
 */
function save(model, file, command = "check") {
  const checked = spawnSync(sinrcolor, [command, ...model.split(" "), "--save", file, "--json"]);
  assert.deepEqual([checked.status, spawnSync(sinrcolor, ["replay", file]).status], [1, 1]);
  return JSON.parse(checked.stdout.toString()).results[0].properties[0].steps;
}

const folder = mkdtempSync(join(tmpdir(), "explorer-"));
const browser = await chromium.launch({
  executablePath: execSync("command -v chromium").toString().trim(),
});
try {
  const saved = join(folder, "late-node.json");
  const model = "async-reduction --topology clique:3 --as-printed --property valid-coloring";
  const steps = save(model, saved);
  await exploring(browser, ["--from", saved], (page) => stepThrough(page, steps));

  const actors = ["--engine", "stateright"];
  const lossy = save(`mis --topology clique:2 --channel lossy --property independent ${actors.join(" ")}`, saved);
  await exploring(browser, ["--from", saved, ...actors], (page) => stepThroughActors(page, lossy));
  await exploring(browser, ["--from", saved], (page) => showing(page, lossy));

  const unproved = save("color-reduction --max-degree 3 --channel lossy", saved, "prove");
  await exploring(browser, ["--from", saved], async (page) => {
    await showing(page, unproved);
    await page.locator("svg .violation").waitFor();
  });

  const stranded = save("async-reduction --topology clique:2 --crashes 1 --property can-finish", saved);
  await exploring(browser, ["--from", saved], async (page) => {
    await showing(page, stranded);
    assert.equal(await page.locator("svg.network .down").count(), 1);
    if (screenshot) await page.screenshot({ path: screenshot.replace(/\.png$/, "-crash.png") });
  });

  await exploring(browser, ["mis", "--topology", "path:3"], async (page) => {
    await page.getByText("Safety holds").nth(2).waitFor();
  });
  await exploring(browser, ["mis", "--topology", "path:3", "--max-states", "10"], async (page) => {
    await page.getByText("independent (inconclusive)").waitFor();
    await showing(page, 0);
    assert.doesNotMatch(await page.locator("body").innerText(), /holds/);
  });
  console.log(`The explorer steps through all ${steps} steps, and claims nothing it has not searched.`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
