// Ties the controls to the replay and the map. Ids reach the page only as `textContent`.

const PLAY_MILLISECONDS = 15000;
const MILLISECONDS_PER_SNAPSHOT = 30;
const MOST_LABEL_BUTTONS = 2000;

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const grouped = (/** @type {number} */ count) => count.toLocaleString("en-US", { maximumFractionDigits: 3 });
const precise = (/** @type {number} */ value) => value.toLocaleString("en-US", { maximumSignificantDigits: 10 });
const counted = (/** @type {number} */ count, /** @type {string} */ noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const isFrame = data.frame !== null;
const plan = data.plan && new PlanView(data.plan, data.ids);
const isRun = !isFrame && plan === null;
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const replay = new Replay(data);
const view = new Viewport(byId("map"), data.map, () => redraw(true));
const painter = new Painter(replay, view);
painter.plan = plan;
/** @type {Emphasis} */
const emphasis = { color: NONE, node: NONE, finding: null };
const pending = { frame: false, links: false };
/** @type {Map<number, HTMLElement>} */
const labelButtons = new Map();
const cursors = [...document.querySelectorAll(".timeline svg")].map((svg) => addCursor(/** @type {SVGSVGElement} */ (svg)));
/** The animation frame that moves the slider next, or 0. */
let playing = 0;
/** The color or the slot whose button is pressed. */
let chosen = NONE;
/** Whether the details stay with their node when the pointer moves. */
let isPinned = false;

/** @param {boolean} hasMoved Whether the links need drawing too. */
function redraw(hasMoved) {
  pending.links ||= hasMoved;
  if (pending.frame) return;
  pending.frame = true;
  requestAnimationFrame(() => {
    if (pending.links) {
      byId("hint").hidden = painter.drawLinks(/** @type {HTMLCanvasElement} */ (byId("links")));
      showScale();
    }
    pending.frame = pending.links = false;
    painter.drawNodes(/** @type {HTMLCanvasElement} */ (byId("nodes")), emphasis);
    showDetails(emphasis.node, isPinned);
  });
}

/** @param {number} wanted In a frame or a plan, -1 stands for all its slots at once. */
function goTo(wanted) {
  slider.value = String(Math.round(wanted));
  const slot = replay.shownSlot(slider.valueAsNumber);
  replay.seek(Math.max(slot, 0));
  if (data.motion !== null) view.moveTo(view.center, view.zoom);
  if (!isRun) choose(slot);
  // A link is on the air in one slot. The nodes of a violation stay marked, to see what led to it.
  if (!isRun && slot !== emphasis.finding?.slot) mark(null);
  byId("now").textContent = plan?.seek(slot) ?? (isFrame ? describeFrame(slot) : describeRun(slot));
  for (const move of cursors) move(slot);
  redraw(false);
}

/** @param {number} color */
function choose(color) {
  labelButtons.get(chosen)?.setAttribute("aria-pressed", "false");
  labelButtons.get(color)?.setAttribute("aria-pressed", "true");
  chosen = color;
  // The nodes of a plan show their hops, and not their slots.
  if (plan === null) emphasis.color = color;
  redraw(false);
}

/**
 * @param {number} slot
 * @returns {string}
 */
function describeRun(slot) {
  const colored = replay.color.reduce((count, color) => count + Number(color !== NONE), 0);
  const conflicts = data.has_conflicts ? `, ${counted(replay.faults.length, "conflict")}` : "";
  const time = data.motion === null ? "" : `, after ${grouped(slot * data.motion.slot_length_s)} s`;
  return `Slot ${grouped(slot)} of ${grouped(data.end)}${time}: ${grouped(colored)} colored${conflicts}`;
}

/**
 * @param {number} slot
 * @returns {string}
 */
function describeFrame(slot) {
  const sends = (/** @type {number} */ own) => own !== NONE && (slot === NONE || own === slot);
  const failing = replay.faults.filter(([from]) => sends(replay.color[from])).length;
  const which = slot === NONE ? `The whole frame of ${counted(data.end, "slot")}` : `Slot ${grouped(slot)}`;
  return `${which}: ${counted(replay.color.filter(sends).length, "sender")}, ${counted(failing, "failing link")}`;
}

/** @param {number} measure Its place in the data, or NONE for the nodes' own colors. */
function colorBy(measure) {
  const values = data.measures[measure]?.values ?? [];
  const known = values.filter((value) => value !== null);
  const least = known.reduce((a, b) => Math.min(a, b), Infinity);
  const most = known.reduce((a, b) => Math.max(a, b), -Infinity);
  const shade = (/** @type {number} */ value) => data.shades[Math.round(((value - least) / (most - least) || 0) * (data.shades.length - 1))];
  painter.shades = measure === NONE ? null : values.map((value) => (value === null ? null : shade(value)));
  const [low, bar, high] = /** @type {HTMLElement[]} */ ([...byId("shades").children]);
  low.textContent = `${isRun ? "at the end: " : ""}${precise(least)}`;
  bar.style.background = `linear-gradient(to right, ${data.shades.join()})`;
  high.textContent = precise(most);
  byId("shades").hidden = known.length === 0;
  byId("key").hidden = measure !== NONE;
  redraw(false);
}

function showScale() {
  if (data.map.units_per_meter === null) return;
  const pixelsPerMeter = data.map.units_per_meter * view.zoom;
  const power = 10 ** Math.floor(Math.log10(130 / pixelsPerMeter));
  const meters = power * ([5, 2].find((digit) => digit * power * pixelsPerMeter <= 130) ?? 1);
  Object.assign(byId("scale"), { hidden: false, textContent: meters < 1000 ? `${Number(meters.toPrecision(1))} m` : `${grouped(meters / 1000)} km` });
  byId("scale").style.width = `${meters * pixelsPerMeter}px`;
}

/**
 * @param {SVGSVGElement} svg
 * @returns {(slot: number) => void} Moves the chart's cursor.
 */
function addCursor(svg) {
  const area = /** @type {SVGPathElement} */ (svg.querySelector(".axes")).getBBox();
  const span = Math.max(data.end, 1);
  const line = svg.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path"));
  line.setAttribute("stroke", INK);
  line.setAttribute("opacity", "0.55");
  const scrub = (/** @type {PointerEvent} */ event) => {
    if (event.buttons !== 1) return;
    event.preventDefault();
    const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    jump(Math.max(0, Math.floor(((x - area.x) / area.width) * span)));
  };
  svg.addEventListener("pointerdown", scrub);
  svg.addEventListener("pointermove", scrub);
  return (slot) => line.setAttribute("d", `M${area.x + (area.width * slot) / span} ${area.y}v${area.height}`);
}

function addLabelButtons() {
  const sorted = [...new Set(replay.color)].filter((color) => color !== NONE).sort((a, b) => a - b);
  for (const color of sorted.slice(0, MOST_LABEL_BUTTONS)) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: color });
    button.style.background = data.fills[color % data.fills.length];
    button.setAttribute("aria-pressed", "false");
    button.addEventListener("click", () => choose(chosen === color ? NONE : color));
    labelButtons.set(color, byId("labels").appendChild(button));
  }
  byId("picker").hidden = sorted.length === 0;
}

