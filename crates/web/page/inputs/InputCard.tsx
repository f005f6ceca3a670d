import type { JSX } from "preact";
import { useReply } from "../engine/useReply";
import { editInDraw, pick } from "../files/open";
import type { Slot, SlotName } from "../state/schema";
import { session, sourceOf, update, updateSlot } from "../state/store";
import { FileFields } from "./FileFields";
import { PatternFields } from "./PatternFields";

const KINDS: Record<Slot["uses"], string> = { pattern: "Pattern", file: "File", drawing: "Drawing" };

/** One input: a pattern, a file or the drawing. */
export function InputCard({ name, title }: { name: SlotName; title: string }): JSX.Element {
  const { uses, pattern, file } = session.value[name];
  // The drawing is not checked against itself.
  const kinds = (Object.keys(KINDS) as Slot["uses"][]).filter((kind) => name !== "target" || kind !== "drawing");
  const choose = (kind: Slot["uses"]): void =>
    kind === "file" && !file ? pick(name) : updateSlot(name, { uses: kind });
  return (
    <section class="card input" data-slot={name} aria-label={title}>
      <div class="row">
        <h2>{title}</h2>
        <div class="segments" role="group" aria-label={`What ${title} is`}>
          {kinds.map((kind) => (
            <button key={kind} aria-pressed={kind === uses} onClick={() => choose(kind)}>
              {KINDS[kind]}
            </button>
          ))}
        </div>
      </div>
      {uses === "drawing" ? (
        <DrawingSummary name={name} />
      ) : uses === "file" && file ? (
        <FileFields file={file} onChange={(changed) => updateSlot(name, { file: changed })}>
          <button onClick={() => pick(name)}>Open another…</button>
          <button onClick={() => editInDraw(file)}>Edit in Draw</button>
        </FileFields>
      ) : (
        <PatternFields title={title} pattern={pattern} onChange={(changed) => updateSlot(name, { pattern: changed })} />
      )}
    </section>
  );
}

function DrawingSummary({ name }: { name: SlotName }): JSX.Element {
  const { answer, failure } = useReply({ op: "inspect", source: sourceOf(name) });
  return (
    <div class="row">
      <p class={failure ? "remark error" : "summary"}>{failure?.message ?? answer?.summary}</p>
      <button onClick={() => update({ view: "draw" })}>Go to Draw</button>
    </div>
  );
}
