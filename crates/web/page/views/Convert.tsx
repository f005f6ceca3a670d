import type { JSX } from "preact";
import { stopped } from "../engine/protocol";
import { useReply } from "../engine/useReply";
import { draw } from "../files/open";
import { InputCard } from "../inputs/InputCard";
import { SyntaxOptions } from "../inputs/SyntaxOptions";
import { SYNTAXES, type Source } from "../state/schema";
import { session, sourceOf, update } from "../state/store";
import { copy } from "../widgets/clipboard";
import { SaveMenu } from "../widgets/SaveMenu";
import { Trouble } from "../widgets/Trouble";
import { Worked } from "./Worked";

export function Convert(): JSX.Element {
  const { place } = session.value;
  const { stage } = place;
  const source = sourceOf("input");
  const { answer, failure, isSlow, isFresh, asked } = useReply({ op: "convert", source, stage });
  return (
    <div class="convert">
      <div class="pair">
        <InputCard name="input" title="Input" />
        <section class="card result">
          <Back source={failure ? undefined : asked?.source} />
          <div class="row">
            <SaveMenu subject={{ source, stage }} label="Save this stage…" />
            <button disabled={Boolean(failure)} onClick={() => void draw(source, stage)}>
              Edit in Draw
            </button>
          </div>
        </section>
      </div>
      {failure && source.kind === "pattern" && source.text === "" && (
        <p class="trouble">Type an expression, or drop a file.</p>
      )}
      {(isSlow || failure?.isLimit) && <Trouble failure={failure} isSlow={isSlow} />}
      {isFresh && answer?.stop && <Trouble failure={stopped(answer.stop)} />}
      {/* While a pattern is half typed, the last steps stay in place, so that the page does not jump. */}
      <div
        id="steps"
        class={failure || isSlow ? "stale" : ""}
        inert={Boolean(failure)}
        aria-busy={!isFresh && !failure}
      >
        {answer && <Worked markup={answer.markup} place={place} onMove={(next) => update({ place: next })} />}
      </div>
    </div>
  );
}

/** It follows the steps, which thus never wait for the search for a short regex. */
function Back({ source }: { source?: Source }): JSX.Element {
  const { outputSyntax } = session.value;
  const reply = useReply(source ? { op: "regex", source, syntax: outputSyntax || undefined } : null);
  const answer = reply.failure || reply.isSlow ? undefined : reply.answer;
  return (
    <>
      <div class="row">
        <h2>As a regex</h2>
        <select
          aria-label="Syntax of the result"
          value={outputSyntax}
          onChange={(event) => update({ outputSyntax: event.currentTarget.value })}
        >
          <option value="">{answer && !outputSyntax ? SYNTAXES[answer.syntax] : "Automatic"}</option>
          <SyntaxOptions />
        </select>
        <button disabled={!answer} onClick={() => void copy(answer?.text ?? "", "The regex is copied.")}>
          Copy
        </button>
      </div>
      <output id="regex">{reply.failure || reply.isSlow ? <Trouble {...reply} /> : <code>{answer?.text}</code>}</output>
      {answer?.syntax === "textbook" && answer.text.includes("^") && (
        <p class="hint">
          <code>^+</code> is one or more times, and <code>^2</code> twice.
        </p>
      )}
    </>
  );
}
