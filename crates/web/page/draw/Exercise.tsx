// What stands above the drawing: its task, the way to the other sheets, and what has been set aside.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Work } from "../state/parts";
import { FREE, idOf } from "../state/sheet";
import { exercises, openSheet, openWork, othersWrites } from "../state/sheets";
import { aside, session } from "../state/store";

export function Exercise(): JSX.Element | null {
  const { task, isExercise } = session.value;
  const own = idOf(session.value);
  const others = useMemo(() => exercises().filter((work) => idOf(work) !== own), [own, othersWrites.value]);
  if (!task && !isExercise && others.length === 0) return null;
  return (
    <div class="row heading">
      {task ? <p class="task">{task}</p> : <span class="spring" />}
      {others.length > 0 && (
        <select aria-label="Your exercises" value="" onChange={(event) => openSheet(event.currentTarget.value)}>
          <option value="" disabled>
            Your exercises…
          </option>
          {others.map((work) => (
            <option key={idOf(work)} value={idOf(work)}>
              {titleOf(work)}
            </option>
          ))}
        </select>
      )}
      {isExercise && <button onClick={() => openSheet(FREE)}>Leave the exercise</button>}
    </div>
  );
}

function titleOf({ task, target, hidesTarget }: Work): string {
  const MOST_CHARACTERS = 60;
  const solution = target.uses === "file" ? target.file?.name : target.pattern.text;
  return (task || (!hidesTarget && solution) || "An exercise without a task").slice(0, MOST_CHARACTERS);
}

export function SetAside(): JSX.Element | null {
  const work = aside.value.at(-1);
  if (!work) return null;
  const count = work.drawing.states.length;
  const { hidesTarget, wantsDfa, isExercise } = session.value;
  const more = aside.value.length - 1;
  const bringBack = (): void => {
    const rest = aside.value.slice(0, -1);
    openWork(isExercise ? { ...work, hidesTarget, wantsDfa } : work);
    // What was in view goes to the far end, so that each in turn can be had.
    aside.value = [...aside.value.slice(rest.length), ...aside.value.slice(0, rest.length)];
  };
  return (
    <div class="row heading set-aside" role="status">
      <p class="remark warning">
        Another version, with {count} state{count === 1 ? "" : "s"}, has been set aside
        {more > 0 && `, and ${more} more`}.
      </p>
      <button onClick={bringBack}>Open it</button>
      <button onClick={() => (aside.value = aside.value.slice(0, -1))}>Discard it</button>
    </div>
  );
}
