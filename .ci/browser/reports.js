// Uses each kind of report as a reader would. Any console error, dialog or request fails the check.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const HOSTILE = "<img src=x onerror=alert(1)>";
const folder = mkdtempSync(join(tmpdir(), "sinrcolor-reports-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: { width: 1280, height: 860 }, offline: true });
page.setDefaultTimeout(90_000);

/** @type {string[]} */
const complaints = [];
let address = "";
page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
page.on("pageerror", (error) => complaints.push(String(error)));
page.on("request", (request) => request.url() !== address && complaints.push(`request for ${request.url()}`));
page.on("dialog", (dialog) => complaints.push("a dialog") && dialog.dismiss());

/**
 * @param {string} line Split at spaces.
 * @param {number} [code] The exit code to expect.
 * @returns {string} Standard output.
 */
function sinrcolor(line, code = 0) {
  const ran = spawnSync(resolve(process.env.SINRCOLOR ?? ""), line.split(" "), { cwd: folder, encoding: "utf8", maxBuffer: 1 << 26 });
  assert.equal(ran.status, code, `${line}: ${ran.stderr}`);
  return ran.stdout;
}

const painted = () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
const text = (/** @type {string} */ selector) => page.innerText(selector);
const picture = () => page.$eval("#nodes", (/** @type {HTMLCanvasElement} */ canvas) => canvas.toDataURL());

/** @param {string} name */
async function open(name) {
  address = pathToFileURL(join(folder, name)).href;
  await page.goto(address);
  await painted();
}

/**
 * @param {string} selector
 * @param {string | number} value
 */
async function enter(selector, value) {
  await page.fill(selector, String(value));
  await painted();
}

/**
 * @param {string} name
 * @param {boolean} [fullPage]
 */
async function shoot(name, fullPage = false) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage });
}

/** @param {Record<string, string | number>} node An entry of the result, whose id is HOSTILE. */
async function checkHostileId({ id, ...label }) {
  await enter("#find", id);
  const details = await text("#details");
  assert.deepEqual(details.split("\n").slice(0, 2), [HOSTILE, Object.entries(label)[0].join(" ")]);
  // Finding has put the node in the middle of the map.
  await enter("#find", "");
  assert.ok(await page.isHidden("#details"));
  await page.hover("#map");
  await painted();
  assert.equal(await text("#details"), details);
  assert.equal(await page.locator("img").count(), 0);
}

