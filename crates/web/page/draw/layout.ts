// Where the arrows go, from the places of the states alone.
//
// Each arrow has a list of shapes, the plainest first, and takes the one that runs into least. The edges that can go
// the direct way come first, then the start arrows and the loops, and last the edges that must go round all of these.
import type { Box } from "#viewer/viewport.js";
import type { Drawing, Edge, State } from "../state/schema";
import * as shape from "./geometry";
import { type Curve, NOTE_LINE, RADIUS, type Route, distance, labelOf, radii, textWidth } from "./geometry";
import { type Point, setEdge, symbolsOf } from "./model";

export interface Layout {
  /** By the index of the state. */
  starts: Map<number, Curve>;
  /** By the index of the edge. */
  routes: (Route | undefined)[];
  /** The labels of states and the notes, each with its upper left corner. */
  jottings: (Point & { lines: string[] })[];
}

/** A piece of something to keep clear of. Start arrows and loops are a state's `own`. Only two edges may cross. */
interface Disc extends Point {
  radius: number;
  kind: "state" | "edge" | "own" | "label";
  /** The state that it is a part of. */
  state?: State;
}

const turns = (all: number[]): number[] => all.map((turn) => turn * Math.PI);
const BETWEEN = [-0.25, -0.75, 0.25, 0.75, -0.375, -0.625, 0.375, 0.625, -0.125, -0.875, 0.125, 0.875];
const START_SIDES = turns([1, -0.75, 0.75, -0.5, 0.5, 0, ...BETWEEN]);
const LOOP_SIDES = turns([-0.5, 0.5, 0, 1, ...BETWEEN]);
const BENDS = [0, 20, 35, 50, 65, 80, 100, 120, 145, 175, 210, 250].flatMap((bend) => (bend ? [bend, -bend] : [0]));

/** How much worse it is to run into each kind. */
const WEIGHTS = { state: 100, own: 10, edge: 10, label: 1 };

/** The distance between the points at which a curve is looked at. */
const STRIDE = 8;

/** Past this many edges, trying many shapes would slow dragging down, and no shape is clear anyway. */
const MOST_CAREFUL = 150;

const known = new WeakMap<Drawing, Layout>();

export function layoutOf(drawing: Drawing): Layout {
  const layout = known.get(drawing) ?? new Planner(drawing).plan();
  known.set(drawing, layout);
  return layout;
}

/** That of an edge, which need not be there yet. */
export function routeOf(drawing: Drawing, { from, to }: { from: number; to: number }): Route | undefined {
  const whole = symbolsOf(drawing, from, to).length > 0 ? drawing : setEdge(drawing, { from, to, symbols: [" "] });
  return layoutOf(whole).routes[whole.edges.findIndex((edge) => edge.from === from && edge.to === to)];
}

class Planner {
  readonly #drawing: Drawing;
  readonly #isCareful: boolean;
  readonly #discs = new Discs();
  /** How far each edge bows, by its ends. */
  readonly #bends = new Map<string, number | undefined>();

  constructor(drawing: Drawing) {
    this.#drawing = drawing;
    this.#isCareful = drawing.edges.length <= MOST_CAREFUL;
    for (const { from, to } of drawing.edges) this.#bends.set(`${from} ${to}`, undefined);
    for (const state of drawing.states) {
      this.#discs.add(row(state, radii(state).x - RADIUS, RADIUS + 3, "state").map((disc) => ({ ...disc, state })));
    }
  }

