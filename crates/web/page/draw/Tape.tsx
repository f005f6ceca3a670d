import { spelled, type standing } from "#viewer/run.js";
import type { JSX } from "preact";
import { session, update } from "../state/store";

interface Props {
  symbols?: string[];
  /** How many of them have been read. */
  read: number;
  now?: ReturnType<typeof standing>;
  onSeek: (read: number) => void;
}

/** A word to type, and the way through its run. */
export function Tape({ symbols = [], read, now, onSeek }: Props): JSX.Element {
  const gap = symbols.some((symbol) => [...symbol].length > 1) ? " " : "";
  const shown = symbols.map(spelled);
  const isAtEnd = Boolean(now?.verdict);
  return (
    <>
      {now && (
        <div class="row run">
          <button aria-label="Previous symbol" aria-disabled={read === 0} onClick={() => onSeek(Math.max(0, read - 1))}>
            ←
          </button>
          <button aria-label="Next symbol" aria-disabled={isAtEnd} onClick={() => onSeek(isAtEnd ? read : read + 1)}>
            →
          </button>
          <p id="run" aria-live="polite">
            <code class="tape">
              <mark>{shown.slice(0, read).join(gap)}</mark>
              {symbols.length > 0 ? gap : "λ"}
              {isAtEnd ? <u>{shown[read]}</u> : shown[read]}
              {gap + shown.slice(read + 1).join(gap)}
            </code>{" "}
            {now.place}
            <strong>{now.verdict}</strong>
          </p>
        </div>
      )}
      <input
        id="word"
        aria-label="A word to run"
        placeholder="Run a word of your own"
        value={session.value.word ?? ""}
        autocapitalize="off"
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => update({ word: event.currentTarget.value || null })}
      />
    </>
  );
}
