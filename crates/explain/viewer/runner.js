import { all, make, one } from "./dom.js";
import { Figure, groupByAutomaton } from "./figure.js";
import { runWord, standing } from "./run.js";

/** Shows where a word leads an automaton. */
export class Runner {
  #figures;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    /** @type {import("./run.js").Automaton} */
    this.automaton = JSON.parse(element.dataset.automaton ?? "");
    this.#figures = all(element, "figure").map((figure) => new Figure(figure));
    groupByAutomaton(one(element, ".figures"));
  }

  /**
   * @param {string[]} symbols
   * @param {number} read How many of them have been read.
   */
  show(symbols, read) {
    const { step, place, verdict } = standing(this.automaton, runWord(this.automaton, symbols), read);
    one(this.element, ".verdict").replaceChildren(
      place,
      verdict ? make("strong", { className: verdict }, verdict) : "",
    );
    const view = { marks: step.states, moves: step.edges.map(([from, to]) => `edge ${from} ${to}`) };
    for (const figure of this.#figures) figure.show([view]);
  }
}
