import type { JSX } from "preact";
import type { Failure } from "../engine/protocol";

/** Stands where an answer is missing. */
export function Trouble({ failure, isSlow = false }: { failure?: Failure; isSlow?: boolean }): JSX.Element {
  if (isSlow || !failure) return <p class="trouble working">Working…</p>;
  if (!failure.isLimit) return <p class="trouble">No answer: {failure.message}</p>;
  return (
    <p class="trouble limit">
      <strong>This is too large for the playground:</strong> {failure.message}. An automaton can be exponentially larger
      than its pattern. The command line goes further.
    </p>
  );
}
