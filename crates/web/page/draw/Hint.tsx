import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useReply } from "../engine/useReply";
import type { Source } from "../state/schema";
import { session } from "../state/store";
import { Trouble } from "../widgets/Trouble";

/** On request, how few edits mend the drawing. Each further request gives one away. */
export function Hint({ drawing, target }: { drawing: Source; target: Source }): JSX.Element {
  const request = { op: "hint" as const, a: drawing, b: target, wantsDfa: session.value.wantsDfa };
  const of = JSON.stringify(request);
  const [asked, setAsked] = useState({ of: "", times: 0 });
  const times = asked.of === of ? asked.times : 0;
  const reply = useReply(times > 0 ? request : null);
  const hint = times > 0 && reply.isFresh ? reply.answer : undefined;
  return (
    <section id="hint" class="card" aria-live="polite">
      {times > 0 && !hint && <Trouble {...reply} />}
      {hint && <p class="sentence">{hint.summary}.</p>}
      {hint && (
        <ol>
          {hint.edits.slice(0, times - 1).map((edit) => (
            <li key={edit} class="sentence">
              {edit}.
            </li>
          ))}
        </ol>
      )}
      {times <= (hint?.edits.length ?? 0) && (
        <button onClick={() => setAsked({ of, times: times + 1 })}>
          {["Give me a hint", "Show an edit"][times] ?? "Show the next"}
        </button>
      )}
    </section>
  );
}
