import type { JSX } from "preact";
import type { Run } from "../engine/protocol";
import { session, update } from "../state/store";

interface Props {
  run?: Run;
  /** How many symbols have been read. */
  read: number;
  /** Whether the word is over, or no move reads its next symbol. */
  isAtEnd: boolean;
  onSeek: (read: number) => void;
}

/** A word to type, and the way through its run. */
export function Tape({ run, read, isAtEnd, onSeek }: Props): JSX.Element {
  const { word, drawing } = session.value;
  const names = run?.steps[read]?.states.map((index) => drawing.states[index]?.name) ?? [];
  const gap = run?.symbols.some((symbol) => [...symbol].length > 1) ? " " : "";
  const visible = (symbols: string[]): string =>
    symbols
      .map((symbol) =>
        JSON.stringify(symbol)
          .slice(1, -1)
          .replace(/\\(["\\])/g, "$1")
          .replace(" ", "␣"),
      )
      .join(gap);
  const unread = run?.symbols.slice(read, read + 1) ?? [];
  return (
    <>
      {run && (
        <div class="row run">
          <button aria-label="Previous symbol" aria-disabled={read === 0} onClick={() => onSeek(Math.max(0, read - 1))}>
            ←
          </button>
          <button aria-label="Next symbol" aria-disabled={isAtEnd} onClick={() => onSeek(isAtEnd ? read : read + 1)}>
            →
          </button>
          <p id="run" aria-live="polite">
            <code class="tape">
              <mark>{visible(run.symbols.slice(0, read))}</mark>
              {run.symbols.length > 0 ? gap : "λ"}
              {isAtEnd ? <u>{visible(unread)}</u> : visible(unread)}
              {gap + visible(run.symbols.slice(read + 1))}
            </code>{" "}
            in {names.join(", ")}
            {isAtEnd && unread.length > 0 && `, with no move on ${visible(unread)}`}
            {isAtEnd && ": "}
            {isAtEnd && <strong>{run.isAccepted ? "accepted" : "rejected"}</strong>}
          </p>
        </div>
      )}
      <input
        id="word"
        aria-label="A word to run"
        placeholder="Run a word of your own"
        value={word ?? ""}
        autocapitalize="off"
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => update({ word: event.currentTarget.value || null })}
      />
    </>
  );
}
