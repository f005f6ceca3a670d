// What the user is doing on the canvas. No link holds it, but opening one, or a file, ends it.
import { batch, signal } from "@preact/signals";

export type Part = { kind: "state"; index: number } | { kind: "edge"; from: number; to: number };

export const selection = signal<Part | null>(null);

/** The part whose name or label is being typed. A new move `adds` to its edge, which need not exist yet. */
export const typing = signal<(Part & { adds?: boolean }) | null>(null);

/** The state from which a move begins, while its target is being chosen. */
export const linking = signal<number | null>(null);

/** Whether dragging a state moves it, rather than drawing a move. */
export const isArranging = signal(false);

/** Counts the times that the whole drawing was replaced, and has to be brought into view. */
export const framings = signal(0);

export function reframe(): void {
  framings.value += 1;
}

export function dismiss(): void {
  batch(() => {
    selection.value = typing.value = null;
    linking.value = null;
  });
}
