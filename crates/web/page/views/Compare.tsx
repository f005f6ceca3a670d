import type { JSX } from "preact";
import type { Comparison, Witness } from "../engine/protocol";
import { useReply } from "../engine/useReply";
import { InputCard } from "../inputs/InputCard";
import { session, sourceOf, update } from "../state/store";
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

export function Compare(): JSX.Element {
  const { showsWhy, whyPlace } = session.value;
  const [a, b] = [sourceOf("a"), sourceOf("b")];
  const { answer, failure, isSlow, isFresh, asked } = useReply({ op: "compare", a, b });
  // The steps follow the verdict, which thus never waits for a picture.
  const why = useReply(showsWhy && asked ? { ...asked, op: "justify" } : null);
  return (
    <>
      <div class="pair">
        <InputCard name="a" title="A" />
        <InputCard name="b" title="B" />
      </div>
      <section id="verdict" class="card" aria-live="polite" aria-busy={!isFresh && !failure}>
        {failure || isSlow ? (
          <Trouble failure={failure} isSlow={isSlow} sides={["A", "B"]} />
        ) : (
          answer && <Verdict {...answer} />
        )}
      </section>
      {answer && !failure && (
        <details class="why" open={showsWhy} onToggle={(event) => update({ showsWhy: event.currentTarget.open })}>
          <summary>Why</summary>
          {why.failure || why.isSlow ? (
            <Trouble {...why} />
          ) : (
            why.answer && (
              <Worked markup={why.answer} place={whyPlace} onMove={(place) => update({ whyPlace: place })} />
            )
          )}
        </details>
      )}
    </>
  );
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
          <code>{witness.shown}</code>
          {gloss(witness)}
        </dd>
      </>
    )
  );
}

/** Says what the eye cannot tell: that a word is empty, or which of many lookalikes it has. */
function gloss({ symbols }: Witness): string {
  const MOST_NAMED = 4;
  if (symbols.length === 0) return " the empty word";
  const rare = [...new Set(symbols)].filter((symbol) => /^\P{ASCII}$/u.test(symbol)).slice(0, MOST_NAMED);
  const codes = rare.map((symbol) => `U+${symbol.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`);
  return codes.length > 0 ? ` with ${codes.join(", ")}` : "";
}
