// The box with a node's details. Once it is pinned, its neighbors and its slot are buttons.

/** @typedef {(string | HTMLElement)[]} Line */

/**
 * @param {string} textContent
 * @param {string} className
 * @returns {HTMLElement}
 */
function textButton(textContent, className) {
  return Object.assign(document.createElement("button"), { type: "button", textContent, className });
}

/**
 * @param {string} opening
 * @param {number[]} nodes
 * @returns {Line | false} False without nodes.
 */
function listNodes(opening, nodes) {
  const sorted = [...new Set(nodes)].sort((a, b) => a - b);
  const names = sorted.flatMap((node) => [", ", textButton(data.ids[node], "node")]);
  return nodes.length > 0 && [`${opening} `, ...names.slice(1)];
}

/**
 * @param {number} node
 * @returns {Line | string}
 */
function describeColor(node) {
  const color = replay.color[node];
  if (plan !== null) return plan.describe(node, color);
  if (color === NONE) return isFrame ? "no slot" : "no color";
  const slot = isFrame ? color : replay.coloredAt[node];
  const button = textButton(`slot ${grouped(slot)}`, "slot");
  button.dataset.slot = String(slot);
  return isFrame ? [button] : [`color ${color} since `, button];
}

/**
 * @param {number} node
 * @returns {(Line | false)[]}
 */
function describeFaults(node) {
  const senders = replay.faults.filter(([, to]) => to === node).map(([from]) => from);
  const receivers = replay.faults.filter(([from]) => from === node).map(([, to]) => to);
  if (data.has_conflicts) return [listNodes("in conflict with", [...senders, ...receivers])];
  if (isRun) return [listNodes("never heard", senders), listNodes("never heard by", receivers)];
  return [listNodes("fails to hear", senders), listNodes("fails to reach", receivers)];
}

/**
 * @param {number} node
 * @returns {(Line | string)[]}
 */
function describeNode(node) {
  const input = replay.input[node];
  const leader = replay.leader[node];
  const neighbors = replay.neighbors[node];
  const position = replay.position(node)?.filter((value, axis) => axis < 2 || value !== 0);
  const lines = [
    data.ids[node],
    describeColor(node),
    typeof data.frame?.channels[node] === "number" && `channel ${data.frame.channels[node]}`,
    data.frame && `duty cycle ${((100 * data.frame.slots_on[node]) / Math.max(data.end, 1)).toFixed(1)}%`,
    input !== NONE && `input color ${input}`,
    isRun && STATES[replay.state[node]] !== "awake" && STATES[replay.state[node]],
    leader !== NONE && leader !== node && listNodes("its leader is", [leader]),
    ...describeFaults(node),
    ...data.measures.map(({ caption, values }) => values[node] !== null && `${caption}: ${precise(values[node])}`),
    position && `at (${position.map((value) => Number(value.toFixed(3))).join(", ")}) m`,
    listNodes(`${counted(neighbors.length, "neighbor")}:`, neighbors) || "no neighbors",
  ];
  return lines.filter((line) => typeof line === "string" || Array.isArray(line));
}

/**
 * @param {number} node NONE hides the box.
 * @param {boolean} isPinned
 */
function showDetails(node, isPinned) {
  const box = byId("details");
  box.hidden = node === NONE;
  if (box.hidden) return;
  box.classList.toggle("pinned", isPinned);
  const shown = byId("lines");
  const lines = /** @type {HTMLElement} */ (shown.cloneNode());
  for (const line of describeNode(node)) lines.appendChild(document.createElement("div")).append(...[line].flat());
  // New buttons would lose the focus, and a click that is under way.
  if (!lines.isEqualNode(shown)) shown.replaceWith(lines);

  // Clear of the node's neighbors, on the side with more room.
  const places = [node, ...replay.neighbors[node]].map((member) => view.x[member]);
  const left = view.x[node] < view.width / 2 ? Math.max(...places) + 24 : Math.min(...places) - 24 - box.offsetWidth;
  box.style.left = `${clamp(left, 4, view.width - box.offsetWidth - 4)}px`;
  box.style.top = `${clamp(view.y[node] - box.offsetHeight / 2, 4, view.height - box.offsetHeight - 4)}px`;
}