  plan(): Layout {
    const { states, edges, notes = [] } = this.#drawing;
    const routes = edges.map((edge) => (edge.from === edge.to ? undefined : this.#edge(edge, true)));
    const starts = new Map(
      states.flatMap((state, index) => (state.start ? [[index, this.#start(state)] as const] : [])),
    );
    edges.forEach((edge, index) => edge.from === edge.to && (routes[index] = this.#loop(edge)));
    edges.forEach((edge, index) => (routes[index] ??= this.#edge(edge, false)));
    const labels = states.flatMap(({ label, x, y }) =>
      label ? [{ text: label, x: x - textWidth(label) / 2, y: y + RADIUS + 2 }] : [],
    );
    return {
      starts,
      routes,
      jottings: [...labels, ...notes].map(({ text, x, y }) => ({ lines: text.split("\n"), x, y })),
    };
  }

  #start(state: State): Curve {
    const shapes = START_SIDES.map((side) => () => ({ curve: shape.startArrow(state, side), label: state }));
    return this.#choose(shapes, "own", "", [state]).route.curve;
  }

  #loop(edge: Edge): Route | undefined {
    const state = this.#drawing.states[edge.from];
    const label = labelOf(edge);
    return (
      state &&
      this.#choose(
        LOOP_SIDES.map((side) => () => shape.loop(state, side, label)),
        "own",
        label,
        [state],
      ).route
    );
  }

  /** If it must be `direct`, gives nothing for one that has a state in its way. */
  #edge(edge: Edge, direct: boolean): Route | undefined {
    const [from, to] = [this.#drawing.states[edge.from], this.#drawing.states[edge.to]];
    if (!from || !to) return undefined;
    const label = labelOf(edge);
    // An edge and the one that comes back have their lefts on opposite sides, so the sum of their bends parts them.
    const reverse = `${edge.to} ${edge.from}`;
    const least = this.#bends.has(reverse) ? 10 + distance(from, to) / 16 : 0;
    const other = this.#bends.get(reverse);
    const isApart = (bend: number): boolean =>
      other === undefined ? bend !== 0 || least === 0 : Math.abs(bend + other) >= 2 * least;
    const bends = [least, ...BENDS].filter(isApart).slice(0, direct ? 1 : undefined);
    const shapes = bends.map((bend) => () => shape.bow(from, to, bend, label));
    const isBlocked = (make: () => Route): boolean =>
      this.#discs.harm(trail(make().curve, "edge"), [from, to]) >= WEIGHTS.state;
    if (direct && this.#isCareful && shapes.some(isBlocked)) return undefined;
    const { route, index } = this.#choose(
      shapes.length > 0 ? shapes : [() => shape.bow(from, to, least, label)],
      "edge",
      label,
      [from, to],
    );
    this.#bends.set(`${edge.from} ${edge.to}`, bends[index]);
    return route;
  }

  /** The first shape of those that do least harm. It is in the way of all later ones. */
  #choose(
    shapes: (() => Route)[],
    kind: "edge" | "own",
    label: string,
    ends: State[],
  ): { route: Route; index: number } {
    let best: { route: Route; index: number; discs: Disc[]; harm: number } | undefined;
    for (const [index, make] of shapes.entries()) {
      const route = make();
      const words = label ? row(route.label, Math.max(0, textWidth(label) / 2 - 6), 6, "label") : [];
      const discs = this.#isCareful ? [...trail(route.curve, kind), ...words] : [];
      const harm = this.#discs.harm(discs, ends);
      if (!best || harm < best.harm) best = { route, index, discs, harm };
      if (harm === 0) break;
    }
    if (!best) throw new Error("an arrow has no shape");
    this.#discs.add(best.discs);
    return best;
  }
}

/** Discs side by side, that reach so far to the left and the right. */
function row({ x, y }: Point, reach: number, radius: number, kind: Disc["kind"]): Disc[] {
  const count = Math.min(20, Math.ceil(reach / radius));
  return Array.from({ length: 2 * count + 1 }, (_, at) => ({
    x: x + ((at - count) * reach) / (count || 1),
    y,
    radius,
    kind,
  }));
}

function trail(curve: Curve, kind: Disc["kind"]): Disc[] {
  const [a, b, c, d] = curve;
  const count = Math.min(400, Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / STRIDE) + 1);
  return Array.from({ length: count + 1 }, (_, at) => ({ ...shape.pointOn(curve, at / count), radius: 4, kind }));
}

/** What has been placed, in a grid whose squares are so large that a disc can touch only those of the nine around it. */
class Discs {
  static readonly #SIDE = RADIUS + 12;
  readonly #squares = new Map<number, Disc[]>();

  #square({ x, y }: Point, right = 0, down = 0): number {
    return (Math.floor(x / Discs.#SIDE) + right) * 2 ** 20 + Math.floor(y / Discs.#SIDE) + down;
  }

  add(discs: Disc[]): void {
    for (const disc of discs) {
      const others = this.#squares.get(this.#square(disc)) ?? [];
      others.push(disc);
      this.#squares.set(this.#square(disc), others);
    }
  }

  /** What an arrow between these `ends` runs into. */
  harm(discs: Disc[], ends: State[]): number {
    let harm = 0;
    for (const own of discs) {
      for (let around = 0; around < 9; around++) {
        for (const other of this.#squares.get(this.#square(own, (around % 3) - 1, Math.floor(around / 3) - 1)) ?? []) {
          const mayTouch = own.kind === "edge" && other.kind === "edge";
          if (
            mayTouch ||
            (other.state && ends.includes(other.state)) ||
            distance(own, other) >= own.radius + other.radius
          )
            continue;
          harm += own.kind === "label" ? WEIGHTS.label : WEIGHTS[other.kind];
        }
      }
    }
    return harm;
  }
}

/** All that is drawn, with a margin. */
export function extent(drawing: Drawing): Box {
  const MARGIN = 16;
  const { starts, routes, jottings } = layoutOf(drawing);
  const around = (centre: Point, x: number, y: number): Point[] => [
    { x: centre.x - x - MARGIN, y: centre.y - y - MARGIN },
    { x: centre.x + x + MARGIN, y: centre.y + y + MARGIN },
  ];
  const corners = [
    ...drawing.states.flatMap((state) => around(state, radii(state).x, RADIUS)),
    ...[...starts.values()].flatMap(([tail]) => around(tail, 0, 0)),
    ...drawing.edges.flatMap((edge, index) => {
      const route = routes[index];
      const bulges = route ? [0.25, 0.75].flatMap((share) => around(shape.pointOn(route.curve, share), 0, 0)) : [];
      return route ? [...bulges, ...around(route.label, textWidth(labelOf(edge)) / 2, 8)] : [];
    }),
    ...jottings.flatMap(({ lines, x, y }) =>
      [x, x + Math.max(...lines.map(textWidth))].flatMap((side) =>
        [y, y + NOTE_LINE * lines.length].flatMap((end) => around({ x: side, y: end }, 0, 0)),
      ),
    ),
  ];
  if (corners.length === 0) return { x: 0, y: 0, width: 1, height: 1 };
  const ends = (axis: "x" | "y"): [number, number] =>
    corners.reduce(([least, most], corner) => [Math.min(least, corner[axis]), Math.max(most, corner[axis])], [
      Infinity,
      -Infinity,
    ] as [number, number]);
  const [[x, right], [y, bottom]] = [ends("x"), ends("y")];
  return { x, y, width: Math.ceil(right - x), height: Math.ceil(bottom - y) };
}
