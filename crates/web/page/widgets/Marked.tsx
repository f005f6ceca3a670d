import type { ComponentChildren, JSX } from "preact";
import type { Span } from "../engine/protocol";
import { codeOf } from "./Quoted";

/** Of a longer stretch, only the two ends are shown. */
const MOST_CHARACTERS = 32;

const SIGNS: Record<string, string> = { " ": "␣", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** What has no ink of its own. That includes half a character, which an engine that reads UTF-16 can match. */
const UNSEEN = /[\p{C}\p{Z}\p{M}\p{Default_Ignorable_Code_Point}]/u;

/** A text with one stretch in a frame. It is only for the eye, so the same must stand beside it in words. */
export function Marked({ text, span: { start, end } }: { text: string; span: Span }): JSX.Element {
  return (
    <code class="marked" aria-hidden="true">
      {visibly(text.slice(0, start))}
      <mark>{visibly(text.slice(start, end))}</mark>
      {visibly(text.slice(end))}
    </code>
  );
}

function visibly(text: string): ComponentChildren {
  const characters = Array.from(text);
  if (characters.length <= MOST_CHARACTERS) return characters.map(glyph);
  const kept = MOST_CHARACTERS / 4;
  return (
    <>
      {characters.slice(0, kept).map(glyph)}
      <small>… {characters.length - 2 * kept} more …</small>
      {characters.slice(-kept).map(glyph)}
    </>
  );
}

function glyph(character: string, index: number): ComponentChildren {
  return UNSEEN.test(character) ? <small key={index}>{SIGNS[character] ?? codeOf(character)}</small> : character;
}
