import { LEGIBLE_SCALE, Viewport } from "#viewer/viewport.js";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { RunStep } from "#viewer/run.js";
import { session } from "../state/store";
import * as editor from "./editor";
import { looseArrow } from "./geometry";
import { drag, keepFocus, pressPaper, pressState } from "./gestures";
import { extent, routeOf } from "./layout";
import { changeState, symbolsOf } from "./model";
import { ArrowShape, Picture } from "./Picture";
import { Prompt } from "./Prompt";

export function Canvas({ step }: { step?: RunStep }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const content = useRef<SVGGElement>(null);
  const viewport = useRef<Viewport | null>(null);
  const dragged = drag.value;
  const typed = editor.typing.value;
  const selected = editor.keyOf(editor.selection.value);
  const { drawing: settled } = session.value;
  const drawing = dragged?.movesState ? changeState(settled, dragged.index, dragged.to) : settled;
  const isNew = typed?.kind === "edge" && symbolsOf(drawing, typed.from, typed.to).length === 0;
  const pending = isNew ? routeOf(drawing, typed) : undefined;
  const origin = dragged && !dragged.movesState ? drawing.states[dragged.index] : undefined;

  useLayoutEffect(() => {
    if (!frame.current || !content.current) return;
    viewport.current ??= new Viewport(frame.current, content.current, () => extent(session.value.drawing));
    if (settled.states.length > 0) viewport.current.fit(extent(settled), LEGIBLE_SCALE / 2);
  }, [editor.framings.value]);

  // The focus follows the selection, and comes back to the canvas when what had it is gone.
  const hasFocus = frame.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (typed) return;
    const part = frame.current?.querySelector<SVGElement>(".selected");
    const isWanted = editor.linking.value !== null || (hasFocus && !document.activeElement?.matches("button"));
    if (isWanted) (part ?? frame.current)?.focus({ preventScroll: true });
    if (part) viewport.current?.reveal(part);
  }, [selected, typed, settled]);

  const handles = (part: editor.Part, classes: string): JSX.IntrinsicElements["g"] => {
    const isOrigin = part.kind === "state" && part.index === editor.linking.value;
    return {
      class: [classes, editor.keyOf(part) === selected && "selected", isOrigin && "origin"].filter(Boolean).join(" "),
      role: "button",
      tabindex: 0,
      onFocus: () => (editor.selection.value = part),
      onDblClick: part.kind === "state" ? editor.toggleFinal : editor.retype,
      onPointerDown: (event) => {
        if (part.kind === "state" && viewport.current) return pressState(event, part.index, viewport.current);
        event.stopPropagation();
        editor.selection.value = part;
      },
    };
  };

  return (
    <div
      ref={frame}
      class={editor.isArranging.value ? "canvas arranging" : "canvas"}
      role="application"
      aria-label="The drawing. N adds a state."
      tabindex={0}
      onPointerDown={(event) => viewport.current && pressPaper(event, viewport.current)}
      onTouchEnd={keepFocus}
    >
      <svg>
        <g ref={content}>
          <Picture drawing={drawing} step={step} handles={handles} />
          <g class="loose">
            {origin && dragged && <ArrowShape curve={looseArrow(origin, dragged.to)} />}
            {pending && <ArrowShape {...pending} />}
          </g>
        </g>
      </svg>
      {drawing.states.length === 0 && (
        <p class="invitation">
          <strong>Click or tap to add a state.</strong> Drag from one state to another for a move. You can also drop a
          file here.
        </p>
      )}
      {typed && viewport.current && <Prompt key={editor.keyOf(typed)} part={typed} viewport={viewport.current} />}
    </div>
  );
}
