import { notice, redo, undo } from "../state/store";
import * as editor from "./editor";

const NUDGE = 20;

/** These need no selection. */
const ALWAYS: Record<string, () => void> = {
  n: () => editor.addState(),
  escape: () => {
    editor.dismiss();
    notice.value = null;
  },
};

const ON_SELECTION: Record<string, () => void> = {
  s: editor.markStart,
  f: editor.toggleFinal,
  m: editor.beginMove,
  enter: confirm,
  f2: editor.retype,
  delete: editor.remove,
  backspace: editor.remove,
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

/** Undo or redo, if these are their keys. */
export function travelOf(event: KeyboardEvent): (() => void) | undefined {
  const command = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  return (event.ctrlKey || event.metaKey) && !event.altKey ? command : undefined;
}

/** The keys work all over the view, except where they have a meaning of their own. */
export function onKey(event: KeyboardEvent): void {
  const command = commandOf(event);
  if (!command) return;
  event.preventDefault();
  command();
}

function commandOf(event: KeyboardEvent): (() => void) | undefined {
  const { target } = event;
  if (!(target instanceof Element) || target.closest("dialog") || event.defaultPrevented) return undefined;
  if (target.matches("input:not([type=checkbox]), textarea, select")) return undefined;
  if (event.ctrlKey || event.metaKey || event.altKey) return travelOf(event);
  const key = event.key.toLowerCase();
  const isLinking = editor.linking.value !== null;
  if (key === "tab" && isLinking) return () => editor.selectNext(event.shiftKey ? -1 : 1);
  if (key === "enter" && !isLinking && target.matches("button, summary")) return undefined;
  return ALWAYS[key] ?? (editor.selection.value ? ON_SELECTION[key] : undefined);
}

/** A button that a pointer has pressed gives the focus up, or Enter would press it again. */
export function releaseButton({ target, detail }: MouseEvent): void {
  const isPointer = detail > 0;
  if (isPointer && target instanceof Element) target.closest("button")?.blur();
}
