import type { JSX } from "preact";
import { useReply } from "../engine/useReply";
import { InputCard } from "../inputs/InputCard";
import { NO_WORK, hasTarget, partOf } from "../state/parts";
import { openWork } from "../state/sheets";
import { session, sourceOf, update } from "../state/store";
import { copyLink } from "../widgets/clipboard";

/** What the drawing should accept. */
export function Target(): JSX.Element {
  return session.value.isExercise ? <Fixed /> : <Editable />;
}

function Fixed(): JSX.Element {
  const { hidesTarget, wantsDfa } = session.value;
  const solution = sourceOf("target");
  const shown = solution.kind === "file" ? solution.name : solution.kind === "pattern" && solution.text;
  return (
    <details class="exercise">
      <summary>
        {hidesTarget ? (
          "The solution is hidden"
        ) : (
          <>
            It should accept <code>{shown}</code>
          </>
        )}
        {wantsDfa && ", and the answer must be a DFA"}
      </summary>
      <p class="hint">An exercise cannot be changed. A copy can, and leaves your answer here as it is.</p>
      <p>
        <button onClick={() => openWork({ ...partOf("draw", session.value), isExercise: undefined })}>
          Edit a copy
        </button>
      </p>
    </details>
  );
}

/** With what turns it into an exercise. */
function Editable(): JSX.Element {
  const { hidesTarget, wantsDfa, task } = session.value;
  const isGiven = hasTarget(session.value);
  const { failure, isSettled } = useReply(isGiven ? { op: "inspect", source: sourceOf("target") } : null);
  const obstacle = !isGiven ? "Give the solution first." : failure && "The solution has an error.";
  const exercise = { ...session.value, drawing: NO_WORK.drawing, word: null, isExercise: true as const };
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
            disabled={Boolean(obstacle) || !isSettled}
            onClick={() => copyLink(exercise, "It has the exercise, and not your drawing.")}
          >
            Copy the exercise
          </button>{" "}
          {obstacle}
        </p>
        <p class="hint">Its link has none of your drawing. Whoever has the link can uncover the solution.</p>
      </details>
    </>
  );
}
