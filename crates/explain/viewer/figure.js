import { all, make, one } from "./dom.js";
import { LEGIBLE_SCALE, Viewport } from "./viewport.js";

/**
 * How a figure looks at one step.
 * @typedef {object} View
 * @property {number[]} marks The states or rows that the step concerns.
 * @property {number[]} [blocks] The block of each state.
 * @property {Record<string, string | null>} [changes] The parts that differ from the step before; null for one that goes.
 * @property {string[]} [moves] The edges that the step takes, each by its key.
 */

/** Hues that are this far apart stay distinct for the most blocks. */
const GOLDEN_ANGLE = 137.5;
const LONGEST_LABEL = 48;

/** A picture or a table. It is laid out once, and a step only shows, hides and rewrites its parts. */
export class Figure {
  /** @type {Map<string, HTMLElement | SVGElement>} The states, edges and cells, by keys such as `edge 0 1`. */
  #parts = new Map();
  /** @type {Viewport | undefined} */
  #viewport;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    for (const part of all(element, "g[data-state], g[data-from]")) {
      const { state, from, to } = part.dataset;
      this.#parts.set(state ? `state ${state}` : `edge ${from} ${to}`, part);
    }
    all(element, "tr").forEach((line, row) => {
      all(line, "th, td").forEach((cell, column) => this.#parts.set(`cell ${row} ${column}`, cell));
    });
    const svg = element.querySelector("svg");
    if (svg) {
      const { width, height } = svg.viewBox.baseVal;
      element.style.setProperty("--ratio", String(height / width));
      element.style.setProperty("--width", `${width}px`);
      element.style.setProperty("--height", `${height}px`);
    }
  }

  /**
   * Makes each cell as wide as its longest text, so that no column moves from step to step.
   * @param {View[]} views
   */
  reserve(views) {
    const changes = views.flatMap((view) => Object.entries(view.changes ?? {}));
    for (const [key, text] of changes.toSorted(([, a], [, b]) => (a?.length ?? 0) - (b?.length ?? 0))) {
      if (key.startsWith("cell")) this.#parts.get(key)?.style.setProperty("min-width", `${text?.length ?? 0}ch`);
    }
  }

  /**
   * @param {View[]} views Those of all steps up to the one to show.
   * @param {boolean} isResult Whether nothing should stand out as new.
   */
  show(views, isResult = false) {
    const view = views.at(-1) ?? { marks: [] };
    if (view.changes) this.#grow(Object.assign({}, ...views.map(({ changes }) => changes)));
    for (const [key, part] of this.#parts) {
      const isNew = !isResult && Boolean(view.changes?.[key]) && (views.length > 1 || !key.startsWith("cell"));
      part.classList.toggle("fresh", isNew || Boolean(view.moves?.includes(key)));
    }
    for (const part of all(this.element, "[data-state]")) {
      const [state, blocks] = [Number(part.dataset.state), view.blocks ?? []];
      const block = blocks[state];
      part.classList.toggle("current", view.marks.includes(state));
      part.classList.toggle("in-block", block !== undefined);
      if (block !== undefined) part.style.setProperty("--hue", String(250 + GOLDEN_ANGLE * block));
    }
    this.#follow();
  }

  /** @param {Record<string, string | null>} texts */
  #grow(texts) {
    for (const [key, part] of this.#parts) {
      const text = texts[key] ?? "";
      part.classList.toggle("absent", text === "");
      if (key.startsWith("cell")) {
        part.textContent = text;
      } else if (key.startsWith("state")) {
        part.classList.toggle("plain", text !== "final");
      } else if (text) {
        const letters = [...text];
        one(part, "text").textContent =
          letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL).join("")}…` : text;
        part.querySelector("title")?.replaceChildren(text);
      }
    }
  }

  /** Keeps the marked state in sight. The page itself stays where the reader left it. */
  #follow() {
    const [frame, svg] = [one(this.element, ".frame"), this.element.querySelector("svg")];
    const marked = this.element.querySelector(".current");
    if (svg && !this.#viewport) {
      const viewport = new Viewport(frame, svg, () => svg.viewBox.baseVal);
      const refit = () => {
        if (frame.clientWidth === 0) return;
        viewport.fit(svg.viewBox.baseVal, LEGIBLE_SCALE);
        reveal(viewport, svg);
      };
      new ResizeObserver(refit).observe(frame);
      this.#viewport = viewport;
    } else if (svg && this.#viewport) {
      reveal(this.#viewport, svg);
    } else if (marked instanceof HTMLElement && frame.scrollHeight > frame.clientHeight) {
      frame.scrollTop = marked.offsetTop - frame.clientHeight / 2;
    }
  }
}

/**
 * If not all marked states fit, the first is shown.
 * @param {Viewport} viewport
 * @param {SVGElement} svg
 */
function reveal(viewport, svg) {
  const marked = all(svg, ".current");
  for (const state of [marked.at(-1), marked[0]]) if (state) viewport.reveal(state);
}

/**
 * Figures that stay side by side for as long as there is room.
 * @param {Element[]} figures
 * @returns {HTMLElement}
 */
export function group(figures) {
  return make("div", { className: "group" }, ...figures);
}

/**
 * Groups each picture with the table that follows it.
 * @param {HTMLElement} shelf
 */
export function groupByAutomaton(shelf) {
  all(shelf, ":scope > figure").forEach((figure, index) => {
    if (index === 0 || figure.matches(".picture, :has(figcaption)")) shelf.append(group([]));
    shelf.lastElementChild?.append(figure);
  });
}
