// The state of every node at one slot. The report's scripts are joined into one module.

/**
 * @typedef {object} Data
 * @property {string[]} ids
 * @property {number[][] | null} positions In meters.
 * @property {{places: number[][], width: number, height: number, radius: number, units_per_meter: number | null}} map
 * @property {number | null} range The radio's, in map units.
 * @property {number[][]} later_neighbors For each node, the gaps from its index to its higher neighbors'.
 * @property {string[]} fills For each color, and then repeating.
 * @property {number} end The last slot of a run, or the slots of a frame or a plan.
 * @property {number[]} changes Six numbers each: slot, node, state, color, input color, leader.
 * @property {FrameData | null} frame
 * @property {PlanData | null} plan
 * @property {MotionData | null} motion If the nodes move. The map and the neighbors above are then those at the end.
 * @property {number[][]} failing_links Sender and receiver: those of a frame or a plan, or those that never delivered in a broadcast.
 * @property {Finding[]} findings
 * @property {boolean} has_conflicts Whether neighbors must differ in color.
 * @property {{caption: string, values: (number | null)[]}[]} measures A number for each node of a plan, or at the end of a run.
 * @property {string[]} shades For the lowest to the highest value of a measure.
 */

/**
 * @typedef {object} FrameData
 * @property {number[][]} weakest_links Sender and receiver.
 * @property {(number | null)[]} channels Each node's, if the frame has channels.
 * @property {number[]} slots_on For each node, the slots in which it sends or listens.
 */

/**
 * @typedef {object} MotionData
 * @property {number} step The slots from one snapshot to the next. The last is at the end.
 * @property {number} slot_length_s
 * @property {number[]} corner_m The x and y of the map's top left corner.
 * @property {{places: number[], changed_links: number[]}[]} snapshots Two numbers for each node, in hundredths of a map unit, and both ends of each link that differs from the snapshot before.
 */

const NONE = -1;
const STATES = ["asleep", "awake", "leader", "follower, in its active interval", "follower", "listening", "competing", "down"];
const ASLEEP = 0;
const LEADER = 2;
const DOWN = 7;
const CHANGE = 6;

class Replay {
  /** @param {Data} data */
  constructor(data) {
    const count = data.ids.length;
    this.data = data;
    this.state = new Uint8Array(count);
    this.color = new Float64Array(count).fill(NONE);
    /** The slot since which each node has had its color. */
    this.coloredAt = new Float64Array(count);
    this.input = new Float64Array(count).fill(NONE);
    this.leader = new Int32Array(count).fill(NONE);
    /** How much of `data.changes` the state holds. */
    this.applied = 0;
    /** @type {number[][]} */
    this.neighbors = data.ids.map(() => []);
    data.later_neighbors.forEach((gaps, node) => {
      let other = node;
      for (const gap of gaps) {
        other += gap;
        this.neighbors[node].push(other);
        this.neighbors[other].push(node);
      }
    });
    this.links = this.listLinks();
    /** @type {number[][]} The links in conflict, or those that fail. */
    this.faults = [];
    /** The one that the neighbors and the map's places are from. */
    this.snapshot = (data.motion?.snapshots.length ?? 1) - 1;
  }

  /** @returns {number[]} Both ends of each link, one after the other. */
  listLinks() {
    /** @type {number[]} */
    const links = [];
    this.neighbors.forEach((others, node) => {
      for (const other of others) if (other > node) links.push(node, other);
    });
    return links;
  }

  /**
   * @param {number} slot
   * @returns {number} The last slot up to there that the replay has.
   */
  shownSlot(slot) {
    const { motion, end } = this.data;
    return motion === null || slot >= end ? slot : slot - (slot % motion.step);
  }

  /**
   * @param {MotionData} motion
   * @param {number} wanted A snapshot.
   */
  moveNodes(motion, wanted) {
    // A link that is changed twice is as it was, so going back takes the same changes.
    const passed = motion.snapshots.slice(Math.min(this.snapshot, wanted) + 1, Math.max(this.snapshot, wanted) + 1);
    for (const { changed_links: ends } of passed) {
      ends.forEach((node, at) => {
        const other = ends[at ^ 1];
        const place = this.neighbors[node].indexOf(other);
        if (place === NONE) this.neighbors[node].push(other);
        else this.neighbors[node].splice(place, 1);
      });
    }
    this.snapshot = wanted;
    this.links = this.listLinks();
    const { places } = motion.snapshots[wanted];
    this.data.map.places = this.data.ids.map((_, node) => [places[2 * node] / 100, places[2 * node + 1] / 100]);
  }

  /**
   * @param {number} node
   * @returns {number[] | undefined} In meters. A node that moves has it to the precision of the map.
   */
  position(node) {
    const { motion, map, positions } = this.data;
    if (motion === null || map.units_per_meter === null) return positions?.[node];
    const [right, down] = map.places[node].map((units) => units / (map.units_per_meter ?? 1));
    const decimals = Math.max(0, Math.floor(Math.log10(100 * map.units_per_meter)));
    return [motion.corner_m[0] + right, motion.corner_m[1] - down].map((meters) => Number(meters.toFixed(decimals)));
  }

  /** @param {number} slot */
  seek(slot) {
    const { changes, motion } = this.data;
    if (motion !== null) this.moveNodes(motion, Math.ceil(slot / motion.step));
    if (this.applied > 0 && changes[this.applied - CHANGE] > slot) {
      this.applied = 0;
      this.state.fill(ASLEEP);
      for (const values of [this.color, this.input, this.leader]) values.fill(NONE);
    }
    for (; changes[this.applied] <= slot; this.applied += CHANGE) {
      const node = changes[this.applied + 1];
      this.state[node] = changes[this.applied + 2];
      if (this.color[node] !== changes[this.applied + 3]) this.coloredAt[node] = changes[this.applied];
      this.color[node] = changes[this.applied + 3];
      this.input[node] = changes[this.applied + 4];
      this.leader[node] = changes[this.applied + 5];
    }
    // Moving nodes had other links before the end.
    const failing = motion === null || slot >= this.data.end ? this.data.failing_links : [];
    this.faults = this.data.has_conflicts ? this.conflicts() : failing;
  }

  /** @returns {number[][]} Neighbors that show the same number of the same coloring. */
  conflicts() {
    const { links, color, input } = this;
    const found = [];
    for (let at = 0; at < links.length; at += 2) {
      const a = links[at];
      const b = links[at + 1];
      if (color[a] === color[b] && (color[a] !== NONE || (input[a] !== NONE && input[a] === input[b]))) found.push([a, b]);
    }
    return found;
  }

  /**
   * @param {number} node
   * @returns {number} Its color, or until it has one, its input color.
   */
  label(node) {
    return this.color[node] === NONE ? this.input[node] : this.color[node];
  }

  /**
   * @param {number} slot The slot that was sought last.
   * @param {number} direction 1 or -1.
   * @returns {number} The nearest slot on that side in which a node changes.
   */
  nextChange(slot, direction) {
    const { changes, end, motion } = this.data;
    if (motion !== null) return Math.min((this.snapshot + direction) * motion.step, end);
    if (direction > 0) return changes[this.applied] ?? end;
    let at = this.applied - CHANGE;
    while (changes[at] >= slot) at -= CHANGE;
    return changes[at] ?? 0;
  }
}