const checks = {
  async "a run replays"() {
    const result = JSON.parse(sinrcolor("run nodes.csv --report run.html --json"));
    await open("run.html");
    assert.match(await text("#verdict"), /✓ valid/);
    assert.match(await text("#summary"), new RegExp(`p1 = ${result.constants.p1}`));
    assert.equal(await text("#command"), "sinrcolor run nodes.csv --report run.html --json");
    assert.match(await text("#now"), /: 200 colored, 0 conflicts/);
    const end = await picture();
    await enter("#slider", 0);
    assert.match(await text("#now"), /^Slot 0 .*: 0 colored, [1-9]\d* conflicts/);
    assert.notEqual(await picture(), end);
    await page.click("#forward");
    assert.doesNotMatch(await text("#now"), /^Slot 0 /);
    await page.click("#back");
    assert.match(await text("#now"), /^Slot 0 /);
    await page.click("#play");
    await page.waitForFunction(() => document.querySelector("input")?.valueAsNumber);
    await page.press("#slider", "End");
    await painted();
    assert.equal(await picture(), end);
    await page.click("#labels button");
    await painted();
    assert.notEqual(await picture(), end);
    await page.click("#labels button");
    await checkHostileId(result.coloring[0]);
    await shoot("run");
  },

  async "moving nodes replay, with the links and the conflicts of each slot"() {
    // b walks up to a, whose color it has, and later past it.
    writeFileSync(join(folder, "walk.csv"), "id,time,x,y\na,0,0,0\nc,0,0,60\nb,0,300,0\nb,10,300,0\nb,20,30,0\nb,30,30,0\nb,40,-240,0\n");
    sinrcolor("run walk.csv --move --algorithm mis --duration 40s --epoch 1 --report walk.html");
    await open("walk.html");
    await enter("#find", "b");
    const end = await picture();
    for (const [slot, place, neighbors] of [[2500, "30, 0", "2 neighbors"], [500, "300, 0", "0 neighbors"], [2000, "30, 0", "2 neighbors"], [4000, "-240, 0", "0 neighbors"]]) {
      await enter("#slider", slot);
      assert.match(await text("#details"), new RegExp(`${neighbors}\\n[^]*at \\(${place}\\) m`));
      assert.match(await text("#now"), new RegExp(`after ${Number(slot) / 100} s: .*, ${neighbors === "0 neighbors" ? "0 conflicts" : "1 conflict"}$`));
      assert.equal((await picture()) === end, slot === 4000);
    }
    await page.click("#back");
    assert.match(await text("#now"), /^Slot 3,998 /);
    assert.match(await text("aside"), /Links in conflict/);
    await shoot("moving");
  },

  async "the map can be colored by a number of each node"() {
    const result = JSON.parse(sinrcolor("run nodes.csv --report run.html --json"));
    /** @type {number[]} */
    const counts = result.per_node.map((/** @type {{receptions: number}} */ node) => node.receptions);
    await open("run.html");
    const byColor = await picture();
    await page.selectOption("#measure", { label: "Receptions" });
    await painted();
    assert.notEqual(await picture(), byColor);
    const key = await page.locator("#shades > *").allTextContents();
    assert.deepEqual(key, [`at the end: ${Math.min(...counts)}`, "", `${Math.max(...counts)}`]);
    await shoot("measure");
    await page.selectOption("#measure", { index: 0 });
    await painted();
    assert.equal(await picture(), byColor);
    await enter("#find", result.per_node[0].id);
    assert.match(await text("#details"), new RegExp(`Receptions: ${counts[0]}\\n`));
  },

  async "the replay at a slot is the run cut off there"() {
    const command = "run nodes.csv --algorithm rand4delta --kappa0 10";
    sinrcolor(`${command} --report whole.html`);
    sinrcolor(`${command} --max-slots 35 --out cut.csv`, 3);
    const { conflicts } = JSON.parse(sinrcolor("verify nodes.csv cut.csv --json", 1));
    await open("whole.html");
    await enter("#slider", 34);
    assert.match(await text("#now"), new RegExp(`: 200 colored, ${conflicts.length} conflicts`));
  },

  async "a frame steps through its slots"() {
    const { schedule } = JSON.parse(sinrcolor("schedule nodes.csv --effort 0 --report frame.html --json"));
    await open("frame.html");
    assert.match(await text("#verdict"), /✓ feasible/);
    const whole = await picture();
    await enter("#slider", 3);
    const senders = schedule.filter((/** @type {{slot: number}} */ entry) => entry.slot === 3).length;
    assert.match(await text("#now"), new RegExp(`^Slot 3: ${senders} senders?, 0 failing links`));
    assert.notEqual(await picture(), whole);
    await shoot("frame");
    await checkHostileId(schedule[0]);
  },

  async "a frame's grid has its cells, and its weakest links are on the map"() {
    const flags = "--power 100W --range 60 --fading rayleigh --reliability 0.9 --channels 3";
    const result = JSON.parse(sinrcolor(`schedule nodes.csv ${flags} --report grid.html --json`));
    await open("grid.html");
    assert.equal(await page.locator("#grid button").count(), result.frame);
    const inCell = (/** @type {number} */ channel) =>
      result.schedule.filter((/** @type {{slot: number, channel: number}} */ node) => node.slot === 2 && node.channel === channel).length;
    const counts = await page.locator('#grid [data-slot="2"] span').allTextContents();
    assert.deepEqual(counts.map(Number), [2, ...[0, 1, 2].map(inCell)]);
    assert.equal(await page.locator("#grid .failing").count(), 0);
    await shoot("grid", true);
    await page.click('#grid [data-slot="2"]');
    await painted();
    assert.match(await text("#now"), /^Slot 2:/);

    const { from, to } = result.least_reliable_link;
    assert.deepEqual((await page.locator("#weakest button").allTextContents()).slice(0, 2), [from, to]);
    await page.click("#weakest button");
    await painted();
    assert.equal((await text("#details")).split("\n")[0], from);
    assert.equal(await page.locator("figure svg").count(), 3);
    assert.match(await text("#busiest"), /%/);
  },

  async "a failing frame shows where it fails"() {
    sinrcolor("run nodes.csv --out colors.csv");
    const result = JSON.parse(sinrcolor("verify nodes.csv colors.csv --schedule --report failing.html --json", 1));
    await open("failing.html");
    assert.match(await text("#verdict"), /NOT FEASIBLE/i);
    assert.equal(await page.locator("#grid .failing").count(), result.failing_slots);
    assert.equal(await page.locator("#weakest tr.alarming").count(), 20);
    assert.equal(await page.locator("img").count(), 0);
    await shoot("failing", true);
  },

  async "nodes that are down lose their colors in the replay"() {
    sinrcolor("run nodes.csv --algorithm direct --crash 0.2 --crash-window 400 --reboot-after 2000 --report crashes.html");
    await open("crashes.html");
    assert.match(await text("#now"), /: 200 colored/);
    await enter("#slider", 1500);
    assert.match(await text("#now"), /: 160 colored/);
    await shoot("crashes");
  },

  async "a sweep shows its plots and tables"() {
    const lists = 'algorithm = ["direct", "rand-coloring"]\nnodes = [20, 40, 80]\nseeds = 5';
    writeFileSync(join(folder, "e.toml"), `format = 1\ntitle = "${HOSTILE}"\n${lists}\n[[group]]\nname = "${HOSTILE}"\n[[group]]\n`);
    sinrcolor("sweep e.toml --out sweep");
    await open("sweep/report.html");
    assert.equal(await text("h1"), HOSTILE);
    assert.equal(await page.textContent("figure svg text"), HOSTILE);
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await page.locator("tr:has(td)").count(), 12);
    assert.equal(await page.locator("figure svg").count(), readdirSync(join(folder, "sweep/plots")).length);
    await shoot("sweep");
  },

  async "a collection plan"() {
    const flags = "--radio 802.15.4 --range 60 --power 20dBm --channels 4 --period 60s --effort 0.05 --fading rayleigh --reliability 0.99";
    const plan = JSON.parse(sinrcolor(`collect nodes.csv --sink 2 --sink 150 ${flags} --report plan.html --plot plan.svg --json`));
    await open("plan.html");
    assert.match(await text("#verdict"), /feasible with a reliability of 0.99/);
    assert.equal(await page.locator("#grid button").count(), plan.frame);
    assert.equal((await page.locator("#batteries button").allTextContents())[0], plan.first_battery.id);
    await shoot("plan", true);

    const whole = await picture();
    await page.click("#grid button[data-slot='7']");
    await painted();
    assert.equal(await text("#now"), `Slot 7: ${plan.cells.filter((/** @type {any} */ cell) => cell.slot === 7).length} senders`);
    assert.notEqual(await picture(), whole);

    const [node] = plan.per_node;
    await enter("#find", HOSTILE);
    assert.deepEqual((await text("#details")).split("\n").slice(0, 2), [HOSTILE, `parent ${node.parent}, ${node.hops} hop${node.hops > 1 ? "s" : ""} to a sink`]);
    const way = await page.$$eval("#way tr", (rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
    assert.deepEqual([way.length, way[0][2], plan.sinks.includes(way.at(-1)?.[3])], [node.hops, HOSTILE, true]);
    for (const [slot, channel, from, to] of way) {
      assert.ok(plan.cells.some((/** @type {any} */ cell) => `${Object.values(cell)}` === `${[slot, channel, from, to]}`));
    }
    assert.equal(await page.locator("#grid .on-way").count(), node.hops);
    assert.equal(await page.locator("img").count(), 0);

    await page.setViewportSize({ width: 390, height: 800 });
    await page.selectOption("#measure", "0");
    await painted();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    await shoot("plan-phone", true);
    await page.setViewportSize({ width: 1280, height: 860 });
    await open("plan.svg");
    assert.equal(await page.locator("parsererror, img").count(), 0);
    await shoot("plan-plot");
  },

  async "plots are well-formed SVG"() {
    sinrcolor("run nodes.csv --algorithm mis --plot map.svg");
    await open("map.svg");
    assert.ok((await page.locator("title").allTextContents()).includes(HOSTILE));
    for (const name of ["map.svg", ...readdirSync(join(folder, "sweep/plots")).map((plot) => `sweep/plots/${plot}`)]) {
      await open(name);
      assert.equal(await page.locator("parsererror, img").count(), 0, name);
    }
  },

  async "20,000 nodes stay usable"() {
    const { slots } = JSON.parse(sinrcolor("run --random 20000 --report large.html --json"));
    const started = performance.now();
    await open("large.html");
    const opened = performance.now();
    assert.match(await text("#now"), /20,000 colored, 0 conflicts/);
    await shoot("large");
    const moves = 20;
    const perMove = await page.$eval("#slider", async (/** @type {HTMLInputElement} */ slider, [slots, moves]) => {
      const started = performance.now();
      for (let move = moves - 1; move >= 0; move--) {
        slider.valueAsNumber = Math.round((slots * move) / moves);
        slider.dispatchEvent(new Event("input"));
        await new Promise(requestAnimationFrame);
      }
      return (performance.now() - started) / moves;
    }, [slots, moves]);
    assert.match(await text("#now"), /^Slot 0 .*: 0 colored/);
    assert.ok(await page.isVisible("#hint"));
    await page.hover("#map");
    await page.mouse.wheel(0, -700);
    await page.waitForSelector("#hint", { state: "hidden" });
    await shoot("large-zoomed");
    const megabytes = statSync(join(folder, "large.html")).size / 1e6;
    console.log(`   ${megabytes.toFixed(1)} MB, opens in ${Math.round(opened - started)} ms, ${Math.round(perMove)} ms for each move of the slider`);
  },
};

try {
  const nodes = sinrcolor("generate perturbed-grid --nodes 200");
  writeFileSync(join(folder, "nodes.csv"), nodes.replace("\n0,", `\n${HOSTILE},`).replace("\n1,", "\n</script><!--,"));
  for (const [name, check] of Object.entries(checks)) {
    await check();
    assert.deepEqual(complaints, [], name);
    console.log(`ok ${name}`);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
