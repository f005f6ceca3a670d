import { button, make } from "./dom.js";

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/** Below this, names cannot be read, so a picture opens cut rather than smaller. */
export const LEGIBLE_SCALE = 0.62;
const [LEAST_SCALE, MOST_SCALE] = [0.05, 4];
const ZOOM_STEP = 1.3;
const MARGIN = 12;
const BUTTONS_HEIGHT = 26;

/** Pans and zooms `content` within `frame`: by dragging, pinching, buttons, and the wheel with Ctrl. */
export class Viewport {
  x = 0;
  y = 0;
  scale = 1;
  /** @type {Map<number, Point>} Where each finger is, in the page. */
  #pointers = new Map();
  /** @type {number | undefined} The pointer that pans. One that a part of the picture has kept can only pinch. */
  #panning;
  #frame;
  #content;

  /**
   * @param {HTMLElement} frame
   * @param {SVGElement} content
   * @param {() => Box} extent What there is to see, in the content's own units.
   */
  constructor(frame, content, extent) {
    this.#frame = frame;
    this.#content = content;
    const controls = make(
      "div",
      { className: "zoom" },
      button("zoom-out", "−", "Zoom out", () => this.#zoom(1 / ZOOM_STEP)),
      button("zoom-in", "+", "Zoom in", () => this.#zoom(ZOOM_STEP)),
      button("zoom-fit", "Fit", "Fit the whole picture", () => this.fit(extent(), LEAST_SCALE)),
    );
    controls.addEventListener("pointerdown", (event) => event.stopPropagation());
    frame.append(controls);
    frame.addEventListener("pointerdown", (event) => this.#touch(event), { capture: true });
    frame.addEventListener("pointerdown", (event) => this.#press(event));
    frame.addEventListener("pointermove", (event) => this.#drag(event));
    frame.addEventListener("pointerup", (event) => this.#pointers.delete(event.pointerId));
    frame.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    frame.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  /**
   * Centres a box, at no less than `least` of its size. One that is too wide then shows its left end.
   * @param {Box} box
   * @param {number} least
   */
  fit(box, least) {
    const [width, height] = [this.#frame.clientWidth, this.#frame.clientHeight - BUTTONS_HEIGHT];
    const fitting = Math.min((width - 2 * MARGIN) / box.width, (height - 2 * MARGIN) / box.height, 1.15);
    this.scale = Math.max(least, fitting);
    this.x = Math.max(MARGIN, (width - box.width * this.scale) / 2) - box.x * this.scale;
    this.y = (height - box.height * this.scale) / 2 - box.y * this.scale;
    this.#apply();
  }

  /**
   * Pans no further than it takes to bring an element into the frame.
   * @param {Element} element
   */
  reveal(element) {
    const [inner, outer] = [element.getBoundingClientRect(), this.#frame.getBoundingClientRect()];
    /** @type {(before: number, after: number) => number} */
    const shift = (before, after) => (before > 0 ? before + 4 * MARGIN : after < 0 ? after - 4 * MARGIN : 0);
    this.x += shift(outer.left - inner.left, outer.right - inner.right);
    this.y += shift(outer.top - inner.top, outer.bottom - inner.bottom);
    this.#apply();
  }

  /**
   * A point of the page, in the content's own units.
   * @param {Point} point
   * @returns {Point}
   */
  locate(point) {
    const { left, top } = this.#frame.getBoundingClientRect();
    return { x: (point.x - left - this.x) / this.scale, y: (point.y - top - this.y) / this.scale };
  }

  /** @param {PointerEvent} event */
  #touch(event) {
    if (event.isPrimary) this.#pointers.clear();
    this.#panning = undefined;
    if (event.button === 0) this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button !== 0) return;
    this.#panning = event.pointerId;
    this.#frame.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const [before, now] = [this.#pointers.get(event.pointerId), { x: event.clientX, y: event.clientY }];
    if (!before) return;
    const other = [...this.#pointers.values()].find((point) => point !== before);
    this.#pointers.set(event.pointerId, now);
    if (other) {
      /** @type {(point: Point) => number} */
      const spread = (point) => Math.max(1, Math.hypot(point.x - other.x, point.y - other.y));
      this.#zoom(spread(now) / spread(before), other);
    } else if (event.pointerId === this.#panning) {
      this.x += now.x - before.x;
      this.y += now.y - before.y;
      this.#apply();
    }
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    // The plain wheel scrolls the page. A pinch on a touchpad arrives with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.#zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 100), { x: event.clientX, y: event.clientY });
  }

  /**
   * @param {number} factor
   * @param {Point} [around] The point of the page that stays where it is; by default the frame's centre.
   */
  #zoom(factor, around) {
    const { left, top, width, height } = this.#frame.getBoundingClientRect();
    const fixed = this.locate(around ?? { x: left + width / 2, y: top + height / 2 });
    const scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, this.scale * factor));
    this.x += fixed.x * (this.scale - scale);
    this.y += fixed.y * (this.scale - scale);
    this.scale = scale;
    this.#apply();
  }

  #apply() {
    this.#content.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }
}
