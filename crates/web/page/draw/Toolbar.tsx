import type { JSX } from "preact";
import { pick } from "../files/open";
import { BLANK } from "../state/schema";
import { edit, redo, session, undo } from "../state/store";
import { SaveMenu } from "../widgets/SaveMenu";
import * as editor from "./editor";
import { pictureFile } from "./Picture";
import { tikzFile } from "./tikz";

/** What concerns the whole drawing. */
export function Toolbar(): JSX.Element {
  const { drawing } = session.value;
  const isBlank = drawing.states.length === 0;
  const { isArranging } = editor;
  return (
    <div class="row toolbar">
      <div class="segments" role="group" aria-label="What dragging a state does">
        <button
          aria-pressed={!isArranging.value}
          title="Dragging a state draws a move"
          onClick={() => (isArranging.value = false)}
        >
          Connect
        </button>
        <button
          aria-pressed={isArranging.value}
          title="Dragging a state moves it, as it does with Shift"
          onClick={() => (isArranging.value = true)}
        >
          Arrange
        </button>
      </div>
      <button disabled={!editor.canUndo()} title="Ctrl+Z" onClick={undo}>
        Undo
      </button>
      <button disabled={!editor.canRedo()} title="Ctrl+Y" onClick={redo}>
        Redo
      </button>
      <span class="spring" />
      <button disabled={isBlank} title="Lay the states out anew" onClick={() => void editor.tidy()}>
        Tidy
      </button>
      <button disabled={isBlank} onClick={() => edit(BLANK)}>
        Clear
      </button>
      <button onClick={() => pick("drawing")}>Open…</button>
      <SaveMenu
        label="Save…"
        subject={{
          source: { kind: "drawing", ...drawing },
          pictures: { svg: async () => ({ answer: pictureFile(drawing) }), tikz: () => tikzFile(drawing) },
        }}
      />
    </div>
  );
}

/** What concerns the selected state or edge, each with its key. */
export function SelectionBar(): JSX.Element {
  const { states } = session.value.drawing;
  const part = editor.selection.value;
  const origin = states[editor.linking.value ?? -1];
  const state = part?.kind === "state" ? states[part.index] : undefined;
  if (origin) {
    return (
      <div class="row selection">
        <span class="hint">
          Where does the move from <code>{origin.name}</code> lead? Click a state, or reach it with Tab and press Enter.
        </span>
        <button onClick={editor.dismiss}>Cancel</button>
      </div>
    );
  }
  return (
    <div class="row selection">
      <button disabled={!state} aria-pressed={state?.start} onClick={editor.markStart}>
        Start <kbd>S</kbd>
      </button>
      <button disabled={!state} aria-pressed={state?.final} onClick={editor.toggleFinal}>
        Final <kbd>F</kbd>
      </button>
      <button disabled={!state} onClick={editor.beginMove}>
        Add move <kbd>M</kbd>
      </button>
      <button
        disabled={part?.kind !== "state"}
        onClick={() => part?.kind === "state" && editor.link(part.index, part.index)}
      >
        Loop
      </button>
      <button disabled={!part} onClick={editor.retype}>
        {part?.kind === "edge" ? "Relabel" : "Rename"} <kbd>↵</kbd>
      </button>
      <button disabled={!part} onClick={editor.remove}>
        Delete <kbd>Del</kbd>
      </button>
    </div>
  );
}
