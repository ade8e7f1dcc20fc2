// @ts-check
// Opens counterexamples in the explorer as a user would, and steps through them.

import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { checkWidths, runChecks } from "./checking.js";

const sinrcolor = process.env.SINRCOLOR ?? assert.fail("SINRCOLOR names no binary");
const screenshot = process.argv[2];
const folder = mkdtempSync(join(tmpdir(), "explorer-"));
const browser = await chromium.launch({
  executablePath: execSync("command -v chromium").toString().trim(),
});
const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
/** @type {string[]} */
const complaints = [];
page.on("pageerror", (error) => complaints.push(String(error)));

const count = (/** @type {string} */ selector) => page.locator(selector).count();
const text = (/** @type {string} */ selector) => page.innerText(selector);

/**
 * Runs `explore`, and opens its bare address.
 * @param {string} flags Split at spaces.
 * @param {() => Promise<void>} use
 */
async function exploring(flags, use) {
  const server = spawn(sinrcolor, ["explore", ...flags.split(" "), "--port", "0"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    let url;
    for await (const line of createInterface(server.stdout)) {
      url = line.match(/^Open (http:[^#]+)/)?.[1];
      if (url) break;
    }
    await page.goto(url ?? assert.fail("explore printed no address"));
    await page.locator(".hscroll svg").first().waitFor();
    await page.locator("nav li b").first().waitFor();
    await use();
  } finally {
    await page.goto("about:blank");
    server.kill();
  }
}

/**
 * Saves the counterexample of a model, sees that it replays, and returns its length.
 * @param {string} command
 * @param {string} file
 * @returns {number}
 */
function save(command, file) {
  const checked = spawnSync(sinrcolor, [...command.split(" "), "--save", file, "--json"], { cwd: folder });
  assert.deepEqual([checked.status, spawnSync(sinrcolor, ["replay", file], { cwd: folder }).status], [1, 1]);
  return JSON.parse(checked.stdout.toString()).results[0].properties[0].steps;
}

/**
 * Waits until the picture is that of the state after `step` steps.
 * @param {number} step
 */
async function showing(step) {
  const hasText = step === 0 ? "Before the first slot" : `After step ${step},`;
  await page.locator(".hscroll .heading", { hasText }).waitFor();
}

/**
 * Does something that leads to another state, and waits for that.
 * @param {() => Promise<unknown>} act
 */
async function move(act) {
  const selected = "app.selectedStep().path";
  const before = await page.evaluate(selected);
  await act();
  await page.waitForFunction(`${selected} !== "${before}"`, null, { polling: 5 });
}

const press = (/** @type {string} */ key) => move(() => page.keyboard.press(key));

/** @param {number} steps */
async function stepThrough(steps) {
  await showing(steps);
  assert.match((await page.textContent(".violation")) ?? "", /^valid-coloring is violated/);
  assert.deepEqual([await count(".network .node"), await count(".at-fault")], [3, 2]);
  await page.getByText("Counterexample found").waitFor();
  await page.getByLabel("Legend").getByText("at fault").waitFor();
  if (screenshot) await page.screenshot({ path: screenshot });

  let lost = 0;
  let heard = 0;
  for (let step = steps - 1; step >= 0; step--) {
    await page.keyboard.press("ArrowUp");
    await showing(step);
    assert.equal(await count(".violation"), 0, `no violation after step ${step}`);
    lost += await count(".lost");
    heard += await count(".heard");
  }
  assert.ok(lost > 0 && heard > 0, "both lost and heard messages are drawn");
  for (let step = 1; step <= steps; step++) {
    await page.keyboard.press("ArrowDown");
    await showing(step);
  }
  assert.equal(await count(".violation"), 1);

  // One step back, and then another way on.
  await page.keyboard.press("ArrowUp");
  await showing(steps - 1);
  await page.locator("nav > ul:last-of-type a", { hasText: /^2 hears|^0 hears|^1 hears/ }).first().click();
  await showing(steps);
  assert.equal(await count(".violation"), 0);
}

const MIS = "mis --topology clique:2 --channel lossy --property independent";
const ACTORS = "--engine stateright";

const checks = {
  async "the keys step through a counterexample"() {
    const steps = save("check async-reduction --topology clique:3 --as-printed --property valid-coloring", "late.json");
    await exploring("--from late.json", () => stepThrough(steps));
  },

  async "↓ goes on where another path joins the counterexample"() {
    await exploring(MIS, async () => {
      const steps = (await count(".path-list a")) - 2;
      await move(() => page.locator(".path-list a").nth(1).click());
      // While all nodes sleep, this leads to the state that it leaves.
      await move(() => page.click("nav > ul:last-of-type >> text=time passes"));
      for (let step = 0; step < steps; step++) await press("ArrowDown");
      await showing(steps + 1);
      assert.equal(await count(".violation"), 1);
    });
  },

  async "the actors' page names the violation, the losses and the way there"() {
    const steps = save(`check ${MIS} ${ACTORS}`, "lossy.json");
    await exploring(`--from lossy.json ${ACTORS}`, async () => {
      assert.match(await text(".hscroll"), /independent is violated: .* \(nodes 0 and 1\)/);
      assert.match(await text(".hscroll"), /1 misses it/);
      assert.match(await text(".path-list"), new RegExp(`ends step ${steps}: 1 misses 0`));
      assert.equal(await count("svg text:has-text('Random(Sends(')"), steps);
      await page.getByLabel("Legend").getByText("Time runs down").waitFor();
      const actions = (await count(".path-list a")) - 2;
      await press("ArrowUp");
      assert.equal(await count(".violation"), 0);
      assert.equal(await count("nav > ul:last-of-type a:has-text('★')"), 1);
      await move(() => page.evaluate(() => (location.hash = "#/steps/0")));
      for (let action = 0; action < actions; action++) await press("ArrowDown");
      await showing(steps);
      assert.equal(await count(".violation"), 1);
    });
    await exploring("--from lossy.json", () => showing(steps));
  },

  async "the page fits a phone and a desktop, with either engine"() {
    for (const [name, flags] of [["explorer", "--from late.json"], ["explorer-actors", `${MIS} ${ACTORS}`]]) {
      await exploring(flags, () => checkWidths(page, name, () => page.reload().then(() => page.locator(".hscroll svg").first().waitFor())));
    }
  },

  async "the counterexample of a proof opens"() {
    const steps = save("prove color-reduction --max-degree 3 --channel lossy", "unproved.json");
    await exploring("--from unproved.json", async () => {
      await showing(steps);
      assert.equal(await count(".violation"), 1);
    });
  },

  async "a crash and a goal that is out of reach are shown, with either engine"() {
    const steps = save("check async-reduction --topology clique:2 --crashes 1 --property can-finish", "stranded.json");
    for (const engine of ["reduced", "stateright"]) {
      await exploring(`--from stranded.json --engine ${engine}`, async () => {
        await showing(steps);
        assert.deepEqual([await count(".network .down"), await count(".violation")], [1, 1]);
      });
    }
  },

  async "the page has the assumptions that `check` prints"() {
    const model = "mis --topology path:3";
    const { assumptions } = JSON.parse(spawnSync(sinrcolor, ["check", ...model.split(" "), "--json"]).stdout.toString()).results[0];
    await exploring(model, async () => {
      assert.deepEqual(await page.locator("#assumptions li").allTextContents(), assumptions);
      assert.equal(await count("nav b:has-text('Holds')"), 3);
    });
  },

  async "the page claims no more than was searched, and knows that the search is over"() {
    await exploring("mis --topology path:3 --max-states 10", async () => {
      assert.doesNotMatch(await text("body"), /holds|searching/i);
      assert.match(await text("nav"), /Stopped: the limit on states was reached[^]*Inconclusive: +independent/);
    });
    await exploring("--from lossy.json", async () => assert.match(await text("nav"), /One run was followed/));
  },
};

try {
  await runChecks(checks, complaints);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
