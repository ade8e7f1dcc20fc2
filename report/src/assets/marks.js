// What is written over the map: the channels of a slot's senders, and the finding that was clicked.

/**
 * @typedef {object} Finding A violation, or a link that is weak or fails.
 * @property {number} slot
 * @property {string} text
 * @property {number[]} nodes Those at fault. For a link its sender, its receiver, and any node that disturbs it.
 * @property {string[]} roles One for each node of a link, and none for a violation.
 */

const MOST_NAMED_NODES = 12;
const MOST_CHANNEL_TAGS = 300;

/**
 * A solid arrow for the link, and a dashed one from the node that disturbs it.
 * @param {CanvasRenderingContext2D} pen
 * @param {Painter} painter
 * @param {Finding | null} finding
 */
function drawFindingLinks(pen, painter, finding) {
  if (!finding?.roles.length) return;
  const [from, to, rival] = finding.nodes;
  pen.setLineDash([7, 5]);
  if (rival !== undefined) painter.strokeArrows(pen, [[rival, to]], RIVAL, 3);
  pen.setLineDash([]);
  painter.strokeArrows(pen, [[from, to]], ACTIVE, 5);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Painter} painter
 * @param {Emphasis} emphasis
 */
function drawMarks(pen, painter, { color, finding }) {
  const { replay, view } = painter;
  const nodes = finding?.nodes ?? [];
  const roles = finding?.roles ?? [];
  const channels = replay.data.frame?.channels ?? [];
  const hasChannel = (/** @type {number} */ node) => replay.color[node] === color && typeof channels[node] === "number";
  const senders = view.visible.filter((node) => hasChannel(node) && !nodes.includes(node));
  if (senders.length <= MOST_CHANNEL_TAGS) {
    for (const node of senders) drawTag(pen, view, node, `ch ${channels[node]}`, FAINT, []);
  }

  /** @type {DOMRect[]} */
  const tags = [];
  nodes.forEach((node, at) => {
    const style = roles.length > 0 && at === 2 ? RIVAL : ACTIVE;
    pen.strokeStyle = style;
    pen.lineWidth = 2.5;
    painter.ring(pen, node, 1.35 * view.radius + 4).stroke();
    if (nodes.length > MOST_NAMED_NODES || !view.mayShowLink(node, node)) return;
    const shortId = replay.data.ids[node].replace(/^.{2,}(.{16})$/su, "…$1");
    const words = [shortId, roles[at], hasChannel(node) && `ch ${channels[node]}`];
    // Away from the others, to leave the links between them free.
    const isAbove = nodes.every((other) => view.y[other] >= view.y[node]);
    tags.push(drawTag(pen, view, node, words.filter(Boolean).join(", "), style, tags, isAbove ? -1 : 1));
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {number} node
 * @param {string} text
 * @param {string} style
 * @param {DOMRect[]} others The tags that it must not cover.
 * @param {number} [side] -1 for above the node, and 1 for below.
 * @returns {DOMRect} Where it is.
 */
function drawTag(pen, view, node, text, style, others, side = 1) {
  pen.font = "bold 12px Helvetica, Arial, sans-serif";
  const width = pen.measureText(text).width + 8;
  const left = clamp(view.x[node] - width / 2, 0, view.width - width);
  const top = clamp(view.y[node] + side * (1.35 * view.radius + 14) - 9, 0, view.height - 18);
  const tag = new DOMRect(left, top, width, 18);
  const covers = (/** @type {DOMRect} */ other) => tag.left < other.right && other.left < tag.right && Math.abs(tag.y - other.y) <= tag.height;
  while (others.some(covers)) tag.y += side;
  pen.fillStyle = style;
  pen.fillRect(tag.x, tag.y, tag.width, tag.height);
  pen.fillStyle = "white";
  pen.fillText(text, tag.x + width / 2, tag.y + 10);
  return tag;
}
