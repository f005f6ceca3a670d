import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useReply } from "../engine/useReply";
import type { PatternInput } from "../state/schema";
import { updateSlot } from "../state/store";
import { Marked } from "../widgets/Marked";
import { Trouble } from "../widgets/Trouble";

/** The search for a repair can take a second, so nothing is asked until this is opened. */
export function Slowness({ pattern }: { pattern: PatternInput }): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const reply = useReply(isOpen ? { op: "slowness", source: pattern } : null);
  const { answer, asked } = reply;
  const repair = answer?.repair;
  const text = asked?.source.kind === "pattern" ? asked.source.text : "";
  return (
    <details id="slowness" class="why" onToggle={(event) => setIsOpen(event.currentTarget.open)}>
      <summary>Can it be slow?</summary>
      {reply.failure || reply.isSlow ? (
        <Trouble {...reply} />
      ) : (
        answer && (
          <section class="card slowness" aria-live="polite">
            <p class={answer.degree === "exponential" ? "rejected" : undefined}>
              {answer.headline.charAt(0).toUpperCase() + answer.headline.slice(1)}.
            </p>
            {answer.parts.map((span, index) => (
              <Marked key={index} text={text} span={span} />
            ))}
            <dl>
              {answer.rows.map(([label, words], index) => (
                <div key={index}>
                  <dt>{label}</dt> <dd>{words}</dd>
                </div>
              ))}
            </dl>
            {/* A repair has no literal's quoting, and the flags of a literal would be lost with it. */}
            {repair && !pattern.literal && (
              <button
                disabled={!reply.isFresh}
                onClick={() => updateSlot("input", { pattern: { ...pattern, text: repair } })}
              >
                Use the repair
              </button>
            )}
          </section>
        )
      )}
    </details>
  );
}
