import { all, make, one } from "./dom.js";
import { Figure, groupByAutomaton } from "./figure.js";

/**
 * @typedef {object} Automaton
 * @property {boolean} hasNames Whether some symbol is a name, so that a word needs blanks between its symbols.
 * @property {number[]} starts
 * @property {{ ranges: [number, number][], names: string[] }[]} labels
 * @property {State[]} states
 */
/** @typedef {{ name: string, final: boolean, moves: [label: number, target: number][], lambdas: number[] }} State */

/** Shows where a word leads an automaton. */
export class Runner {
  /** @type {Automaton} */
  #automaton;
  #figures;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.#automaton = JSON.parse(element.dataset.automaton ?? "");
    this.#figures = all(element, "figure").map((figure) => new Figure(figure));
    groupByAutomaton(one(element, ".figures"));
    this.hasNames = this.#automaton.hasNames;
  }

  /**
   * @param {string[]} symbols
   * @param {number} read How many of them have been read.
   */
  show(symbols, read) {
    let now = this.#close(this.#automaton.starts, []);
    for (const symbol of symbols.slice(0, read)) now = this.#step(now.marks, symbol);
    const states = now.marks.flatMap((state) => this.#automaton.states[state] ?? []);
    const verdict = states.some((state) => state.final) ? "accepted" : "rejected";
    const place = states.length > 0 ? `{${states.map((state) => state.name).join(", ")}}` : "∅";
    const ending = read < symbols.length ? [] : [": ", make("strong", { className: verdict }, verdict)];
    one(this.element, ".verdict").replaceChildren(place, ...ending);
    for (const figure of this.#figures) figure.show([now]);
  }

  /**
   * @param {number[]} states
   * @param {string} symbol
   */
  #step(states, symbol) {
    const code = [...symbol].length === 1 ? (symbol.codePointAt(0) ?? -1) : -1;
    const reads = this.#automaton.labels.map(
      ({ ranges, names }) => names.includes(symbol) || ranges.some(([first, last]) => first <= code && code <= last),
    );
    const taken = states.flatMap((from) =>
      (this.#automaton.states[from]?.moves ?? []).filter(([label]) => reads[label]).map(([, to]) => ({ from, to })),
    );
    return this.#close(
      taken.map(({ to }) => to),
      taken.map(({ from, to }) => `edge ${from} ${to}`),
    );
  }

  /**
   * The λ-closure, with the edges that lead into it.
   * @param {number[]} states
   * @param {string[]} moves
   */
  #close(states, moves) {
    const found = new Set(states);
    for (const from of found) {
      for (const to of this.#automaton.states[from]?.lambdas ?? []) {
        found.add(to);
        moves.push(`edge ${from} ${to}`);
      }
    }
    return { marks: [...found].toSorted((a, b) => a - b), moves };
  }
}
