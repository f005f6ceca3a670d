// The one state of the page, and the drawing's history.
import { batch, signal } from "@preact/signals";
import type { Work } from "./parts";
import { type Drawing, FIRST_SESSION, type Session, type Slot, type SlotName, type Source, isSame } from "./schema";
import { MOST_UNDONE, type Sheet } from "./sheet";

export const session = signal<Session>(FIRST_SESSION);

/** These two belong to the sheet in view. */
export const history = signal<Sheet["history"]>({ past: [], future: [] });
export const aside = signal<Work[]>([]);

/** A message that the page shows until it is dismissed or replaced. */
export const notice = signal<{ text: string; isBad: boolean } | null>(null);

export function tell(text: string): void {
  notice.value = { text, isBad: false };
}

export function complain(text: string): void {
  notice.value = { text, isBad: true };
}

export function update(change: Partial<Session>): void {
  session.value = { ...session.peek(), ...change };
}

/** What was said of the old input's steps does not hold for the new one, so they go to their end. */
export function updateSlot(name: SlotName, change: Partial<Slot>): void {
  const { place, whyPlace, isExercise, [name]: slot } = session.value;
  if (name === "target" && isExercise) return;
  const places = { input: { place: { ...place, step: -1 } }, target: {} };
  const reset = name === "a" || name === "b" ? { whyPlace: { ...whyPlace, step: -1 } } : places[name];
  update({ [name]: { ...slot, ...change }, ...reset });
}

/** The last edit, if the next of its kind is to be undone along with it. */
let open: { kind?: string; drawing?: Drawing } = {};

/** Changes the drawing in a way that can be undone. Edits of one `kind` in a row are undone as one. */
export function edit(drawing: Drawing, kind?: string): void {
  const before = session.value.drawing;
  if (isSame(drawing, before)) return;
  const goesOn = kind !== undefined && kind === open.kind && before === open.drawing;
  open = { kind, drawing };
  batch(() => {
    history.value = { past: [...history.value.past, ...(goesOn ? [] : [before])].slice(-MOST_UNDONE), future: [] };
    update({ drawing });
  });
}

export function undo(): void {
  travel("past", "future");
}

export function redo(): void {
  travel("future", "past");
}

function travel(into: "past" | "future", from: "past" | "future"): void {
  const now = history.value;
  const drawing = now[into].at(-1);
  if (!drawing) return;
  batch(() => {
    notice.value = null;
    history.value = { ...now, [into]: now[into].slice(0, -1), [from]: [...now[from], session.value.drawing] };
    update({ drawing });
  });
}

/** Without its positions, so that moving a state asks nothing anew. */
export function drawingSource(drawing: Drawing): Source {
  return {
    kind: "drawing",
    ...drawing,
    notes: undefined,
    states: drawing.states.map((state) => ({ ...state, x: 0, y: 0 })),
  };
}

export function sourceOf(name: SlotName): Source {
  const { drawing, [name]: slot } = session.value;
  if (slot.uses === "drawing") return drawingSource(drawing);
  return slot.uses === "file" && slot.file ? slot.file : slot.pattern;
}
