import type { Viewport } from "#viewer/viewport.js";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { session } from "../state/store";
import * as editor from "./editor";
import { labelOf } from "./geometry";
import { routeOf } from "./layout";
import { symbolsOf } from "./model";

/** The field in which a state's name or an edge's label is typed, in its place on the canvas. */
export function Prompt({
  part,
  viewport,
}: {
  part: editor.Part & { adds?: boolean };
  viewport: Viewport;
}): JSX.Element {
  const { drawing } = session.value;
  const field = useRef<HTMLInputElement>(null);
  const isOver = useRef(false);
  const edge = part.kind === "edge" ? { ...part, symbols: symbolsOf(drawing, part.from, part.to) } : undefined;
  const state = part.kind === "state" ? drawing.states[part.index] : undefined;
  const at = state ?? (edge && routeOf(drawing, edge)?.label) ?? { x: 0, y: 0 };
  const before = state?.name ?? (edge ? labelOf(edge) : "");

  useLayoutEffect(() => {
    if (!field.current) return;
    field.current.value = part.adds ? "" : before;
    field.current.focus({ preventScroll: true });
    field.current.select();
  }, []);

  const finish = (text?: string): void => {
    if (isOver.current) return;
    isOver.current = true;
    if (editor.keyOf(editor.typing.peek()) === editor.keyOf(part)) editor.typing.value = null;
    if (text === undefined) return;
    if (part.kind === "state") editor.rename(part.index, text);
    else void editor.relabel(part.from, part.to, text, Boolean(part.adds));
  };

  return (
    <input
      ref={field}
      class="prompt"
      style={{
        left: `clamp(5rem, ${viewport.x + at.x * viewport.scale}px, 100% - 5rem)`,
        top: `clamp(1.5rem, ${viewport.y + at.y * viewport.scale}px - ${edge ? 1 : 0}rem, 100% - 1.5rem)`,
      }}
      aria-label={edge ? "Symbols of the move" : "Name of the state"}
      placeholder={edge ? "a, b or λ" : ""}
      autocapitalize="off"
      autocomplete="off"
      spellcheck={false}
      onPointerDown={(event) => event.stopPropagation()}
      onKeyDown={(event) => {
        if (event.key === "Enter") finish(event.currentTarget.value);
        else if (event.key === "Escape") finish();
      }}
      // Only Enter makes λ of an empty field.
      onBlur={(event) => finish(event.currentTarget.value.trim() || undefined)}
    />
  );
}
