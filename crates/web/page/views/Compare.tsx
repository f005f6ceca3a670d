import type { JSX } from "preact";
import { Criteria } from "../inputs/Criteria";
import { InputCard } from "../inputs/InputCard";
import { session, sourceOf } from "../state/store";
import { ByMatches } from "./ByMatches";
import { ByStrings } from "./ByStrings";

export function Compare(): JSX.Element {
  const { by } = session.value;
  const [a, b] = [sourceOf("a"), sourceOf("b")];
  return (
    <>
      <div class="pair">
        <InputCard name="a" title="A" />
        <InputCard name="b" title="B" />
      </div>
      <Criteria />
      {by ? <ByMatches a={a} b={b} by={by} /> : <ByStrings a={a} b={b} />}
    </>
  );
}
