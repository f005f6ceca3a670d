import { redo, undo } from "../state/store";
import * as editor from "./editor";

const NUDGE = 20;

const PLAIN: Record<string, () => void> = {
  n: () => editor.addState(),
  s: editor.markStart,
  f: editor.toggleFinal,
  m: editor.beginMove,
  enter: confirm,
  f2: editor.retype,
  delete: editor.remove,
  backspace: editor.remove,
  escape: editor.dismiss,
  arrowleft: () => editor.nudge(-NUDGE, 0),
  arrowright: () => editor.nudge(NUDGE, 0),
  arrowup: () => editor.nudge(0, -NUDGE),
  arrowdown: () => editor.nudge(0, NUDGE),
};

function confirm(): void {
  const part = editor.selection.value;
  if (editor.linking.value !== null && part?.kind === "state") editor.choose(part.index);
  else editor.retype();
}

/** Undo works all over the view. The plain keys work only within the canvas, where they can mean nothing else. */
export function onKey(event: KeyboardEvent): void {
  const { target } = event;
  if (!(target instanceof Element) || target.matches("input:not([type=checkbox]), textarea, select") || event.altKey)
    return;
  const key = event.key.toLowerCase();
  const withControl = { z: event.shiftKey ? redo : undo, y: redo }[key];
  const plain = target.closest(".canvas") && !target.matches("button") ? PLAIN[key] : undefined;
  const command = event.ctrlKey || event.metaKey ? withControl : plain;
  if (!command) return;
  event.preventDefault();
  command();
}
