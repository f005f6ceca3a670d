import type { JSX } from "preact";
import { callOf, called } from "../state/call";
import type { Call } from "../state/schema";
import { session, updateSlot } from "../state/store";

const CALLS: Record<Call, string> = {
  whole: "whole: all of the text",
  start: "start: from its first character",
  search: "search: the leftmost match",
  all: "all: each match in turn",
};

/** The call of the patterns in these slots. */
export function CallSelect({ slots }: { slots: ("a" | "b" | "input")[] }): JSX.Element {
  const inUse = slots.map((name) => session.value[name]).filter(({ uses }) => uses === "pattern");
  const calls = new Set(inUse.map(({ pattern }) => callOf(pattern)));
  const [first = "whole"] = calls;
  const choose = (call: Call): void => {
    for (const name of slots) updateSlot(name, { pattern: { ...session.value[name].pattern, ...called(call) } });
  };
  return (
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
  );
}
