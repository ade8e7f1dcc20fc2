// Which part of the map is in view, and the gestures that move it.

/** A pointer that has moved further has dragged, and not clicked. */
const MOST_PIXELS_OF_A_CLICK = 5;

const clamp = (/** @type {number} */ value, /** @type {number} */ least, /** @type {number} */ most) => Math.max(least, Math.min(value, most));

class Viewport {
  /**
   * @param {HTMLElement} element
   * @param {Data["map"]} map
   * @param {() => void} onMove
   */
  constructor(element, map, onMove) {
    this.element = element;
    this.map = map;
    this.onMove = onMove;
    /** Each node's place, in CSS pixels. */
    this.x = new Float32Array(map.places.length);
    this.y = new Float32Array(map.places.length);
    /** @type {number[]} */
    this.visible = [];
    this.center = [0, 0];
    this.width = this.height = this.radius = 0;
    /** Pixels to the map unit, now and with the whole map in view. */
    this.zoom = this.fittingZoom = 1;
    /** @type {Map<number, number[]>} Where each finger or button that is down was last. */
    this.pointers = new Map();
    /** The pixels that they have moved since the last went down. */
    this.dragged = 0;
    this.listen();
  }

  fit() {
    const { map, element } = this;
    [this.width, this.height] = [element.clientWidth, element.clientHeight];
    const margin = 2 * map.radius + 36;
    this.fittingZoom = Math.min(this.width / (map.width + margin), this.height / (map.height + margin));
    this.moveTo([map.width / 2, map.height / 2], this.fittingZoom);
  }

  /** A reader who has gone to a part of the map stays there. */
  resize() {
    const { center, zoom, map } = this;
    const showedAll = zoom === this.fittingZoom && center[0] === map.width / 2 && center[1] === map.height / 2;
    this.fit();
    if (!showedAll) this.moveTo(center, zoom);
  }

  /**
   * @param {number[]} center In map units.
   * @param {number} zoom
   */
  moveTo(center, zoom) {
    [this.center, this.zoom] = [center, zoom];
    // Past a readable size the nodes stop growing, so that zooming pulls a crowd apart.
    this.radius = clamp(this.map.radius * zoom, 0.8, 13);
    this.visible = [];
    this.map.places.forEach((place, node) => {
      const x = (this.x[node] = (place[0] - center[0]) * zoom + this.width / 2);
      const y = (this.y[node] = (place[1] - center[1]) * zoom + this.height / 2);
      if (x > -20 && y > -20 && x < this.width + 20 && y < this.height + 20) this.visible.push(node);
    });
    this.onMove();
  }

  /**
   * @param {number} factor
   * @param {number[]} [fixed] The pixel that stays in place.
   */
  zoomBy(factor, fixed = [this.width / 2, this.height / 2]) {
    const zoom = clamp(this.zoom * factor, this.fittingZoom / 2, 2000);
    const fromMiddle = [fixed[0] - this.width / 2, fixed[1] - this.height / 2];
    this.moveTo(this.center.map((at, axis) => at + fromMiddle[axis] * (1 / this.zoom - 1 / zoom)), zoom);
  }

  /** @param {number[]} pixels */
  panBy(pixels) {
    this.moveTo(this.center.map((at, axis) => at - pixels[axis] / this.zoom), this.zoom);
  }

  /** @param {number[]} nodes To be in the middle, at a readable size if they fit. */
  show(nodes) {
    if (nodes.length === 0) return this.fit();
    let zoom = Math.max(this.zoom, 9 / this.map.radius);
    const center = [this.width, this.height].map((room, axis) => {
      const places = nodes.map((node) => this.map.places[node][axis]).sort((a, b) => a - b);
      const least = places[0];
      const most = places[places.length - 1];
      zoom = Math.min(zoom, (0.7 * room) / (most - least));
      return (least + most) / 2;
    });
    this.moveTo(center, zoom);
  }

  /**
   * @param {number} a
   * @param {number} b
   * @returns {boolean} False if both nodes are beyond the same edge of the view.
   */
  mayShowLink(a, b) {
    const { x, y, width, height } = this;
    return !((x[a] < 0 && x[b] < 0) || (y[a] < 0 && y[b] < 0) || (x[a] > width && x[b] > width) || (y[a] > height && y[b] > height));
  }

  /**
   * @param {MouseEvent} event
   * @returns {number[]}
   */
  pixel(event) {
    const { left, top } = this.element.getBoundingClientRect();
    return [event.clientX - left - this.element.clientLeft, event.clientY - top - this.element.clientTop];
  }

  /**
   * @param {MouseEvent} event
   * @returns {number} The node under the pointer, or NONE.
   */
  nodeAt(event) {
    const [x, y] = this.pixel(event);
    let [nearest, distance] = [NONE, this.radius + 5];
    for (const node of this.visible) {
      const own = Math.hypot(this.x[node] - x, this.y[node] - y);
      if (own < distance) [nearest, distance] = [node, own];
    }
    return nearest;
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const before = this.pointers.get(event.pointerId);
    if (!before) return;
    const now = this.pixel(event);
    this.pointers.set(event.pointerId, now);
    const other = [...this.pointers.values()].find((place) => place !== now);
    const spread = (/** @type {number[]} */ a, /** @type {number[]} */ b) => Math.max(1, Math.hypot(a[0] - b[0], a[1] - b[1]));
    this.dragged += spread(now, before);
    // One finger is left to the page, which it scrolls.
    if (other) this.zoomBy(spread(now, other) / spread(before, other), other);
    else if (event.pointerType !== "touch") this.panBy([now[0] - before[0], now[1] - before[1]]);
  }

  listen() {
    const { element } = this;
    /** @type {Record<string, () => void>} */
    const keys = {
      "+": () => this.zoomBy(1.5),
      "=": () => this.zoomBy(1.5),
      "-": () => this.zoomBy(1 / 1.5),
      0: () => this.fit(),
      ArrowLeft: () => this.panBy([60, 0]),
      ArrowRight: () => this.panBy([-60, 0]),
      ArrowUp: () => this.panBy([0, 60]),
      ArrowDown: () => this.panBy([0, -60]),
    };
    element.addEventListener("keydown", (event) => {
      if (!(event.key in keys) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      keys[event.key]();
    });
    const onWheel = (/** @type {WheelEvent} */ event) => {
      // The wheel alone scrolls the page. A pinch on a touchpad comes as the wheel with Ctrl.
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      this.zoomBy(Math.exp(-pixels / 400), this.pixel(event));
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    element.addEventListener("dblclick", (event) => this.zoomBy(2, this.pixel(event)));
    element.addEventListener("pointerdown", (event) => {
      this.dragged = 0;
      element.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, this.pixel(event));
    });
    element.addEventListener("pointermove", (event) => this.drag(event));
    element.addEventListener("lostpointercapture", (event) => this.pointers.delete(event.pointerId));
    new ResizeObserver(() => this.resize()).observe(element);
  }
}

