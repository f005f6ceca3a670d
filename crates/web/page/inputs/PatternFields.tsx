import type { JSX } from "preact";
import * as v from "valibot";
import type { Remedy, Settings } from "../engine/protocol";
import { useReply } from "../engine/useReply";
import { called } from "../state/call";
import { Call, type PatternInput, SYNTAXES } from "../state/schema";
import { type Offer, Remarks, offerForAll } from "./Remarks";
import { SyntaxOptions } from "./SyntaxOptions";

interface Props {
  title: string;
  pattern: PatternInput;
  onChange: (pattern: PatternInput) => void;
}

const SIGNS = { λ: "The empty word", "∅": "The empty language" };
const EXTENDED_SIGNS = { "∩": "Intersection", "¬": "Complement" };

export function PatternFields({ title, pattern, onChange }: Props): JSX.Element {
  const { text, syntax, flags, search, literal } = pattern;
  const isTextbook = syntax === "textbook";
  const { answer, failure, isSettled } = useReply(
    isTextbook && text === "" ? null : { op: "inspect", source: pattern },
  );
  const set = (change: Partial<PatternInput>): void => {
    const changed = { ...pattern, ...change };
    // Textbook notation hides the fields that it has no use for, so nothing may stay in them.
    onChange(change.syntax === "textbook" ? { ...changed, flags: "", literal: false, ...called("whole") } : changed);
  };
  const offer = (remedy: Remedy & { words: string }): Offer<PatternInput> | undefined => {
    if ("set" in remedy) return offerForAll(remedy.set, (setting, value) => offerFor(setting, value, flags));
    const edited = text.slice(0, remedy.replace.start) + remedy.with + text.slice(remedy.replace.end);
    // Until the next reply has come, the span is in a text that is no longer there.
    return { name: remedy.words, change: isSettled ? { text: edited } : {} };
  };
  const { start, end } = failure?.span ?? { start: 0, end: 0 };
  // An error at a point gets the character there, or a blank after the end.
  const stop = Math.max(end, start + String.fromCodePoint(text.codePointAt(start) ?? 0).length);
  return (
    <>
      <div class={failure ? "field invalid" : "field"}>
        {/* The same text lies behind the typed one. It carries the underline, and gives the field its height. */}
        <div aria-hidden="true">
          {text.slice(0, start)}
          {failure?.span && <u>{text.slice(start, stop) || " "}</u>}
          {text.slice(failure?.span ? stop : 0)}{" "}
        </div>
        <textarea
          aria-label={`Pattern of ${title}`}
          aria-invalid={Boolean(failure)}
          placeholder={isTextbook ? "such as (a+b)*abb" : "the empty pattern"}
          rows={1}
          value={text}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          onInput={(event) => set({ text: event.currentTarget.value })}
          onKeyDown={(event) => event.key === "Enter" && !event.shiftKey && event.preventDefault()}
        />
      </div>
      <div class="row options">
        <select
          aria-label={`Syntax of ${title}`}
          value={syntax}
          onChange={(event) => set({ syntax: event.currentTarget.value })}
        >
          {!Object.hasOwn(SYNTAXES, syntax) && <option>{syntax}</option>}
          <SyntaxOptions />
        </select>
        {isTextbook && ["", "x"].includes(flags) && !search && !literal ? (
          <span class="hint">
            <code>+</code> is or, <code>*</code> is star,{" "}
            {Object.entries(flags ? { ...SIGNS, ...EXTENDED_SIGNS } : SIGNS).map(([sign, meaning]) => (
              <button
                key={sign}
                class="sign"
                title={meaning}
                onClick={(event) => set({ text: insert(sign, event.currentTarget) })}
              >
                {sign}
              </button>
            ))}{" "}
            <label title="Intersection is ∩ or &, and complement is ¬ or ~">
              <input type="checkbox" checked={flags === "x"} onChange={() => set({ flags: flags ? "" : "x" })} /> and,
              not
            </label>
          </span>
        ) : (
          <>
            <input
              class="flags"
              aria-label={`Flags of ${title}`}
              placeholder="flags"
              value={flags}
              autocapitalize="off"
              onInput={(event) => set({ flags: event.currentTarget.value })}
            />
            <label title="The strings that contain a match, rather than those that match whole">
              <input type="checkbox" checked={search} onChange={() => set(called(search ? "whole" : "search"))} />{" "}
              search
            </label>
            <label title={'The text is source code, with its quotes and flags, such as /a+/i or r"\\d"'}>
              <input type="checkbox" checked={literal} onChange={() => set({ literal: !literal })} /> literal
            </label>
          </>
        )}
      </div>
      <Remarks failure={failure} warnings={answer?.warnings} offer={offer} onChange={set} />
    </>
  );
}

/** The text of the card's field, with a sign in place of its selection. */
function insert(sign: string, button: HTMLElement): string {
  const field = button.closest(".card")?.querySelector("textarea");
  field?.setRangeText(sign, field.selectionStart, field.selectionEnd, "end");
  field?.focus();
  return field?.value ?? sign;
}

function offerFor(setting: string, value: Settings[string], flags: string): Offer<PatternInput> | undefined {
  if (setting === "search") return { name: setting, change: called("search") };
  if (setting === "literal") return { name: setting, change: { literal: true } };
  if (setting === "call" && v.is(Call, value)) return { name: `the call ${value}`, change: called(value) };
  if (typeof value !== "string") return undefined;
  if (setting === "syntax") return { name: SYNTAXES[value] ?? value, change: { syntax: value } };
  if (setting === "flags") return { name: `the flag ${value}`, change: { flags: flags + value } };
  return undefined;
}
