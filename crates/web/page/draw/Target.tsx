import type { JSX } from "preact";
import { InputCard } from "../inputs/InputCard";
import { FIRST_SESSION } from "../state/schema";
import { session, update } from "../state/store";
import { copyLink } from "../widgets/clipboard";

/** What the drawing should accept, and what turns that into an exercise. */
export function Target(): JSX.Element {
  const { hidesTarget, wantsDfa, task, target } = session.value;
  return (
    <>
      {!hidesTarget && <InputCard name="target" title="Check against" />}
      <details class="exercise">
        <summary>{hidesTarget ? "The solution is hidden" : "Make this an exercise"}</summary>
        <textarea
          aria-label="The task"
          placeholder="The task, such as: Draw a DFA for the words that end in abb."
          rows={2}
          value={task}
          onInput={(event) => update({ task: event.currentTarget.value })}
        />
        <label>
          <input type="checkbox" checked={hidesTarget} onChange={() => update({ hidesTarget: !hidesTarget })} /> Hide
          the solution
        </label>
        <label>
          <input type="checkbox" checked={wantsDfa} onChange={() => update({ wantsDfa: !wantsDfa })} /> It must be a DFA
        </label>
        <p>
          <button
            onClick={() =>
              copyLink(
                { ...FIRST_SESSION, view: "draw", hidesTarget, wantsDfa, task, target },
                "It has the exercise, and not your drawing.",
              )
            }
          >
            Copy the exercise
          </button>
        </p>
        <p class="hint">Its link has none of your drawing. Whoever has the link can uncover the solution.</p>
      </details>
    </>
  );
}
