import type { JSX } from "preact";
import type { Failure } from "../engine/protocol";

interface Props {
  failure?: Failure;
  isSlow?: boolean;
  /** What to call the inputs of a comparison. Each shows its own error. */
  sides?: [string, string];
}

/** Stands where an answer is missing. */
export function Trouble({ failure, isSlow = false, sides }: Props): JSX.Element {
  if (isSlow || !failure) return <p class="trouble working">Working…</p>;
  const side = !failure.isLimit && failure.input !== undefined && sides?.[failure.input];
  if (side) return <p class="trouble">No answer, as {side} has an error.</p>;
  if (!failure.isLimit) return <p class="trouble">No answer: {failure.message}</p>;
  return (
    <p class="trouble limit">
      <strong>This is too large for the playground:</strong> {failure.message}. An automaton can be exponentially larger
      than its pattern. The command line goes further.
    </p>
  );
}
