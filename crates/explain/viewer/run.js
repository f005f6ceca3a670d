// Runs a typed word on an automaton. Every view that shows a run has it from here.

/**
 * @typedef {object} Automaton
 * @property {boolean} hasNames Whether some symbol is a name, so that a word needs blanks between its symbols.
 * @property {number[]} starts
 * @property {{ ranges: [number, number][], names: string[] }[]} labels
 * @property {State[]} states
 */
/** @typedef {{ name: string, final: boolean, moves: [label: number, target: number][], lambdas: number[] }} State */
/** @typedef {{ states: number[], edges: [from: number, to: number][] }} RunStep Where a prefix leads, and by which edges. */
/**
 * @typedef {object} Run
 * @property {string[]} symbols
 * @property {RunStep[]} steps One for each prefix, up to the last that leads somewhere.
 * @property {boolean} isAccepted
 */

/** @type {Record<string, string>} */
const CONTROLS = { n: "\n", r: "\r", t: "\t", 0: "\0" };

/**
 * The symbols of a word that is typed as the page prints it: `ab`, `λ`, `"0\n"`, `a␣b` or `["if", "x"]`.
 * @param {string} text
 * @param {Automaton[]} automata
 * @returns {string[]}
 */
export function readWord(text, automata) {
  const quoted = /"((?:\\.|[^"\\])*)"/gsu;
  const parts = [...text.matchAll(quoted)].map(([, inner]) => unescaped(inner ?? ""));
  const outline = text.trim().replace(quoted, '"');
  if (["λ", "ε", "ϵ"].includes(text)) return [];
  if (outline === '"') return [...(parts[0] ?? "")];
  if (!automata.some(({ hasNames }) => hasNames)) return [...unescaped(text.replaceAll("␣", " "))];
  if (/^\["(, ?")*\]$/.test(outline)) return parts;
  /** @type {(symbol: string) => boolean} */
  const isSymbol = (symbol) => automata.some(({ labels }) => labels.some((label) => hasSymbol(label, symbol)));
  if (!/[\s,]/.test(text) && !isSymbol(text) && [...text].every(isSymbol)) return [...text];
  return text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((name) => unescaped(name.replaceAll("␣", " ")));
}

/**
 * A backslash that starts no escape is itself.
 * @param {string} text
 */
function unescaped(text) {
  return text.replace(/\\(?:u\{(10\w{4}|[\da-f]{1,5})\}|([nrt0"'\\]))/gu, (all, code, sign) =>
    sign ? (CONTROLS[sign] ?? sign) : /^[\da-f]+$/.test(code) ? String.fromCodePoint(parseInt(code, 16)) : all,
  );
}

/**
 * A symbol in a way that can be seen, and typed again.
 * @param {string} symbol
 */
export function spelled(symbol) {
  return symbol.replace(/[\p{C}\p{Z}\\]/gu, (sign) => {
    const letter = Object.keys(CONTROLS).find((key) => CONTROLS[key] === sign);
    if (sign === " ") return "␣";
    return `\\${sign === "\\" ? sign : (letter ?? `u{${sign.codePointAt(0)?.toString(16)}}`)}`;
  });
}

/**
 * @param {Automaton["labels"][number] | undefined} label
 * @param {string} symbol
 */
function hasSymbol(label, symbol) {
  const code = [...symbol].length === 1 ? (symbol.codePointAt(0) ?? -1) : -1;
  return Boolean(label?.names.includes(symbol) || label?.ranges.some(([first, last]) => first <= code && code <= last));
}

/**
 * @param {Automaton} automaton
 * @param {string[]} symbols
 * @returns {Run}
 */
export function runWord(automaton, symbols) {
  let now = closure(automaton, automaton.starts, []);
  const steps = [now];
  for (const symbol of symbols) {
    /** @type {RunStep["edges"]} */
    const edges = [];
    for (const from of now.states) {
      for (const [label, to] of automaton.states[from]?.moves ?? []) {
        if (hasSymbol(automaton.labels[label], symbol)) edges.push([from, to]);
      }
    }
    const targets = edges.map(([, to]) => to);
    now = closure(automaton, targets, edges);
    if (now.states.length === 0) break;
    steps.push(now);
  }
  return { symbols, steps, isAccepted: now.states.some((state) => automaton.states[state]?.final) };
}

/**
 * The λ-closure, with the edges that lead into it.
 * @param {Automaton} automaton
 * @param {number[]} states
 * @param {RunStep["edges"]} edges
 * @returns {RunStep}
 */
function closure(automaton, states, edges) {
  const found = new Set(states);
  for (const from of found) {
    for (const to of automaton.states[from]?.lambdas ?? []) {
      found.add(to);
      edges.push([from, to]);
    }
  }
  return { states: [...found].toSorted((a, b) => a - b), edges };
}

/**
 * Where a run is once so many symbols are read, and its verdict if it goes no further.
 * @param {Automaton} automaton
 * @param {Run} run
 * @param {number} read
 * @returns {{ step: RunStep, place: string, verdict?: "accepted" | "rejected" }}
 */
export function standing(automaton, { symbols, steps, isAccepted }, read) {
  const last = steps.length - 1;
  const step = steps[Math.min(read, last)] ?? { states: [], edges: [] };
  const place = `in ${step.states.map((state) => automaton.states[state]?.name).join(", ") || "no state"}`;
  if (read < last) return { step, place };
  const unread = symbols[last];
  const obstacle = unread === undefined ? "" : `, with no move on ${spelled(unread)}`;
  return { step, place: `${place}${obstacle}: `, verdict: isAccepted ? "accepted" : "rejected" };
}
