// Draws the map. The links have a canvas of their own, since a replay changes them only if the nodes move.

const INK = "#1f2328";
const FAINT = "#59636e";
const ACTIVE = "#0072b2";
const RIVAL = "#8e2a8b";
const ALARM = "#c4161c";
const WEAK = "#c77700";
const MOST_LINKS = 40000;
const LEAST_RADIUS_FOR_DIGITS = 5.5;

/**
 * @typedef {object} Emphasis
 * @property {number} color The one color to show, or NONE for all.
 * @property {number} node The node whose details are open, or NONE.
 * @property {Finding | null} finding
 */

class Painter {
  /**
   * @param {Replay} replay
   * @param {Viewport} view
   */
  constructor(replay, view) {
    this.replay = replay;
    this.view = view;
    /** @type {(string | null)[] | null} Each node's fill, while the map is colored by a measure. */
    this.shades = null;
    /** @type {PlanView | null} */
    this.plan = null;
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @returns {CanvasRenderingContext2D} Blank, and in CSS pixels.
   */
  clear(canvas) {
    canvas.width = this.view.width * devicePixelRatio;
    canvas.height = this.view.height * devicePixelRatio;
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.scale(devicePixelRatio, devicePixelRatio);
    return pen;
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @returns {boolean} Whether the links in view were few enough to draw.
   */
  drawLinks(canvas) {
    const pen = this.clear(canvas);
    const { links } = this.replay;
    const shown = [];
    for (let at = 0; at < links.length; at += 2) {
      if (this.view.mayShowLink(links[at], links[at + 1])) shown.push([links[at], links[at + 1]]);
      if (shown.length > MOST_LINKS) return false;
    }
    this.strokeLinks(pen, shown, shown.length > 4000 ? "#ccd2d9" : "#b4bcc6", Math.min(1 / devicePixelRatio, this.view.radius / 9));
    return true;
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number[][]} links
   * @param {string} style
   * @param {number} width
   */
  strokeLinks(pen, links, style, width) {
    const { x, y } = this.view;
    pen.strokeStyle = style;
    pen.lineWidth = width;
    // One path with thousands of crossings is far slower to fill than many short ones.
    for (const [a, b] of links) {
      pen.beginPath();
      pen.moveTo(x[a], y[a]);
      pen.lineTo(x[b], y[b]);
      pen.stroke();
    }
  }

  /**
   * As `strokeLinks`, with a head before the receiver if there is room for one.
   * @param {CanvasRenderingContext2D} pen
   * @param {number[][]} links
   * @param {string} style
   * @param {number} width
   */
  strokeArrows(pen, links, style, width) {
    const { x, y, radius } = this.view;
    const size = 2 * width + 3;
    const gap = 1.35 * radius + 2;
    this.strokeLinks(pen, links, style, width);
    pen.fillStyle = style;
    for (const [from, to] of links) {
      if (Math.hypot(x[to] - x[from], y[to] - y[from]) < gap + 2 * size) continue;
      pen.save();
      pen.translate(x[to], y[to]);
      pen.rotate(Math.atan2(y[from] - y[to], x[from] - x[to]));
      pen.fill(new Path2D(`M${gap} 0l${1.4 * size} ${0.7 * size}v${-1.4 * size}z`));
      pen.restore();
    }
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Emphasis} emphasis
   */
  drawNodes(canvas, emphasis) {
    const pen = this.clear(canvas);
    const { replay, view } = this;
    const isChosen = (/** @type {number} */ node) => emphasis.color === NONE || replay.color[node] === emphasis.color;
    // A link that was clicked is the only one that is marked.
    const isMarked = (/** @type {number[]} */ [from, to]) => !emphasis.finding?.roles.length && isChosen(from) && view.mayShowLink(from, to);
    const faults = replay.faults.filter(isMarked);
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    if (emphasis.color !== NONE) this.drawBackground(pen, emphasis.color);
    if (emphasis.node !== NONE) this.drawReach(pen, emphasis.node);
    this.plan?.draw(pen, this);
    const weakest = replay.data.frame?.weakest_links.filter(isMarked) ?? [];
    this.strokeLinks(pen, weakest, WEAK, Math.max(3, view.radius / 3));
    const width = Math.max(1.5, view.radius / 3);
    if (replay.data.has_conflicts) this.strokeLinks(pen, faults, ALARM, width);
    else this.strokeArrows(pen, faults, ALARM, width);
    drawFindingLinks(pen, this, emphasis.finding);
    const radius = emphasis.color === NONE ? view.radius : Math.max(view.radius, 3);
    for (const leaders of [false, true]) {
      for (const node of view.visible) {
        if (isChosen(node) && (replay.state[node] === LEADER) === leaders) this.drawNode(pen, node, radius);
      }
    }
    pen.strokeStyle = ALARM;
    pen.lineWidth = Math.max(1.3, view.radius / 4);
    for (const node of new Set(faults.flat())) this.ring(pen, node, Math.max(3, 1.35 * view.radius)).stroke();
    if (emphasis.node !== NONE) this.drawNode(pen, emphasis.node, Math.max(9, 1.3 * view.radius));
    drawMarks(pen, this, emphasis);
  }

  /**
   * The nodes without the chosen color. In a frame, those that listen to the slot's senders stand out.
   * @param {CanvasRenderingContext2D} pen
   * @param {number} color
   */
  drawBackground(pen, color) {
    const { replay, view } = this;
    pen.fillStyle = "#c2c8d0";
    for (const node of view.visible) this.disc(pen, node, 0.5 * view.radius);
    if (replay.data.frame === null) return;
    const senders = [...replay.color.keys()].filter((node) => replay.color[node] === color);
    const links = senders.flatMap((from) => replay.neighbors[from].map((to) => [from, to]));
    const shown = links.filter(([from, to]) => view.mayShowLink(from, to));
    this.strokeLinks(pen, shown, FAINT, Math.min(1.2, view.radius / 4));
    if (view.radius < 2.5) return;
    pen.fillStyle = "white";
    for (const [, to] of shown) {
      this.ring(pen, to, 0.65 * view.radius).fill();
      pen.stroke();
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} node
   */
  drawReach(pen, node) {
    const { range } = this.replay.data;
    if (range !== null) {
      pen.fillStyle = "#0072b218";
      this.ring(pen, node, range * this.view.zoom).fill();
    }
    this.strokeLinks(pen, this.replay.neighbors[node].map((other) => [node, other]), INK, 1.1);
  }

  /**
   * A disc for a color, a ring for an input color, a square for a leader, a dot for a sleeper, and a
   * cross for a node that is down.
   * @param {CanvasRenderingContext2D} pen
   * @param {number} node
   * @param {number} radius
   */
  drawNode(pen, node, radius) {
    const { state, color, data } = this.replay;
    const label = this.replay.label(node);
    const fill = data.fills[label % data.fills.length];
    if (state[node] === DOWN) return this.cross(pen, node, Math.max(1.5, 0.6 * radius));
    if (this.shades !== null) return this.drawShaded(pen, node, radius, this.shades[node]);
    if (state[node] === ASLEEP || (radius < 2.5 && state[node] !== LEADER)) {
      pen.fillStyle = label === NONE ? "#8c959f" : fill;
      this.disc(pen, node, radius * (state[node] === ASLEEP ? 0.45 : color[node] === NONE ? 0.7 : 1));
      return;
    }
    const [x, y] = [this.view.x[node], this.view.y[node]];
    const showsInput = label !== NONE && color[node] === NONE;
    pen.fillStyle = color[node] === NONE ? "white" : fill;
    pen.strokeStyle = showsInput ? fill : INK;
    pen.lineWidth = radius * (showsInput ? 0.32 : state[node] === LEADER ? 0.25 : 0.08);
    if (state[node] === LEADER) {
      pen.beginPath();
      pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    } else {
      this.ring(pen, node, radius * (label === NONE ? 0.7 : showsInput ? 0.9 : 1));
    }
    pen.fill();
    pen.stroke();
    if (label !== NONE && radius >= LEAST_RADIUS_FOR_DIGITS) {
      const digits = String(label);
      pen.font = `${radius * Math.min(1.15, 2.7 / digits.length)}px Helvetica, Arial, sans-serif`;
      pen.fillStyle = INK;
      pen.fillText(digits, x, y + 0.06 * radius);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} node
   * @param {number} radius
   * @param {string | null} shade Null for a node without a value, which is small and blank.
   */
  drawShaded(pen, node, radius, shade) {
    pen.fillStyle = shade ?? "white";
    pen.strokeStyle = INK;
    pen.lineWidth = 0.08 * radius;
    this.disc(pen, node, shade === null ? 0.6 * radius : radius);
    if (radius >= 2.5) this.ring(pen, node, shade === null ? 0.6 * radius : radius).stroke();
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} node
   * @param {number} arm
   */
  cross(pen, node, arm) {
    const [x, y] = [this.view.x[node], this.view.y[node]];
    pen.strokeStyle = INK;
    pen.lineWidth = 0.4 * arm;
    pen.stroke(new Path2D(`M${x - arm} ${y - arm}L${x + arm} ${y + arm}M${x + arm} ${y - arm}L${x - arm} ${y + arm}`));
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} node
   * @param {number} radius
   * @returns {CanvasRenderingContext2D} With the circle as its path.
   */
  ring(pen, node, radius) {
    pen.beginPath();
    pen.arc(this.view.x[node], this.view.y[node], radius, 0, 2 * Math.PI);
    return pen;
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} node
   * @param {number} radius
   */
  disc(pen, node, radius) {
    // At this size a square looks the same, and is several times faster.
    if (radius < 2) pen.fillRect(this.view.x[node] - radius, this.view.y[node] - radius, 2 * radius, 2 * radius);
    else this.ring(pen, node, radius).fill();
  }
}

