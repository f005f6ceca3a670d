// What the page asks of the library, and what it answers. src/request.rs is the other side.
import type { Drawing, FileInput, PatternInput } from "../state/schema";

export type Source = PatternInput | FileInput | ({ kind: "drawing" } & Drawing);

export interface Witness {
  /** In quotes and with escapes. */
  shown: string;
  symbols: string[];
}

export interface Comparison {
  relation: "equal" | "subset" | "superset" | "overlapping" | "disjoint";
  onlyA: Witness | null;
  onlyB: Witness | null;
  both: Witness | null;
}

/** Where a prefix of a word leads, and by which edges its last symbol got there. */
export interface RunStep {
  states: number[];
  edges: [from: number, to: number][];
}

export interface Run {
  symbols: string[];
  /** One more than there are symbols. */
  steps: RunStep[];
  isAccepted: boolean;
}

export type Request =
  | { op: "inspect"; source: Source }
  | { op: "compare" | "justify"; a: Source; b: Source }
  | { op: "convert"; source: Source; stage: string }
  | { op: "regex"; source: Source; syntax?: string }
  | { op: "run"; source: Source; word: string | string[] }
  | { op: "label"; text: string }
  | { op: "draw"; source: Source; stage?: string }
  | { op: "save"; source: Source; stage?: string; format: string };

interface Answers {
  /** `choice` says why an automaton is no DFA. */
  inspect: { warnings: string[]; summary: string; choice: string | null };
  compare: Comparison;
  justify: string;
  convert: { markup: string; stop: string | null };
  regex: { text: string; syntax: string };
  run: Run;
  label: string[];
  draw: Drawing;
  save: string;
}

export type Answer<R extends Request> = Answers[R["op"]];

export interface Failure {
  message: string;
  /** The place in the pattern, in UTF-16 units. */
  span: [number, number] | null;
  /** Whether the input is sound, and only too large. */
  isLimit: boolean;
  /** The input of a comparison that has an error of its own. */
  side?: 0 | 1 | null;
}

export type Reply<T> = { answer: T; failure?: undefined } | { answer?: undefined; failure: Failure };
