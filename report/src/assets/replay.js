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
 * @property {number[][]} failing_links Of a frame or a plan: sender and receiver.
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
    this.input = new Float64Array(count).fill(NONE);
    this.leader = new Int32Array(count).fill(NONE);
    /** How much of `data.changes` the state holds. */
    this.applied = 0;
    /** @type {number[][]} */
    this.neighbors = data.ids.map(() => []);
    /** Both ends of each link, one after the other. */
    this.links = new Uint32Array(2 * data.later_neighbors.reduce((sum, gaps) => sum + gaps.length, 0));
    /** @type {number[][]} The links in conflict, or those that fail. */
    this.faults = [];
    let at = 0;
    data.later_neighbors.forEach((gaps, node) => {
      let other = node;
      for (const gap of gaps) {
        other += gap;
        this.links[at++] = node;
        this.links[at++] = other;
        this.neighbors[node].push(other);
        this.neighbors[other].push(node);
      }
    });
  }

  /** @param {number} slot */
  seek(slot) {
    const { changes } = this.data;
    if (this.applied > 0 && changes[this.applied - CHANGE] > slot) {
      this.applied = 0;
      this.state.fill(ASLEEP);
      for (const values of [this.color, this.input, this.leader]) values.fill(NONE);
    }
    for (; changes[this.applied] <= slot; this.applied += CHANGE) {
      const node = changes[this.applied + 1];
      this.state[node] = changes[this.applied + 2];
      this.color[node] = changes[this.applied + 3];
      this.input[node] = changes[this.applied + 4];
      this.leader[node] = changes[this.applied + 5];
    }
    this.faults = this.data.has_conflicts ? this.conflicts() : this.data.failing_links;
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
    const { changes, end } = this.data;
    if (direction > 0) return changes[this.applied] ?? end;
    let at = this.applied - CHANGE;
    while (changes[at] >= slot) at -= CHANGE;
    return changes[at] ?? 0;
  }
}

