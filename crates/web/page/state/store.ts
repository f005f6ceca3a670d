// The one state of the page, and the drawing's history.
import { batch, signal } from "@preact/signals";
import { type Drawing, FIRST_SESSION, type Session, type Slot, type SlotName, type Source, isSame } from "./schema";

const MOST_UNDONE = 100;

export const session = signal<Session>(FIRST_SESSION);

/** Both have the nearest drawing last. */
export const history = signal<{ past: Drawing[]; future: Drawing[] }>({ past: [], future: [] });

/** A message that the page shows until it is dismissed or replaced. */
export const notice = signal<{ text: string; isBad: boolean } | null>(null);

export function tell(text: string): void {
  notice.value = { text, isBad: false };
}

export function complain(text: string): void {
  notice.value = { text, isBad: true };
}

export function update(change: Partial<Session>): void {
  session.value = { ...session.value, ...change };
}

/** What was said of the old input's steps does not hold for the new one, so they go to their end. */
export function updateSlot(name: SlotName, change: Partial<Slot>): void {
  const { place, whyPlace, [name]: slot } = session.value;
  const places = { input: { place: { ...place, step: -1 } }, target: {} };
  const reset = name === "a" || name === "b" ? { whyPlace: { ...whyPlace, step: -1 } } : places[name];
  update({ [name]: { ...slot, ...change }, ...reset });
}

/** Changes the drawing in a way that can be undone. */
export function edit(drawing: Drawing): void {
  const before = session.value.drawing;
  if (isSame(drawing, before)) return;
  batch(() => {
    history.value = { past: [...history.value.past, before].slice(-MOST_UNDONE), future: [] };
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
  return { kind: "drawing", ...drawing, states: drawing.states.map((state) => ({ ...state, x: 0, y: 0 })) };
}

export function sourceOf(name: SlotName): Source {
  const { drawing, [name]: slot } = session.value;
  if (slot.uses === "drawing") return drawingSource(drawing);
  return slot.uses === "file" && slot.file ? slot.file : slot.pattern;
}
