import type { JSX } from "preact";
import * as v from "valibot";
import type { Remedy } from "../engine/protocol";
import { useReply } from "../engine/useReply";
import { editInDraw } from "../files/open";
import { CallSelect } from "../inputs/CallSelect";
import { InputCard } from "../inputs/InputCard";
import { type Offer, Remarks } from "../inputs/Remarks";
import { SyntaxOptions } from "../inputs/SyntaxOptions";
import { callOf } from "../state/call";
import { By, SYNTAXES, type Session, type Source } from "../state/schema";
import { session, sourceOf, update } from "../state/store";
import { copy } from "../widgets/clipboard";
import { SaveMenu } from "../widgets/SaveMenu";
import { Trouble } from "../widgets/Trouble";
import { addMenus, methodsFor, withMethod } from "./methods";
import { Slowness } from "./Slowness";
import { useStages } from "./useStages";
import { Worked } from "./Worked";

export function Convert(): JSX.Element {
  const { place } = session.value;
  const { stage } = place;
  const source = sourceOf("input");
  const pattern = source.kind === "pattern" && source.syntax !== "textbook" ? source : undefined;
  const keep = pattern && session.value.keep;
  const { answer, failure, isSlow, isFresh, asked, route, stop } = useStages(
    source,
    stage,
    methodsFor(source, session.value.methods),
  );
  const pick = (method: string): void =>
    update({
      methods: withMethod(method, session.value.methods),
      place: { ...session.value.place, stage: method, step: -1 },
    });
  return (
    <div class="convert">
      <div class="pair">
        <InputCard name="input" title="Input" />
        <section class="card result">
          {/* A pattern with backreferences may have no automaton, and still have a translation. */}
          <Back source={keep ? source : failure ? undefined : asked?.source} keep={keep} />
          {pattern && <Keeping />}
          <div class="row">
            <SaveMenu subject={{ source, stage, route }} label="Save this stage…" />
            <button disabled={Boolean(failure)} onClick={() => editInDraw(source, stage, route)}>
              Edit in Draw
            </button>
          </div>
        </section>
      </div>
      {pattern && <Slowness pattern={pattern} />}
      {failure && source.kind === "pattern" && source.text === "" && (
        <p class="trouble">Type an expression, or drop a file.</p>
      )}
      {(isSlow || stop) && <Trouble failure={stop} isSlow={isSlow} />}
      {/* While a pattern is half typed, the last steps stay in place, so that the page does not jump. */}
      <div
        id="steps"
        class={failure || isSlow ? "stale" : ""}
        inert={Boolean(failure)}
        aria-busy={!isFresh && !failure}
      >
        {answer && (
          <Worked
            markup={answer}
            place={place}
            onMove={(next) => update({ place: next })}
            amend={(pipeline) => addMenus(pipeline, source, pick)}
          />
        )}
      </div>
    </div>
  );
}

/** It follows the steps, which thus never wait for the search for a short regex. */
function Back({ source, keep }: { source?: Source; keep?: By }): JSX.Element {
  const { outputSyntax } = session.value;
  const reply = useReply(source ? { op: "regex", source, syntax: outputSyntax || undefined, keep } : null);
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
      <Remarks warnings={answer?.warnings} offer={offer} onChange={update} />
      {answer && !keep && source?.kind === "pattern" && callOf(source) !== "whole" && (
        <p class="remark warning">
          This must match the whole string, as with <code>fullmatch</code>. For a regex to search with,{" "}
          <button onClick={() => update({ keep: "spans" })}>keep spans</button>.
        </p>
      )}
      {answer?.syntax === "textbook" && answer.text.includes("^") && (
        <p class="hint">
          <code>+</code> is or, <code>^+</code> is one or more times, and <code>^2</code> twice.
        </p>
      )}
    </>
  );
}

/** What the regex keeps of the pattern, and under which call. */
function Keeping(): JSX.Element {
  return (
    <div class="row criteria">
      <div class="row">
        <label for="keep">Keep</label>
        <select
          id="keep"
          value={session.value.keep ?? "strings"}
          onChange={({ currentTarget: { value } }) => update({ keep: v.is(By, value) ? value : undefined })}
        >
          {["strings", ...By.options].map((kept) => (
            <option key={kept}>{kept}</option>
          ))}
        </select>
      </div>
      <CallSelect slots={["input"]} />
    </div>
  );
}

function offer(remedy: Remedy): Offer<Session> | undefined {
  const { keep, to, flags } = "set" in remedy ? remedy.set : {};
  if (v.is(By, keep)) return { name: `Keep ${keep}`, change: { keep } };
  if (typeof to === "string") return { name: SYNTAXES[to] ?? to, change: { outputSyntax: to } };
  return typeof flags === "string" ? { name: `the flag \`${flags}\`` } : undefined;
}
