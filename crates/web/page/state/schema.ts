// All that a link holds. Links are kept for good, so a field is never renamed, and a new one is optional.
import * as v from "valibot";

/** By the library's names. */
export const SYNTAXES: Record<string, string> = {
  textbook: "Textbook",
  rust: "Rust",
  python: "Python",
  js: "JavaScript",
  pcre: "PCRE, PHP",
  java: "Java",
  dotnet: ".NET",
  go: "Go, RE2",
  ruby: "Ruby",
  ere: "grep -E",
  bre: "grep",
  "js-u": "JavaScript /u",
  "js-v": "JavaScript /v",
};

/** As many as the library draws. */
export const MOST_STATES = 100;

const text = v.optional(v.string(), "");
const flag = v.optional(v.boolean(), false);
const coordinate = v.pipe(v.number(), v.minValue(-1e6), v.maxValue(1e6));
const index = v.pipe(v.number(), v.integer(), v.minValue(0));

export const Call = v.picklist(["whole", "start", "search", "all"]);
export const By = v.picklist(["spans", "groups"]);

const PatternInput = v.object({
  kind: v.literal("pattern"),
  text,
  /** One that is unknown is the library's to report, as any other error of the pattern. */
  syntax: v.optional(v.string(), "rust"),
  flags: text,
  search: flag,
  literal: flag,
  /** One that `search` alone cannot say. */
  call: v.optional(Call),
});

const FileInput = v.object({
  kind: v.literal("file"),
  name: v.string(),
  /** A character below U+0100 for each byte. */
  bytes: v.string(),
  format: text,
  asMeant: flag,
  starts: text,
  finals: text,
});

/** Each kind of input is kept while another is in use. */
const Slot = v.object({
  uses: v.picklist(["pattern", "file", "drawing"]),
  pattern: PatternInput,
  file: v.nullable(FileInput),
});

const State = v.object({
  name: v.string(),
  x: coordinate,
  y: coordinate,
  start: flag,
  final: flag,
  /** From JFLAP, as notes are. */
  label: v.optional(v.string()),
});

const Note = v.object({ text: v.string(), x: coordinate, y: coordinate });

/** There is at most one from a state to another, and it has a symbol. */
const Edge = v.object({ from: index, to: index, symbols: v.array(v.string()) });

export const Drawing = v.pipe(
  v.object({
    states: v.pipe(v.array(State), v.maxLength(MOST_STATES)),
    edges: v.pipe(v.array(Edge), v.maxLength(MOST_STATES ** 2)),
    /** Columns of its table, whether or not an edge has them. */
    alphabet: v.array(v.string()),
    notes: v.optional(v.array(Note)),
  }),
  v.check(({ states, edges }) => edges.every(({ from, to }) => Math.max(from, to) < states.length)),
);

const Place = v.object({ stage: v.string(), step: v.pipe(v.number(), v.integer()), word: v.nullable(v.string()) });

export const Session = v.object({
  version: v.literal(1),
  view: v.picklist(["compare", "convert", "draw"]),
  a: Slot,
  b: Slot,
  showsWhy: flag,
  whyPlace: Place,
  input: Slot,
  place: Place,
  /** That of the regex that Convert gives back; empty for the one that suits the input. */
  outputSyntax: v.optional(v.picklist(["", ...Object.keys(SYNTAXES)]), ""),
  drawing: Drawing,
  /** The file that the drawing came from, for as long as there is something to say about it. */
  opened: v.nullable(FileInput),
  /** What the drawing is checked against. */
  target: Slot,
  hidesTarget: flag,
  /** Whether the right language is not enough. */
  wantsDfa: flag,
  task: text,
  /** What the drawing runs in place of the word that it gets wrong. */
  word: v.nullable(v.string()),
  /** What Compare goes by, unless that is strings. */
  by: v.optional(By),
  /** What Convert's regex keeps of a pattern, unless that is strings. */
  keep: v.optional(By),
  /** The methods that Convert takes in place of the usual ones. */
  methods: v.optional(v.array(v.string())),
  /** If so, the task and the target are fixed, and the drawing is the answer to them. */
  isExercise: v.optional(v.literal(true)),
});

export type Call = v.InferOutput<typeof Call>;
export type By = v.InferOutput<typeof By>;
export type PatternInput = v.InferOutput<typeof PatternInput>;
export type FileInput = v.InferOutput<typeof FileInput>;
export type Slot = v.InferOutput<typeof Slot>;
export type State = v.InferOutput<typeof State>;
export type Edge = v.InferOutput<typeof Edge>;
export type Drawing = v.InferOutput<typeof Drawing>;
export type Place = v.InferOutput<typeof Place>;
export type Session = v.InferOutput<typeof Session>;
export type Source = PatternInput | FileInput | ({ kind: "drawing" } & Drawing);
export type SlotName = "a" | "b" | "input" | "target";

export function patternSlot(pattern: string, syntax: string): Slot {
  return {
    uses: "pattern",
    pattern: { kind: "pattern", text: pattern, syntax, flags: "", search: false, literal: false },
    file: null,
  };
}

export const BLANK: Drawing = { states: [], edges: [], alphabet: [] };

export const FIRST_SESSION: Session = {
  version: 1,
  view: "compare",
  a: patternSlot(String.raw`\d+(,\d+)*`, "rust"),
  b: patternSlot(String.raw`(\d+,?)+`, "rust"),
  showsWhy: true,
  whyPlace: { stage: "", step: -1, word: null },
  input: patternSlot("(a+b)*abb", "textbook"),
  place: { stage: "minimize", step: -1, word: null },
  outputSyntax: "",
  drawing: BLANK,
  opened: null,
  target: patternSlot("", "textbook"),
  hidesTarget: false,
  wantsDfa: false,
  task: "",
  word: null,
};

/** For the plain data of a session. The order of fields does not count, and one that is `undefined` is not there. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isRecord(a) || !isRecord(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
