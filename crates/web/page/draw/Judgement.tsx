import type { JSX } from "preact";
import type { Comparison, Witness } from "../engine/protocol";

/** The shortest word that only one side has. */
export function firstMistake({ onlyA, onlyB }: Comparison): Witness | undefined {
  return (onlyA && onlyB && onlyB.symbols.length < onlyA.symbols.length ? onlyB : (onlyA ?? onlyB)) ?? undefined;
}

/** `choice` is why the drawing is no DFA, if it has to be one. */
export function Judgement({ comparison, choice }: { comparison: Comparison; choice?: string | null }): JSX.Element {
  const mistake = firstMistake(comparison);
  if (!mistake && choice) {
    return (
      <p class="judgement">
        <strong class="rejected">Not yet.</strong> The drawing accepts the right words, but it is no DFA: {choice}.
      </p>
    );
  }
  if (!mistake) {
    return (
      <p class="judgement">
        <strong class="accepted">Correct.</strong> The drawing accepts exactly the right words.
      </p>
    );
  }
  const [does, should] = mistake === comparison.onlyA ? ["accepts", "rejected"] : ["rejects", "accepted"];
  return (
    <p class="judgement">
      <strong class="rejected">Not yet.</strong> The drawing {does}{" "}
      {mistake.symbols.length > 0 ? <code>{mistake.shown}</code> : "the empty word"}, which should be {should}.
      {mistake.symbols.length > 0 && " No shorter word goes wrong."}
    </p>
  );
}
