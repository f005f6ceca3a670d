// The shapes of states and arrows.
import type { Drawing, Edge, State } from "../state/schema";
import type { Point } from "./model";

/** Text is monospaced, so its size is known. */
const CHARACTER_WIDTH = 9;
export const NOTE_LINE = 18;
export const RADIUS = 24;
const START_ARROW = 30;
const LOOP_REACH = 52;

/** A cubic Bézier curve, with the arrow's head at its end. */
export type Curve = [Point, Point, Point, Point];

export interface Route {
  curve: Curve;
  label: Point;
}

const along = (from: Point, angle: number, length: number): Point => ({
  x: from.x + length * Math.cos(angle),
  y: from.y + length * Math.sin(angle),
});
const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});
const bearing = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);
export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
const listed = (...points: Point[]): string => points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
export const textWidth = (text: string): number => [...text].length * CHARACTER_WIDTH;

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

export const pathOf = ([start, ...rest]: Curve): string => `M${listed(start)} C${listed(...rest)}`;

export function headOf(curve: Curve): string {
  const tip = curve[3];
  const back = bearing(tip, pointOn(curve, 0.94));
  return listed(tip, along(tip, back + 0.38, 11), along(tip, back - 0.38, 11));
}

export function pointOn([a, b, c, d]: Curve, share: number): Point {
  const middle = between(b, c, share);
  return between(between(between(a, b, share), middle, share), between(middle, between(c, d, share), share), share);
}

const straight = (from: Point, to: Point): Curve => [from, between(from, to, 1 / 3), between(from, to, 2 / 3), to];

/** It comes from this side of the state. */
export function startArrow(state: State, side: number): Curve {
  const tip = border(state, side);
  return straight(along(tip, side, START_ARROW), tip);
}

/** What follows the pointer while a move is drawn. */
export function looseArrow(state: State, tip: Point): Curve {
  return straight(border(state, bearing(state, tip)), tip);
}

/** The centre of a label that stands clear of a point, in some direction. */
function beside(point: Point, angle: number, label: string): Point {
  return along(point, angle, 11 + (Math.abs(Math.cos(angle)) * (textWidth(label) - 8)) / 2);
}

/** An edge that bows this far to its left. */
export function bow(from: State, to: State, bend: number, label: string): Route {
  const left = bearing(from, to) - Math.PI / 2;
  // A cubic curve reaches three quarters of the way to its control points.
  const [rise, fall] = [0.25, 0.75].map((share) => along(between(from, to, share), left, bend / 0.75)) as [
    Point,
    Point,
  ];
  const [start, end] = [border(from, bearing(from, rise)), border(to, bearing(to, fall))];
  const curve: Curve = bend === 0 ? straight(start, end) : [start, rise, fall, end];
  // A label stands outside a bow, and above a straight line.
  const isRight = bend < 0 || (bend === 0 && Math.sin(left) > 0);
  return { curve, label: beside(pointOn(curve, 0.5), isRight ? left + Math.PI : left, label) };
}

export function loop(state: State, side: number, label: string): Route {
  const [start, end] = [border(state, side - 0.45), border(state, side + 0.45)];
  return {
    curve: [start, along(start, side - 0.45, LOOP_REACH), along(end, side + 0.45, LOOP_REACH), end],
    label: beside(along(border(state, side), side, 0.64 * LOOP_REACH), side, label),
  };
}
