// The drawing's transition table. Each edits the other.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { RunStep } from "#viewer/run.js";
import { useReply } from "../engine/useReply";
import { complain, edit, session, tell } from "../state/store";
import { readCell, writeCell } from "./cells";
import * as editor from "./editor";
import { travelOf } from "./keys";
import * as model from "./model";

/** Past this, the fields would slow every edit down. */
const MOST_COLUMNS = 40;
const MOST_COMPARED = 300;

export function Table({ step }: { step?: RunStep }): JSX.Element {
  const { drawing } = session.value;
  const all = model.columns(drawing);
  const symbols = all.slice(0, MOST_COLUMNS);
  const { answer } = useReply(all.length > 1 ? { op: "columns", symbols: all.slice(0, MOST_COMPARED) } : null);
  // A move on `[a-z]` is one on `a` too.
  const wider = (symbol: string): string[] => (answer && Object.hasOwn(answer, symbol) && answer[symbol]) || [];
  const cell = (from: number, symbol: string): string => writeCell(targets(from, [symbol, ...wider(symbol)]));
  return (
    <section class="card" aria-label="Transition table">
      <div class="scroller">
        <table class="editable">
          <thead>
            <tr>
              <th>start</th>
              <th>final</th>
              <th>state</th>
              {symbols.map((symbol) => (
                <th key={symbol}>
                  <code>{symbol}</code>
                  <button
                    aria-label={`Remove the symbol ${symbol}`}
                    onClick={() => edit(model.removeSymbol(drawing, symbol))}
                  >
                    ×
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {drawing.states.map((state, index) => (
              <tr key={index} class={step?.states.includes(index) ? "current" : ""}>
                {(["start", "final"] as const).map((mark) => (
                  <td key={mark}>
                    <input
                      type="checkbox"
                      aria-label={`${state.name} is ${mark}`}
                      checked={state[mark]}
                      onChange={() => edit(model.changeState(drawing, index, { [mark]: !state[mark] }))}
                    />
                  </td>
                ))}
                <Cell
                  label={`Name of ${state.name}`}
                  text={state.name}
                  onCommit={(text) => editor.rename(index, text)}
                />
                {symbols.map((symbol) => (
                  <Cell
                    key={symbol}
                    label={`${state.name} on ${symbol}`}
                    text={cell(index, symbol)}
                    onCommit={(text) => setCell(index, symbol, text, wider(symbol))}
                  />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {all.length > MOST_COLUMNS && (
        <p class="hint">
          The table shows {MOST_COLUMNS} of {all.length} symbols.
        </p>
      )}
      <div class="row">
        <button onClick={() => editor.addState()}>Add state</button>
        <input
          class="names"
          aria-label="Add symbols"
          placeholder="Add symbols: a, b"
          autocapitalize="off"
          onKeyDown={(event) => {
            const travel = event.currentTarget.value === "" && travelOf(event);
            if (!travel) return;
            event.preventDefault();
            travel();
          }}
          onChange={(event) => void addSymbols(event.currentTarget)}
        />
      </div>
    </section>
  );
}

/** Keeps what is being typed while the rest of the page changes. What is refused gives way to what was there. */
function Cell({
  label,
  text,
  onCommit,
}: {
  label: string;
  text: string;
  onCommit: (text: string) => void;
}): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const reset = (): void => {
    if (field.current) field.current.value = text;
  };
  useLayoutEffect(reset, [text]);
  return (
    <td>
      <input
        ref={field}
        aria-label={label}
        placeholder="–"
        style={{ width: `${Math.max(5, text.length + 1)}ch` }}
        autocapitalize="off"
        spellcheck={false}
        onKeyDown={(event) => {
          const travel = travelOf(event);
          if (!travel && event.key !== "Escape") return;
          // The browser's own undo would go on into the other fields of the page.
          event.preventDefault();
          if (event.currentTarget.value !== text) reset();
          else if (travel) travel();
          else event.currentTarget.blur();
        }}
        onChange={(event) => {
          if (event.currentTarget.value !== text) onCommit(event.currentTarget.value);
          reset();
        }}
      />
    </td>
  );
}

/** The names of the states that a state leads to on any of these columns. */
function targets(from: number, columns: string[]): string[] {
  const { states, edges } = session.value.drawing;
  const taken = edges.filter((edge) => edge.from === from && edge.symbols.some((symbol) => columns.includes(symbol)));
  return taken.map(({ to }) => states[to]?.name ?? "");
}

/** A name that no state has makes a new one. The moves of the `wider` columns stay as they are. */
function setCell(from: number, symbol: string, text: string, wider: string[]): void {
  const { drawing } = session.value;
  const typed = readCell(
    text,
    drawing.states.map(({ name }) => name),
  );
  if (!typed) return complain(`A quote in ${text} is not closed.`);
  const shared = wider.find((column) => targets(from, [column]).some((name) => !typed.includes(name)));
  if (shared) complain(`The move on ${shared} reads ${symbol} too. Change it in its own column.`);
  const names = typed.filter((name) => !targets(from, wider).includes(name));
  const added = [...new Set(names)].filter((name) => drawing.states.every((state) => state.name !== name));
  if (!editor.hasRoom(added.length)) return;
  const grown = added.reduce((before, name) => model.addState(before, undefined, name), drawing);
  edit(
    model.setTargets(
      grown,
      from,
      symbol,
      names.map((name) => grown.states.findIndex((state) => state.name === name)),
    ),
  );
  if (added.length === 0) return;
  tell(
    `There was no ${added.join(" and no ")}, so ${added.length === 1 ? "it is a new state" : "they are new states"}.`,
  );
  editor.reframe();
}

async function addSymbols(field: HTMLInputElement): Promise<void> {
  const symbols = field.value.trim() === "" ? undefined : await editor.readLabel(field.value);
  if (!symbols) return;
  const { drawing } = session.value;
  edit({ ...drawing, alphabet: [...new Set([...drawing.alphabet, ...symbols])] });
  field.value = "";
}
