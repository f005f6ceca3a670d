// What the pointer does on the canvas. Panning and zooming are the viewport's.
import type { Viewport } from "#viewer/viewport.js";
import { signal } from "@preact/signals";
import { edit, session } from "../state/store";
import * as editor from "./editor";
import { stateAt } from "./geometry";
import { type Point, changeState } from "./model";

/** A pointer that moves less than this many pixels has clicked. */
const TREMOR = 6;

/** A state that is being moved to a point, or from which a move is being drawn to one. */
export const drag = signal<{ index: number; to: Point; movesState: boolean } | null>(null);

const pointOf = (event: PointerEvent): Point => ({ x: event.clientX, y: event.clientY });

/** Follows one pointer until it lifts. A second one makes it a pinch, which is no concern of ours. */
function follow(
  press: PointerEvent,
  onMove: (event: PointerEvent) => void,
  onEnd: (event: PointerEvent, hasMoved: boolean) => void,
): void {
  const over = new AbortController();
  const { signal: until } = over;
  let hasMoved = false;
  // A finger takes the focus only after it lifts, which is too late to keep what was typed.
  document.querySelector<HTMLElement>(".prompt")?.blur();
  const cancel = (): void => {
    over.abort();
    drag.value = null;
  };
  addEventListener("pointerdown", (event) => event !== press && cancel(), { signal: until, capture: true });
  addEventListener("pointercancel", cancel, { signal: until });
  addEventListener("keydown", (event) => event.key === "Escape" && cancel(), { signal: until });
  addEventListener(
    "pointermove",
    (event) => {
      hasMoved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > TREMOR;
      if (hasMoved) onMove(event);
    },
    { signal: until },
  );
  addEventListener(
    "pointerup",
    (event) => {
      onEnd(event, hasMoved);
      cancel();
    },
    { signal: until },
  );
}

export function pressPaper(press: PointerEvent, viewport: Viewport): void {
  if (press.button !== 0 || !press.isPrimary) return;
  // A click that ends typing, or gives a move up, does nothing else.
  const wasBusy = editor.typing.value !== null || editor.linking.value !== null;
  follow(
    press,
    () => undefined,
    (event, hasMoved) => {
      if (hasMoved) return;
      const at = viewport.locate(pointOf(event));
      const near = stateAt(session.value.drawing, at);
      if (near >= 0) editor.choose(near);
      else if (wasBusy || editor.isArranging.value) editor.dismiss();
      else editor.addState(at);
    },
  );
}

export function pressState(press: PointerEvent, index: number, viewport: Viewport): void {
  press.stopPropagation();
  const state = session.value.drawing.states[index];
  if (press.button !== 0 || !press.isPrimary || !state) return;
  const movesState = editor.isArranging.value !== press.shiftKey;
  const grip = viewport.locate(pointOf(press));
  const pointAt = (event: PointerEvent): Point => {
    const { x, y } = viewport.locate(pointOf(event));
    return movesState ? { x: Math.round(state.x + x - grip.x), y: Math.round(state.y + y - grip.y) } : { x, y };
  };
  let hasLeft = false;
  const onMove = (event: PointerEvent): void => {
    drag.value = { index, to: pointAt(event), movesState };
    hasLeft ||= stateAt(session.value.drawing, drag.value.to) !== index;
  };
  follow(press, onMove, (event, hasMoved) => {
    const { drawing } = session.value;
    const at = pointAt(event);
    if (movesState && hasMoved) return edit(changeState(drawing, index, at));
    if (!hasLeft) return editor.choose(index);
    // Back on its own state a move is a loop, and on the paper it leads to a new state.
    const found = stateAt(drawing, at);
    const target = found >= 0 ? found : editor.addState(at);
    if (target !== undefined) editor.link(index, target);
  });
}

/** A tap ends with a mouse press of the browser's making, which would take the focus from a field that the tap has opened. */
export function keepFocus(event: TouchEvent): void {
  const isControl = event.target instanceof Element && event.target.matches("input, button");
  if (editor.typing.value && !isControl && event.cancelable) event.preventDefault();
}
