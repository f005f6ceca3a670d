// Changes to a drawing. Each gives a new one, so the history can keep the old.
import type { Drawing, Edge, State } from "../state/schema";

export interface Point {
  x: number;
  y: number;
}

export const LAMBDA = "λ";

/** The distance between states that are placed for the user. */
const GAP = 130;

/** The first state of a drawing is its start. */
export function addState(drawing: Drawing, at: Point = freePlace(drawing), name = freeName(drawing)): Drawing {
  const state = { name, x: Math.round(at.x), y: Math.round(at.y), start: drawing.states.length === 0, final: false };
  return { ...drawing, states: [...drawing.states, state] };
}

function freeName({ states }: Drawing): string {
  let number = 0;
  while (states.some((state) => state.name === `q${number}`)) number += 1;
  return `q${number}`;
}

/** The first free point of a grid that begins at the first state. */
function freePlace({ states }: Drawing): Point {
  const COLUMNS = 4;
  const origin = states[0] ?? { x: 90, y: 120 };
  for (let cell = 0; ; cell++) {
    const at = { x: origin.x + GAP * (cell % COLUMNS), y: origin.y + GAP * Math.floor(cell / COLUMNS) };
    if (states.every((state) => Math.hypot(state.x - at.x, state.y - at.y) > 0.7 * GAP)) return at;
  }
}

export function changeState(drawing: Drawing, index: number, change: Partial<State>): Drawing {
  return { ...drawing, states: drawing.states.map((state, at) => (at === index ? { ...state, ...change } : state)) };
}

/** The start moves there. The table can mark several. */
export function startAt(drawing: Drawing, index: number): Drawing {
  return { ...drawing, states: drawing.states.map((state, at) => ({ ...state, start: at === index })) };
}

export function removeState(drawing: Drawing, index: number): Drawing {
  const renumbered = (other: number): number => (other > index ? other - 1 : other);
  const edges = drawing.edges.filter(({ from, to }) => from !== index && to !== index);
  return {
    ...drawing,
    states: drawing.states.toSpliced(index, 1),
    edges: edges.map((edge) => ({ ...edge, from: renumbered(edge.from), to: renumbered(edge.to) })),
  };
}

export function symbolsOf({ edges }: Drawing, from: number, to: number): string[] {
  return edges.find((edge) => edge.from === from && edge.to === to)?.symbols ?? [];
}

/** With no symbols, the edge goes. */
export function setEdge(drawing: Drawing, edge: Edge): Drawing {
  const others = drawing.edges.filter(({ from, to }) => from !== edge.from || to !== edge.to);
  const edges = edge.symbols.length > 0 ? [...others, { ...edge, symbols: inOrder(edge.symbols) }] : others;
  return { ...drawing, edges: edges.toSorted((a, b) => a.from - b.from || a.to - b.to) };
}

/** Makes `targets` the only states that a symbol leads to from one state. The symbol keeps its column. */
export function setTargets(drawing: Drawing, from: number, symbol: string, targets: number[]): Drawing {
  let changed = { ...drawing, alphabet: inOrder([...drawing.alphabet, symbol]) };
  for (const to of drawing.states.keys()) {
    const others = symbolsOf(changed, from, to).filter((other) => other !== symbol);
    changed = setEdge(changed, { from, to, symbols: targets.includes(to) ? [...others, symbol] : others });
  }
  return changed;
}

export function removeSymbol(drawing: Drawing, symbol: string): Drawing {
  const without = (symbols: string[]): string[] => symbols.filter((other) => other !== symbol);
  const edges = drawing.edges.map((edge) => ({ ...edge, symbols: without(edge.symbols) }));
  return { ...drawing, edges: edges.filter((edge) => edge.symbols.length > 0), alphabet: without(drawing.alphabet) };
}

export function columns({ alphabet, edges }: Drawing): string[] {
  return inOrder([...alphabet, ...edges.flatMap((edge) => edge.symbols)]);
}

/** Each once, with λ last. */
function inOrder(symbols: string[]): string[] {
  return [...new Set(symbols)].toSorted((a, b) => Number(a === LAMBDA) - Number(b === LAMBDA) || (a < b ? -1 : 1));
}
