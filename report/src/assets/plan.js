// What the map and the tables show of a collection plan.

/**
 * @typedef {object} PlanData
 * @property {(number | null)[]} parents
 * @property {number[][]} cells Slot, channel, sender and receiver, in order of their slots.
 * @property {number[][]} ways For each node, the cells that its last packet takes without losses.
 */

class PlanView {
  /**
   * @param {PlanData} plan
   * @param {string[]} ids
   */
  constructor(plan, ids) {
    this.plan = plan;
    this.ids = ids;
    this.tree = plan.parents.flatMap((parent, node) => (parent === null ? [] : [[node, parent]]));
    /** @type {number[][]} The cells of the chosen slot. */
    this.active = [];
    /** @type {number[][]} Those of the chosen packet. */
    this.way = [];
    this.showWay(plan.ways.reduce((longest, way, node) => (way.length > plan.ways[longest].length ? node : longest), 0));
  }

  /**
   * @param {number} slot NONE for the whole frame.
   * @returns {string} What happens in it.
   */
  seek(slot) {
    const { cells } = this.plan;
    this.active = cells.filter(([own]) => own === slot);
    if (slot === NONE) return `The whole frame: ${counted(cells.length, "cell")}`;
    return `Slot ${grouped(slot)}: ${counted(this.active.length, "sender")}`;
  }

  /** @param {number} node */
  showWay(node) {
    this.way = this.plan.ways[node].map((cell) => this.plan.cells[cell]);
    const row = (/** @type {number[]} */ [slot, channel, from, to]) => {
      const element = document.createElement("tr");
      for (const text of [slot, channel, this.ids[from], this.ids[to]]) element.insertCell().textContent = String(text);
      return element;
    };
    byId("way").replaceChildren(...this.way.map(row));
    const id = this.ids[node];
    byId("way-caption").textContent = this.way.length > 0 ? `From ${id}, if nothing is lost.` : `No packet leaves ${id}.`;
    const slots = new Set(this.way.map(([slot]) => String(slot)));
    for (const button of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("#grid button"))) {
      button.classList.toggle("on-way", slots.has(button.dataset.slot ?? ""));
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Painter} painter
   */
  draw(pen, painter) {
    const { view } = painter;
    const ends = (/** @type {number[]} */ cell) => cell.slice(2);
    const tree = this.tree.filter(([node, parent]) => view.mayShowLink(node, parent));
    painter.strokeLinks(pen, tree, INK, Math.max(0.6, view.radius / 7));
    painter.strokeLinks(pen, this.way.map(ends), WEAK, Math.max(3, view.radius / 2.5));
    painter.strokeLinks(pen, this.active.map(ends), ACTIVE, Math.max(4, view.radius / 1.8));
  }

  /**
   * @param {number} node
   * @param {number} hops NONE if its parents lead to no sink.
   * @returns {string}
   */
  describe(node, hops) {
    const parent = this.plan.parents[node];
    if (hops === 0) return "sink";
    if (parent === null) return "no parent";
    return `parent ${this.ids[parent]}, ${hops === NONE ? "no way" : counted(hops, "hop")} to a sink`;
  }
}