function wireGrid() {
  for (const button of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("#grid button"))) {
    const slot = Number(button.dataset.slot);
    button.addEventListener("click", () => jump(chosen === slot ? NONE : slot));
    labelButtons.set(slot, button);
  }
}

function play() {
  const last = Number(slider.max);
  const from = slider.valueAsNumber < last ? Math.max(slider.valueAsNumber, 0) : 0;
  const milliseconds = Math.max(PLAY_MILLISECONDS, MILLISECONDS_PER_SNAPSHOT * (data.motion?.snapshots.length ?? 0));
  const slotsPerMillisecond = isRun ? data.end / milliseconds : 1 / 400;
  const started = performance.now();
  const advance = () => {
    goTo(from + (performance.now() - started) * slotsPerMillisecond);
    if (slider.valueAsNumber < last) playing = requestAnimationFrame(advance);
    else pause();
  };
  byId("play").textContent = "Pause";
  advance();
}

function pause() {
  cancelAnimationFrame(playing);
  playing = 0;
  byId("play").textContent = "Play";
}

/** @param {number} slot */
function jump(slot) {
  pause();
  goTo(slot);
}

/** @param {number} direction */
function step(direction) {
  const slot = slider.valueAsNumber;
  jump(isRun ? replay.nextChange(slot, direction) : slot + direction);
}

