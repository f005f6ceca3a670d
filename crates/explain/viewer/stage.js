import { all, make, one } from "./dom.js";
import { Figure, group, groupByAutomaton } from "./figure.js";

/** @typedef {{ span: [number, number] | null, views: import("./figure.js").View[] }} StepData */

/** The section of one stage, which shows one of its steps at a time. */
export class Stage {
  #figures;
  #steps;
  #pattern;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    /** @type {number[]} */
    this.runners = JSON.parse(element.dataset.runners ?? "");
    this.#pattern = element.querySelector(".pattern")?.textContent ?? "";
    const shelf = one(element, ".figures");
    this.#figures = all(shelf, "figure").map((figure) => new Figure(figure));
    this.#steps = all(element, ".steps > li").map((item) => {
      /** @type {StepData} */
      const data = JSON.parse(item.dataset.step ?? "");
      return { item, ...data, own: all(item, "figure").map((figure) => new Figure(figure)) };
    });
    this.count = Math.max(1, this.#steps.length);
    this.#figures.forEach((figure, index) => figure.reserve(this.#views(index, this.count)));
    // A step's own picture shows a result, which comes first. A table without one belongs beside the shared picture.
    for (const { own } of this.#steps) {
      const elements = own.map((figure) => figure.element);
      if (elements.some((figure) => figure.matches(".picture")) || this.#figures.length !== 1)
        shelf.prepend(group(elements));
      else shelf.append(...elements);
    }
    groupByAutomaton(shelf);
  }

  /** @param {number} position */
  show(position) {
    this.#steps.forEach(({ item, own }, index) => {
      item.hidden = index !== position;
      for (const figure of own) figure.element.hidden = item.hidden;
    });
    const step = this.#steps[position];
    const isResult = position === this.count - 1;
    this.#figures.forEach((figure, index) => figure.show(this.#views(index, position + 1), isResult));
    for (const figure of step?.own ?? []) figure.show([JSON.parse(figure.element.dataset.view ?? "")]);
    const [start, end] = step?.span ?? [0, 0];
    const [before, part, after] = [[0, start], [start, end], [end]].map((ends) => this.#pattern.slice(...ends));
    this.element.querySelector(".pattern")?.replaceChildren(before ?? "", make("mark", {}, part ?? ""), after ?? "");
  }

  /**
   * The views of one figure at the first steps.
   * @param {number} figure
   * @param {number} steps
   */
  #views(figure, steps) {
    return this.#steps.slice(0, steps).flatMap((step) => step.views[figure] ?? []);
  }
}
