import type { JSX } from "preact";
import * as v from "valibot";
import type { Comparison, Remedy, Witness } from "../engine/protocol";
import { useReply } from "../engine/useReply";
import { type Offer, Remarks } from "../inputs/Remarks";
import { By, type Session, type Source } from "../state/schema";
import { session, update } from "../state/store";
import { Quoted } from "../widgets/Quoted";
import { Trouble } from "../widgets/Trouble";
import { Venn } from "./Venn";
import { Worked } from "./Worked";

const MEANINGS: Record<Comparison["relation"], string> = {
  equal: "A and B have exactly the same words.",
  subset: "A is a subset: B has every word of A, and more.",
  superset: "A is a superset: it has every word of B, and more.",
  overlapping: "They are overlapping: they share words, and each has its own.",
  disjoint: "They are disjoint: they share no word.",
};

/** How two languages are related, and why. */
export function ByStrings({ a, b }: { a: Source; b: Source }): JSX.Element {
  const { showsWhy, whyPlace } = session.value;
  const { answer, failure, isSlow, isFresh, asked } = useReply({ op: "compare", a, b });
  // The note and the steps follow the verdict, which thus never waits for them.
  const note = useReply(answer?.relation === "equal" && asked ? { ...asked, op: "unseen" } : null);
  const why = useReply(showsWhy && asked ? { ...asked, op: "justify" } : null);
  // Old steps keep their room, so that the page does not jump, but are never seen under a new verdict.
  const isOld = isSlow || !why.isFresh;
  return (
    <>
      <section id="verdict" class="card" aria-live="polite" aria-busy={!isFresh && !failure}>
        {failure || isSlow ? (
          <Trouble failure={failure} isSlow={isSlow} sides={["A", "B"]} />
        ) : (
          answer && (
            <>
              <Verdict {...answer} />
              {note.answer && note.isFresh && <Remarks warnings={[note.answer]} offer={offer} onChange={update} />}
            </>
          )
        )}
      </section>
      {answer && !failure && (
        <details class="why" open={showsWhy} onToggle={(event) => update({ showsWhy: event.currentTarget.open })}>
          <summary>Why</summary>
          {(why.failure && why.isSettled) || why.isSlow ? (
            <Trouble {...why} />
          ) : (
            why.answer && (
              <div style={{ visibility: isOld ? "hidden" : "visible" }}>
                <Worked markup={why.answer} place={whyPlace} onMove={(place) => update({ whyPlace: place })} />
              </div>
            )
          )}
        </details>
      )}
    </>
  );
}

function offer(remedy: Remedy): Offer<Session> | undefined {
  const by = "set" in remedy && remedy.set["by"];
  return v.is(By, by) ? { name: `the comparison by ${by}`, change: { by } } : undefined;
}

function Verdict({ relation, onlyA, onlyB, both }: Comparison): JSX.Element {
  const isEqual = relation === "equal";
  return (
    <div class="verdict-body" data-relation={relation}>
      <Venn relation={relation} />
      <div>
        <h2 class={isEqual ? "accepted" : "rejected"}>{isEqual ? "Equivalent" : "Not equivalent"}</h2>{" "}
        <p>{MEANINGS[relation]}</p>
      </div>
      <dl>
        <Example where="Only in A" witness={onlyA} />
        <Example where="Only in B" witness={onlyB} />
        <Example where="In both" witness={both} />
      </dl>
    </div>
  );
}

function Example({ where, witness }: { where: string; witness: Witness | null }): JSX.Element | null {
  return (
    witness && (
      <>
        {" "}
        <dt>{where}</dt>{" "}
        <dd>
          <Quoted witness={witness} />
        </dd>
      </>
    )
  );
}
