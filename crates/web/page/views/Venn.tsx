import type { JSX } from "preact";
import type { Comparison } from "../engine/protocol";

/** A circle's centre and radius, and where its letter stands, all along one line. */
type Disc = [centre: number, radius: number, letter: number];

const DISCS: Record<Comparison["relation"], [Disc, Disc]> = {
  equal: [
    [60, 31, 51],
    [60, 31, 69],
  ],
  subset: [
    [50, 17, 50],
    [60, 31, 79],
  ],
  superset: [
    [60, 31, 41],
    [70, 17, 70],
  ],
  overlapping: [
    [44, 28, 33],
    [76, 28, 87],
  ],
  disjoint: [
    [30, 26, 30],
    [90, 26, 90],
  ],
};

export function Venn({ relation }: Pick<Comparison, "relation">): JSX.Element {
  return (
    <svg class="venn" viewBox="0 0 120 66" aria-hidden="true">
      {DISCS[relation].map(([centre, radius, letter], side) => (
        <g key={side} class={side === 0 ? "a" : "b"}>
          <circle cx={centre} cy="33" r={radius} />
          {/* The letters are strokes, so that they are no part of the verdict's text. */}
          <path transform={`translate(${letter} 33)`} d={LETTERS[side]} />
        </g>
      ))}
    </svg>
  );
}

const LETTERS = ["M-4.5 6 0-6 4.5 6M-3 2.5H3", "M-3.5 6V-6H0a2.8 2.8 0 0 1 0 5.6H-3.5H.5a3.2 3.2 0 0 1 0 6.4Z"];
