import type { JSX } from "preact";
import { InputCard } from "../inputs/InputCard";
import { session, update } from "../state/store";

/** What the drawing should accept, and what turns that into an exercise. */
export function Target(): JSX.Element {
  const { hidesTarget, task } = session.value;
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
        <p class="hint">Then hand it out with Copy link. Whoever has the link can uncover the solution.</p>
      </details>
    </>
  );
}
