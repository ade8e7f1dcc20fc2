// Uses each kind of report as a reader would. Any console error, dialog or request fails the check.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { checkWidths, DESKTOP, painted, runChecks } from "./checking.js";

const HOSTILE = "<img src=x onerror=alert(1)>";
const ALARM = [0xc4, 0x16, 0x1c];
const LINK = [0x00, 0x72, 0xb2];
const INTERFERER = [0x8e, 0x2a, 0x8b];
const folder = mkdtempSync(join(tmpdir(), "sinrcolor-reports-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: DESKTOP, hasTouch: true, offline: true });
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

const text = (/** @type {string} */ selector) => page.innerText(selector);
const picture = () => page.$eval("#nodes", (/** @type {HTMLCanvasElement} */ canvas) => canvas.toDataURL());

/** @param {string} name */
async function open(name) {
  address = pathToFileURL(join(folder, name)).href;
  await page.goto(address);
  await painted(page);
}

/**
 * @param {string} selector
 * @param {string | number} value
 */
async function enter(selector, value) {
  await page.fill(selector, String(value));
  await painted(page);
}

/** @param {string} selector */
async function click(selector) {
  await page.click(selector);
  await painted(page);
}

/**
 * @param {string} name
 * @returns {Promise<void>} As `checkWidths`, for a report with a node pinned and its first finding, if any, on the map.
 */
function checkReportWidths(name) {
  return checkWidths(page, name, async () => {
    await open(`${name}.html`);
    if (await page.locator(".finding").count()) await page.click(".finding");
    else await enter("#find", HOSTILE);
  });
}

/**
 * @param {number[]} color Red, green and blue.
 * @returns {Promise<number>} How many pixels of the map have it.
 */
function pixels([red, green, blue]) {
  return page.$eval("#nodes", (/** @type {HTMLCanvasElement} */ canvas, wanted) => {
    const image = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
    return new Uint32Array(image?.data.buffer ?? []).filter((pixel) => pixel === wanted).length;
  }, red + 0x100 * green + 0x10000 * blue + 0xff000000);
}

/**
 * @param {() => Promise<void>} act
 * @returns {Promise<string[]>} The words that it has the page write on the map.
 */
async function writtenBy(act) {
  const words = await page.evaluateHandle(() => {
    /** @type {string[]} */
    const words = [];
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      words.push(text);
      fillText.call(this, text, x, y);
    };
    return words;
  });
  await act();
  return words.jsonValue();
}

/**
 * @param {string} name
 * @returns {any[]}
 */
function readTrace(name) {
  return readFileSync(join(folder, name), "utf8").trim().split("\n").map((line) => JSON.parse(line));
}

/**
 * @param {string} opening
 * @returns {Promise<string[]>} The nodes in that line of the details.
 */
function listed(opening) {
  return page.locator("#lines div", { hasText: new RegExp(opening) }).locator("button").allTextContents();
}

/** @param {Record<string, string | number>} node An entry of the result, whose id is HOSTILE. */
async function checkHostileId({ id, ...label }) {
  await enter("#find", id);
  const details = await text("#lines");
  assert.deepEqual(details.split(/\n| since /).slice(0, 2), [HOSTILE, Object.entries(label)[0].join(" ")]);
  // Finding has put the node in the middle of the map.
  await enter("#find", "");
  assert.ok(await page.isHidden("#details"));
  await page.hover("#map");
  await painted(page);
  assert.equal(await text("#lines"), details);
  assert.equal(await page.locator("img").count(), 0);
}

const nodes = sinrcolor("generate perturbed-grid --nodes 200");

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
    await painted(page);
    assert.equal(await picture(), end);
    await click("#labels button");
    assert.notEqual(await picture(), end);
    await page.click("#labels button");
    await checkHostileId(result.coloring[0]);
  },

  async "a node's box has when it got its color and who its neighbors are, and a click pins it"() {
    sinrcolor("run nodes.csv --algorithm direct --trace trace.jsonl --report pinned.html");
    const trace = readTrace("trace.jsonl");
    const statuses = trace.filter(({ event, node }) => event === "status" && node === "77");
    const { color, slot } = statuses.findLast((status, at) => status.color !== statuses[at - 1]?.color);
    const place = (/** @type {string} */ id) => nodes.match(new RegExp(`^${id},(.*)`, "m"))?.[1].split(",").map(Number) ?? [];
    const isNear = (/** @type {string} */ id) => Math.hypot(...place(id).map((at, axis) => at - place("77")[axis])) <= trace[0].radio.range_m;
    await open("pinned.html");
    await enter("#find", "77");
    await enter("#find", "");
    await click("#map");
    await page.mouse.move(5, 5);
    await painted(page);
    assert.ok(await page.isVisible("#details"), "the box stays");
    assert.ok((await text("#lines")).startsWith(`77\ncolor ${color} since slot ${slot.toLocaleString("en-US")}\n`));
    const neighbors = Array.from({ length: 200 }, (_, id) => String(id)).filter((id) => id !== "77" && isNear(id));
    assert.deepEqual(await listed("neighbors:"), neighbors);

    await page.press("#lines .slot", "Enter");
    assert.equal(await page.inputValue("#slider"), String(slot));
    await page.press(`#lines div:last-child button`, "Enter");
    await painted(page);
    assert.ok((await text("#lines")).startsWith(`${neighbors[0]}\n`));
    await page.keyboard.press("Escape");
    await painted(page);
    assert.ok(await page.isHidden("#details"));
  },

  async "a click on a violation goes to its nodes and its slot"() {
    const { violations, slots } = JSON.parse(sinrcolor("run nodes.csv --algorithm mis --kappa1 20 --wake-window 300 --report violations.html --json", 1));
    await open("violations.html");
    assert.equal(await page.locator("#findings button").count(), violations.length);
    const at = violations.findLastIndex((/** @type {any} */ { nodes, slot }) => slot < slots && nodes.every((/** @type {string} */ id) => Number(id)));
    const words = await writtenBy(() => page.press(`#findings [data-finding="${at}"]`, "Enter").then(() => painted(page)));
    assert.equal(await page.inputValue("#slider"), String(violations[at].slot));
    assert.deepEqual(words.slice(-violations[at].nodes.length), violations[at].nodes);
    assert.ok(((await page.locator("#map").boundingBox())?.y ?? -1) >= 0, "the map is in view");
    const closeUp = await picture();
    await click("#fit");
    assert.notEqual(await picture(), closeUp);
    await click("#invariants .finding");
    assert.equal(await page.inputValue("#slider"), String(violations[0].slot));
  },

  async "the links of a broadcast that never delivered are drawn"() {
    const command = "run nodes.csv --algorithm local-broadcast";
    sinrcolor(`${command} --report delivered.html`);
    await open("delivered.html");
    assert.equal(await pixels(ALARM), 0);
    sinrcolor(`${command} --kappa1 900 --trace trace.jsonl --report broadcast.html`, 1);
    await open("broadcast.html");
    assert.ok((await pixels(ALARM)) > 0);
    assert.match(await text("#key"), /link that never delivered/);
    const [from, to] = await page.$eval("#data", ({ textContent }) => {
      const { failing_links, ids } = JSON.parse(textContent ?? "");
      return failing_links.at(-1).map((/** @type {number} */ node) => ids[node]);
    });
    assert.ok(!readTrace("trace.jsonl").some((event) => event.from === from && event.heard_by?.includes(to)));
    await enter("#find", from);
    assert.ok((await listed("^never heard by")).includes(to));
  },

  async "the wheel and a swipe scroll the page, and zooming has gestures of its own"() {
    const touch = await page.context().newCDPSession(page);
    /** @param {(step: number) => {x: number, y: number}[]} fingers */
    const gesture = async (fingers) => {
      for (let step = 0; step < 6; step++) await touch.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints: fingers(step) });
      await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const wheel = () => page.mouse.move(400, 400).then(() => page.mouse.wheel(0, 200));
    const gestures = {
      wheel,
      swipe: () => gesture((step) => [{ x: 400, y: 500 - 10 * step ** 2 }]),
      "Ctrl and the wheel": () => page.keyboard.down("Control").then(wheel).then(() => page.keyboard.up("Control")),
      pinch: () => gesture((step) => [{ x: 400, y: 380 - 20 * step }, { x: 400, y: 420 + 20 * step }]),
    };
    const links = () => page.$eval("#links", (/** @type {HTMLCanvasElement} */ canvas) => canvas.toDataURL());
    for (const [name, make] of Object.entries(gestures)) {
      await page.goto((address = "about:blank"));
      await open("run.html");
      const before = await links();
      const scrolls = ["wheel", "swipe"].includes(name);
      await make();
      if (scrolls) await page.waitForFunction(() => scrollY > 0);
      await painted(page);
      assert.equal((await links()) === before, scrolls, name);
      assert.equal(await page.evaluate(() => scrollY > 0), scrolls, name);
    }
  },

  async "moving nodes replay, with the links and the conflicts of each slot"() {
    // b walks up to a, whose color it has, and later past it.
    writeFileSync(join(folder, "walk.csv"), "id,time,x,y\na,0,0,0\nc,0,0,60\nb,0,300,0\nb,10,300,0\nb,20,30,0\nb,30,30,0\nb,40,-240,0\n");
    sinrcolor("run walk.csv --move --algorithm mis --duration 40s --epoch 1 --report walk.html");
    await open("walk.html");
    await enter("#find", "b");
    const end = await picture();
    for (const [slot, place, neighbors] of [[2500, "30, 0", "2 neighbors: a, c"], [500, "300, 0", "no neighbors"], [2000, "30, 0", "2 neighbors: a, c"], [4000, "-240, 0", "no neighbors"]]) {
      await enter("#slider", slot);
      assert.match(await text("#details"), new RegExp(`at \\(${place}\\) m\\n${neighbors}$`));
      assert.match(await text("#now"), new RegExp(`after ${Number(slot) / 100} s: .*, ${neighbors === "no neighbors" ? "0 conflicts" : "1 conflict"}$`));
      assert.equal((await picture()) === end, slot === 4000);
    }
    await page.click("#back");
    assert.match(await text("#now"), /^Slot 3,998 /);
    assert.match(await text("aside"), /Links in conflict/);
  },

  async "the map can be colored by a number of each node"() {
    const result = JSON.parse(sinrcolor("run nodes.csv --report run.html --json"));
    /** @type {number[]} */
    const counts = result.per_node.map((/** @type {{receptions: number}} */ node) => node.receptions);
    await open("run.html");
    const byColor = await picture();
    await page.selectOption("#measure", { label: "Receptions" });
    await painted(page);
    assert.notEqual(await picture(), byColor);
    const key = await page.locator("#shades > *").allTextContents();
    assert.deepEqual(key, [`at the end: ${Math.min(...counts)}`, "", `${Math.max(...counts)}`]);
    await page.selectOption("#measure", { index: 0 });
    await painted(page);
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
    const { schedule } = JSON.parse(sinrcolor("schedule nodes.csv --effort 0 --report plain.html --json"));
    await open("plain.html");
    assert.match(await text("#verdict"), /✓ feasible/);
    const whole = await picture();
    await enter("#slider", 3);
    const senders = schedule.filter((/** @type {{slot: number}} */ entry) => entry.slot === 3).length;
    assert.match(await text("#now"), new RegExp(`^Slot 3: ${senders} senders?, 0 failing links`));
    assert.notEqual(await picture(), whole);
    await checkHostileId(schedule[0]);
  },

  async "a frame's grid has its cells, and a click on a weak link shows it, its interferer and the channels"() {
    const flags = "--power 100W --range 60 --fading rayleigh --reliability 0.9 --channels 3";
    const result = JSON.parse(sinrcolor(`schedule nodes.csv ${flags} --report frame.html --json`));
    await open("frame.html");
    assert.equal(await page.locator("#grid button").count(), result.frame);
    const inCell = (/** @type {number} */ channel) =>
      result.schedule.filter((/** @type {{slot: number, channel: number}} */ node) => node.slot === 2 && node.channel === channel).length;
    const counts = await page.locator('#grid [data-slot="2"] span').allTextContents();
    assert.deepEqual(counts.map(Number), [2, ...[0, 1, 2].map(inCell)]);
    assert.equal(await page.locator("#grid .failing").count(), 0);
    await click('#grid [data-slot="2"]');
    assert.match(await text("#now"), /^Slot 2:/);

    const { from, to, slot, channel, interferers } = result.least_reliable_link;
    const words = await writtenBy(() => click("#weakest button"));
    assert.match(await text("#now"), new RegExp(`^Slot ${slot}:`));
    assert.deepEqual(words.slice(-3), [`${from}, sender, ch ${channel}`, `${to}, receiver`, `${interferers[0].id}, strongest interferer, ch ${channel}`]);
    assert.ok((await pixels(LINK)) > 0 && (await pixels(INTERFERER)) > 0);
    assert.ok((await text("#finding")).includes(`"${from}" → "${to}" in slot ${slot} on channel ${channel}`));
    const others = result.schedule.filter((/** @type {any} */ node) => node.slot === slot && ![from, interferers[0].id].includes(node.id));
    const tags = (await writtenBy(() => click("#fit"))).filter((word) => word.startsWith("ch "));
    assert.deepEqual(tags, others.map((/** @type {any} */ node) => `ch ${node.channel}`));
    assert.equal(await page.locator("figure svg").count(), 3);
    assert.match(await text("#busiest"), /%/);
  },

  async "a failing frame shows where it fails"() {
    sinrcolor("run nodes.csv --out colors.csv");
    const result = JSON.parse(sinrcolor("verify nodes.csv colors.csv --schedule --report verify.html --json", 1));
    await open("verify.html");
    assert.match(await text("#verdict"), /NOT FEASIBLE/i);
    assert.equal(await page.locator("#grid .failing").count(), result.failing_slots);
    assert.equal(await page.locator("#weakest tr.alarming").count(), 20);
    assert.equal(await page.locator("img").count(), 0);
  },

  async "nodes that are down lose their colors in the replay"() {
    sinrcolor("run nodes.csv --algorithm direct --crash 0.2 --crash-window 400 --reboot-after 2000 --report crashes.html");
    await open("crashes.html");
    assert.match(await text("#now"), /: 200 colored/);
    await enter("#slider", 1500);
    assert.match(await text("#now"), /: 160 colored/);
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
  },

  async "a sweep says why runs could not start"() {
    const groups = '[[group]]\nname = "speed"\nalgorithm = ["local-broadcast", "direct"]\nspeed = [1, 2]\nduration = "2s"\n[[group]]\nname = "p1"\nalgorithm = "local-broadcast"\np1 = [0.02, 1]';
    const plots = ["colors_used", "slots"].map((y) => `[[plot]]\nname = "${y}"\nx = "speed"\ny = "${y}"\nseries = "algorithm"\nonly = { group = "speed"${y === "slots" ? "" : ', algorithm = "direct"'} }`);
    writeFileSync(join(folder, "mixed.toml"), ["format = 1\nnodes = 20\nseeds = 2", groups, ...plots].join("\n"));
    sinrcolor("sweep mixed.toml --out mixed");
    await open("mixed/report.html");
    assert.match(await text("main"), /With p1 = 1, 2 runs could not start: .*kappa1 cannot be derived/);
    assert.match(await text("section:has(.error) table"), /2 could not start/);
    assert.doesNotMatch(await text("section:has(.error) table"), /unfinished/);
  },

  async "a series has one style in all of a sweep's charts"() {
    // In a legend, the line and the marker come before the name.
    const styles = await page.locator("svg > text", { hasText: /^direct$/ }).evaluateAll((names) =>
      names.map((name) => ["stroke", "stroke-dasharray"].map((key) => name.previousElementSibling?.previousElementSibling?.getAttribute(key))),
    );
    assert.equal(styles.length, 2);
    assert.deepEqual(styles[0], styles[1]);
  },

  async "a sweep defines its times"() {
    assert.match(await text("main"), /Slots, or slots until the end, is .* Slots to valid, or until valid, is /);
  },

  async "a sweep's axis of speeds has its unit"() {
    assert.equal(await page.locator("svg text", { hasText: "Speed (m/s)" }).count(), 2);
  },

  async "a collection plan"() {
    const flags = "--radio 802.15.4 --range 60 --power 20dBm --channels 4 --period 60s --effort 0.05 --fading rayleigh --reliability 0.99";
    const plan = JSON.parse(sinrcolor(`collect nodes.csv --sink 2 --sink 150 ${flags} --report plan.html --plot plan.svg --json`));
    await open("plan.html");
    assert.match(await text("#verdict"), /feasible with a reliability of 0.99/);
    assert.equal(await page.locator("#grid button").count(), plan.frame);
    assert.equal((await page.locator("#batteries button").allTextContents())[0], plan.first_battery.id);

    const whole = await picture();
    await click("#grid button[data-slot='7']");
    assert.equal(await text("#now"), `Slot 7: ${plan.cells.filter((/** @type {any} */ cell) => cell.slot === 7).length} senders`);
    assert.notEqual(await picture(), whole);

    const [node] = plan.per_node;
    await enter("#find", HOSTILE);
    assert.deepEqual((await text("#lines")).split("\n").slice(0, 2), [HOSTILE, `parent ${node.parent}, ${node.hops} hop${node.hops > 1 ? "s" : ""} to a sink`]);
    const way = await page.$$eval("#way tr", (rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
    assert.deepEqual([way.length, way[0][2], plan.sinks.includes(way.at(-1)?.[3])], [node.hops, HOSTILE, true]);
    for (const [slot, channel, from, to] of way) {
      assert.ok(plan.cells.some((/** @type {any} */ cell) => `${Object.values(cell)}` === `${[slot, channel, from, to]}`));
    }
    assert.equal(await page.locator("#grid .on-way").count(), node.hops);
    assert.equal(await page.locator("img").count(), 0);

    await checkWidths(page, "plan-by-battery", () => page.selectOption("#measure", "0").then(() => {}));
    await open("plan.svg");
    assert.equal(await page.locator("parsererror, img").count(), 0);
  },

  async "a click on a plan's failing cell shows it"() {
    const cells = [{ slot: 0, channel: 0, from: "3", to: "2" }, { slot: 1, channel: 0, from: "4", to: "150" }];
    writeFileSync(join(folder, "plan.json"), JSON.stringify({ sinks: ["2"], cells }));
    sinrcolor("verify nodes.csv plan.json --collection --report verify-plan.html", 1);
    await open("verify-plan.html");
    const words = await writtenBy(() => click("#findings button"));
    assert.deepEqual(words.slice(-2), ["4, sender", "150, receiver"]);
    assert.match(await text("#now"), /^Slot 1:/);
  },

  async "a run fits a phone and a desktop"() {
    sinrcolor("run nodes.csv --algorithm direct --speed 10 --duration 1s --report moving.html", 3);
    for (const name of ["run", "violations", "broadcast", "moving"]) await checkReportWidths(name);
  },

  async "a frame and a plan fit both"() {
    writeFileSync(join(folder, "long.csv"), nodes.replace(/^\d+,/gm, "05-43-32-ff-03-d9-$&"));
    sinrcolor("schedule long.csv --effort 0 --power 100W --range 60 --fading rayleigh --reliability 0.9 --channels 3 --report long-ids.html");
    for (const name of ["frame", "long-ids", "verify", "plan", "verify-plan"]) await checkReportWidths(name);
  },

  async "a sweep fits both"() {
    for (const name of ["sweep", "mixed"]) await checkWidths(page, name, () => open(`${name}/report.html`));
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
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -700);
    await page.keyboard.up("Control");
    await page.waitForSelector("#hint", { state: "hidden" });
    const megabytes = statSync(join(folder, "large.html")).size / 1e6;
    console.log(`   ${megabytes.toFixed(1)} MB, opens in ${Math.round(opened - started)} ms, ${Math.round(perMove)} ms for each move of the slider`);
  },
};

try {
  writeFileSync(join(folder, "nodes.csv"), nodes.replace("\n0,", `\n${HOSTILE},`).replace("\n1,", "\n</script><!--,"));
  await runChecks(checks, complaints);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
