import type { JSX } from "preact";
import type { Difference, Failure, MatchVerdict } from "../engine/protocol";
import { useReply } from "../engine/useReply";
import type { By, Source } from "../state/schema";
import { update } from "../state/store";
import { Marked } from "../widgets/Marked";
import { Quoted } from "../widgets/Quoted";
import { Trouble } from "../widgets/Trouble";

const SIDES: [string, string] = ["A", "B"];

const MEANINGS: Record<By, string> = {
  spans: "In every text, the matches of A and B start and end alike.",
  groups: "In every text, the matches of A and B start and end alike, and so does each group.",
};

/** Whether two patterns match and capture alike. */
export function ByMatches({ a, b, by }: { a: Source; b: Source; by: By }): JSX.Element {
  const arePatterns = a.kind === "pattern" && b.kind === "pattern";
  const { answer, failure, isSlow, isFresh, asked } = useReply(arePatterns ? { op: "contrast", a, b, by } : null);
  return (
    <section id="verdict" class="card" aria-live="polite" aria-busy={arePatterns && !isFresh && !failure}>
      {!arePatterns ? (
        <p class="trouble">
          Only patterns have {by}; an automaton has just its strings.{" "}
          <button onClick={() => update({ by: undefined })}>Compare by strings</button>
        </p>
      ) : failure || isSlow ? (
        <Refusal failure={failure} isSlow={isSlow} />
      ) : (
        answer && asked && <Verdict {...answer} by={asked.by} />
      )}
    </section>
  );
}

/** A card shows its own malformed pattern. It cannot know of one whose strings can be told and whose matches cannot. */
function Refusal({ failure, isSlow }: { failure?: Failure; isSlow: boolean }): JSX.Element {
  if (failure?.input === undefined || failure.kind === "syntax") {
    return <Trouble failure={failure} isSlow={isSlow} sides={SIDES} />;
  }
  return (
    <Trouble failure={{ ...failure, message: `in ${SIDES[failure.input]}, ${failure.message}` }} isSlow={isSlow} />
  );
}

function Verdict({ difference, remarks, by }: MatchVerdict & { by: By }): JSX.Element {
  return (
    <div class="by-matches">
      <h2 class={difference ? "rejected" : "accepted"}>
        {difference ? "Not equivalent" : "Equivalent"} by {by}
      </h2>{" "}
      {difference ? <Contrasts {...difference} /> : <p>{MEANINGS[by]}</p>}
      {remarks.map((remark) => (
        <p key={remark} class="remark">
          {remark.charAt(0).toUpperCase() + remark.slice(1)}.
        </p>
      ))}
    </div>
  );
}

/** Each group has a line of its own, since groups nest, and those in a lookaround overlap or lie outside the match. */
function Contrasts({ witness, rows, leftOut }: Difference): JSX.Element {
  const text = witness.symbols.join("");
  return (
    <>
      <p class="witness">
        They differ on <Quoted witness={witness} />
      </p>
      <table class="contrasts">
        <thead>
          <tr>
            <td />
            <th scope="col">A</th>
            <th scope="col">B</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ subject, isGroup, differs, cells }, index) => (
            <tr key={index} class={differs ? "differs" : undefined}>
              <th scope="row" class={isGroup ? "group" : undefined}>
                <span role="img" aria-label={differs ? "differs:" : "alike:"}>
                  {differs ? "≠" : "="}
                </span>{" "}
                {subject}
              </th>
              {cells.map(({ words, span }, side) => (
                <td key={side}>
                  {span && <Marked text={text} span={span} />} <span class="words">{words}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {leftOut > 0 && (
        <p class="hint">
          These are {rows.length} of {rows.length + leftOut} rows, around the first that differs.
        </p>
      )}
    </>
  );
}
