import type { JSX } from "preact";
import type { By } from "../state/schema";
import { session, update } from "../state/store";
import { CallSelect } from "./CallSelect";

const CRITERIA: { by?: By; name: string; meaning: string }[] = [
  { name: "Strings", meaning: "The same texts have a match" },
  { by: "spans", name: "Spans", meaning: "The matches also start and end alike" },
  { by: "groups", name: "Groups", meaning: "So does each group, by number" },
];

/** What A and B are compared by, and under which call. */
export function Criteria(): JSX.Element {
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
      <CallSelect slots={["a", "b"]} />
    </div>
  );
}