/** @param {number} node */
function point(node) {
  if (isPinned || node === emphasis.node) return;
  emphasis.node = node;
  redraw(false);
}

/** @param {number} node NONE lets go of the one that is pinned. */
function pin(node) {
  isPinned = node !== NONE;
  if (isPinned) plan?.showWay(node);
  emphasis.node = node;
  redraw(false);
}

/** @param {Finding | null} finding */
function mark(finding) {
  emphasis.finding = finding;
  byId("finding").hidden = finding === null;
  byId("finding-text").textContent = finding?.text ?? "";
  redraw(false);
}

/** @param {Finding} finding */
function goToFinding(finding) {
  pin(NONE);
  choose(NONE);
  jump(finding.slot);
  mark(finding);
  view.show(finding.nodes);
}

/** @param {HTMLElement} button Wherever it is on the page, what it names is shown on the map. */
function follow(button) {
  if (button.matches(".finding")) {
    goToFinding(data.findings[Number(button.dataset.finding)]);
  } else if (button.matches(".slot")) {
    jump(Number(button.dataset.slot));
  } else {
    const node = data.ids.indexOf(button.textContent ?? "");
    view.show([node]);
    pin(node);
  }
  // The box is about to replace its buttons.
  if (byId("details").contains(button)) byId("details").focus({ preventScroll: true });
  else byId("map").scrollIntoView();
}

function find() {
  const box = /** @type {HTMLInputElement} */ (byId("find"));
  const wanted = box.value.toLowerCase();
  let node = data.ids.indexOf(box.value);
  if (node === NONE && wanted) node = data.ids.findIndex((id) => id.toLowerCase().includes(wanted));
  box.setAttribute("aria-invalid", String(wanted !== "" && node === NONE));
  if (node !== NONE) view.show([node]);
  pin(node);
}

slider.addEventListener("input", () => jump(slider.valueAsNumber));
byId("play").addEventListener("click", () => (playing ? pause() : play()));
byId("back").addEventListener("click", () => step(-1));
byId("forward").addEventListener("click", () => step(1));
byId("zoom-in").addEventListener("click", () => view.zoomBy(2));
byId("zoom-out").addEventListener("click", () => view.zoomBy(1 / 2));
byId("fit").addEventListener("click", () => view.fit());
byId("find").addEventListener("input", find);
const measures = /** @type {HTMLSelectElement | null} */ (document.getElementById("measure"));
measures?.addEventListener("change", () => colorBy(Number(measures.value)));
byId("map").addEventListener("pointermove", (event) => event.buttons === 0 && point(view.nodeAt(event)));
byId("map").addEventListener("click", (event) => view.dragged <= MOST_PIXELS_OF_A_CLICK && pin(view.nodeAt(event)));
byId("map").addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(NONE));
byId("unpin").addEventListener("click", () => pin(NONE));
byId("unmark").addEventListener("click", () => mark(null));
document.addEventListener("click", ({ target }) => {
  if (target instanceof HTMLElement && target.matches(".node, .slot, .finding")) follow(target);
});
document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  if (isPinned) pin(NONE);
  else mark(null);
});

slider.min = String(isRun ? 0 : NONE);
slider.max = String(isRun ? data.end : data.end - 1);
view.fit();
goTo(isRun ? data.end : NONE);
if (isRun) addLabelButtons();
else wireGrid();
