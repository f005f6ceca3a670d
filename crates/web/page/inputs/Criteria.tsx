import type { JSX } from "preact";
import { callOf, called } from "../state/call";
import type { By, Call } from "../state/schema";
import { session, update, updateSlot } from "../state/store";

const CRITERIA: { by?: By; name: string; meaning: string }[] = [
  { name: "Strings", meaning: "The same texts have a match" },
  { by: "spans", name: "Spans", meaning: "The matches also start and end alike" },
  { by: "groups", name: "Groups", meaning: "So does each group, by number" },
];

const CALLS: Record<Call, string> = {
  whole: "whole: all of the text",
  start: "start: from its first character",
  search: "search: the leftmost match",
  all: "all: each match in turn",
};

/** What A and B are compared by, and under which call. */
export function Criteria(): JSX.Element {
  const { a, b } = session.value;
  const calls = new Set([a, b].filter(({ uses }) => uses === "pattern").map(({ pattern }) => callOf(pattern)));
  const [first = "whole"] = calls;
  const choose = (call: Call): void => {
    updateSlot("a", { pattern: { ...a.pattern, ...called(call) } });
    updateSlot("b", { pattern: { ...b.pattern, ...called(call) } });
  };
  return (
    <div class="row criteria">
      <div class="row">
        <span id="by">Compare by</span>
        <div class="segments" role="group" aria-labelledby="by">
          {CRITERIA.map(({ by, name, meaning }) => (
            <button key={name} title={meaning} aria-pressed={by === session.value.by} onClick={() => update({ by })}>
              {name}
            </button>
          ))}
        </div>
      </div>
      <div class="row">
        <label for="call">Call</label>
        <select
          id="call"
          value={calls.size > 1 ? "" : first}
          disabled={calls.size === 0}
          onChange={(event) => choose(event.currentTarget.value as Call)}
        >
          {calls.size > 1 && <option value="">{[...calls].join(" for A, ")} for B</option>}
          {Object.entries(CALLS).map(([call, words]) => (
            <option key={call} value={call}>
              {words}
            </option>
          ))}
        </select>
      </div>
    </div>
  );
}
