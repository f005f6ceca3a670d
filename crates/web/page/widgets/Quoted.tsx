import type { JSX } from "preact";
import type { Witness } from "../engine/protocol";

/** A witness in quotes. */
export function Quoted({ witness }: { witness: Witness }): JSX.Element {
  return (
    <>
      <code>{witness.shown}</code>
      {gloss(witness)}
    </>
  );
}

/** As `U+00E9`. */
export function codeOf(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Says what the eye cannot tell: that a word is empty, or which of many lookalikes it has. */
function gloss({ symbols }: Witness): string {
  const MOST_NAMED = 4;
  if (symbols.length === 0) return " the empty word";
  const rare = [...new Set(symbols)].filter((symbol) => /^\P{ASCII}$/u.test(symbol)).slice(0, MOST_NAMED);
  return rare.length > 0 ? ` with ${rare.map(codeOf).join(", ")}` : "";
}
