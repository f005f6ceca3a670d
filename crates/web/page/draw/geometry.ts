// The shapes of states and edges, from the places of the states alone.
import type { Box } from "#viewer/viewport.js";
import type { Drawing, Edge, State } from "../state/schema";
import type { Point } from "./model";

/** Text is monospaced, so its size is known. */
const CHARACTER_WIDTH = 9;
const RADIUS = 24;
const START_ARROW = 30;
const LOOP_REACH = 52;

export interface Arrow {
  line: string;
  head: string;
}

export interface Route extends Arrow {
  label: Point;
}

const along = (from: Point, angle: number, distance: number): Point => ({
  x: from.x + distance * Math.cos(angle),
  y: from.y + distance * Math.sin(angle),
});
const bearing = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const listed = (...points: Point[]): string => points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
const textWidth = (text: string): number => [...text].length * CHARACTER_WIDTH;

export function labelOf({ symbols }: Edge): string {
  return symbols.join(", ");
}

/** The half axes: a circle, unless the name is long. */
export function radii({ name }: State): Point {
  return { x: Math.max(RADIUS, textWidth(name) / 2 + 10), y: RADIUS };
}

function border(state: State, angle: number): Point {
  const { x, y } = radii(state);
  return along(state, angle, 1 / Math.hypot(Math.cos(angle) / x, Math.sin(angle) / y));
}

/** The topmost state at a point, or -1. A finger may miss by a little. */
export function stateAt({ states }: Drawing, at: Point): number {
  const SLACK = 8;
  return states.findLastIndex(
    (state) => distance(state, at) <= distance(state, border(state, bearing(state, at))) + SLACK,
  );
}

function head(behind: Point, tip: Point): string {
  const back = bearing(tip, behind);
  return listed(tip, along(tip, back + 0.38, 11), along(tip, back - 0.38, 11));
}

function straight(from: Point, to: Point): Arrow {
  return { line: `M${listed(from, to)}`, head: head(from, to) };
}

export function startArrow(state: State): Arrow {
  const tip = border(state, Math.PI);
  return straight(along(tip, Math.PI, START_ARROW), tip);
}

/** What follows the pointer while a move is drawn. */
export function looseArrow(state: State, tip: Point): Arrow {
  return straight(border(state, bearing(state, tip)), tip);
}

/** The centre of a label that stands clear of a point, in some direction. */
function beside(point: Point, angle: number, label: string): Point {
  return along(point, angle, 11 + (Math.abs(Math.cos(angle)) * (textWidth(label) - 8)) / 2);
}

export function route(drawing: Drawing, edge: Edge): Route | undefined {
  const [from, to] = [drawing.states[edge.from], drawing.states[edge.to]];
  if (!from || !to) return undefined;
  if (from === to) return loop(from, freeSide(drawing, edge.from, from), labelOf(edge));
  const left = bearing(from, to) - Math.PI / 2;
  const middle = along(from, bearing(from, to), distance(from, to) / 2);
  const bend = bendOf(drawing, edge, from, to);
  // A quadratic curve reaches half way to its control point.
  const control = along(middle, left, 2 * bend);
  const [start, end] = [border(from, bearing(from, control)), border(to, bearing(to, control))];
  const apex = { x: (start.x + 2 * control.x + end.x) / 4, y: (start.y + 2 * control.y + end.y) / 4 };
  // A label stands outside a bow, and above a straight line.
  const isRight = bend < 0 || (bend === 0 && Math.sin(left) > 0);
  return {
    line: `M${listed(start)} Q${listed(control, end)}`,
    head: head(control, end),
    label: beside(apex, isRight ? left + Math.PI : left, labelOf(edge)),
  };
}

/** How far an edge bows to its left: enough to pass the edge that comes back, and the states in its way. */
function bendOf({ states, edges }: Drawing, edge: Edge, from: State, to: State): number {
  const [length, angle] = [distance(from, to), bearing(from, to)];
  const hasReverse = edges.some((other) => other.from === edge.to && other.to === edge.from);
  for (const other of states) {
    const turn = bearing(from, other) - angle;
    const [ahead, right] = [Math.cos(turn) * distance(from, other), Math.sin(turn) * distance(from, other)];
    const isInTheWay = other !== from && other !== to && ahead > 0 && ahead < length && Math.abs(right) < RADIUS + 12;
    // It passes on the side with more room, unless that is the side of the edge that comes back.
    if (isInTheWay) return (right < -1 && !hasReverse ? -1 : 1) * (2 * RADIUS + length / 12);
  }
  return hasReverse ? 10 + length / 16 : 0;
}

/** Above the state if there is room, and otherwise as far from its other edges as can be. */
function freeSide({ states, edges }: Drawing, index: number, state: State): number {
  const ends = edges.flatMap(({ from, to }) => (from === to ? [] : from === index ? [to] : to === index ? [from] : []));
  const taken = ends.flatMap((end) => states[end] ?? []).map((other) => bearing(state, other));
  if (state.start) taken.push(Math.PI);
  const room = (angle: number): number => Math.min(1, ...taken.map((other) => Math.acos(Math.cos(angle - other))));
  const sides = [-0.5, 0.5, 0, 1, -0.25, -0.75, 0.25, 0.75].map((turns) => turns * Math.PI);
  return sides.reduce((best, side) => (room(side) > room(best) ? side : best));
}

function loop(state: State, angle: number, label: string): Route {
  const [start, end] = [border(state, angle - 0.45), border(state, angle + 0.45)];
  const [rise, fall] = [along(start, angle - 0.45, LOOP_REACH), along(end, angle + 0.45, LOOP_REACH)];
  return {
    line: `M${listed(start)} C${listed(rise, fall, end)}`,
    head: head(along(end, angle + 0.3, 1), end),
    label: beside(along(border(state, angle), angle, 0.64 * LOOP_REACH), angle, label),
  };
}

/** All that is drawn, with a margin. */
export function extent(drawing: Drawing): Box {
  const around = (centre: Point, x: number, y: number): Point[] => [
    { x: centre.x - x, y: centre.y - y },
    { x: centre.x + x, y: centre.y + y },
  ];
  const corners = [
    ...drawing.states.flatMap((state) => around(state, radii(state).x + START_ARROW + 8, RADIUS + 16)),
    ...drawing.edges.flatMap((edge) =>
      around(route(drawing, edge)?.label ?? ORIGIN, textWidth(labelOf(edge)) / 2 + 16, 24),
    ),
  ];
  if (corners.length === 0) return { x: 0, y: 0, width: 1, height: 1 };
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.ceil(Math.max(...xs) - x), height: Math.ceil(Math.max(...ys) - y) };
}

const ORIGIN: Point = { x: 0, y: 0 };
