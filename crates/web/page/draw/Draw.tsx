import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Comparison, Witness } from "../engine/protocol";
import { useReply } from "../engine/useReply";
import { drawFile } from "../files/open";
import { FileFields } from "../inputs/FileFields";
import { drawingSource, session, sourceOf, update, updateSlot } from "../state/store";
import { Trouble } from "../widgets/Trouble";
import { Canvas } from "./Canvas";
import { onKey } from "./keys";
import { Table } from "./Table";
import { Tape } from "./Tape";
import { Target } from "./Target";
import { SelectionBar, Toolbar } from "./Toolbar";

export function Draw(): JSX.Element {
  const { drawing, opened, word, task, wantsDfa } = session.value;
  const source = drawingSource(drawing);
  const target = sourceOf("target");
  const isDrawn = drawing.states.length > 0;
  const hasTarget = target.kind !== "pattern" || target.text !== "";
  const facts = useReply(isDrawn ? { op: "inspect", source } : null);
  // Beside a file that could not be opened, a verdict on the old drawing would pass for one on that file.
  const isStale = Boolean(useReply(opened && { op: "inspect", source: opened }).failure);
  const check = useReply(isDrawn && hasTarget && !isStale ? { op: "compare", a: source, b: target } : null);
  const mistake = check.answer && !check.failure ? firstMistake(check.answer) : undefined;
  const wanted = word ?? mistake?.symbols;
  const reply = useReply(isDrawn && wanted !== undefined ? { op: "run", source, word: wanted } : null);
  const run = reply.failure ? undefined : reply.answer;

  // A new word is shown at its end, or where it gets stuck.
  const [progress, setProgress] = useState({ of: "", read: 0 });
  const of = JSON.stringify(run?.symbols);
  const last = Math.max(0, run?.steps.findLastIndex(({ states }) => states.length > 0) ?? 0);
  const read = progress.of === of ? Math.min(progress.read, last) : last;
  const step = run?.steps[read];

  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  return (
    <div class="draw">
      {task && <p class="task">{task}</p>}
      <div class="board">
        <Toolbar />
        {opened && (
          <section class="card">
            <FileFields file={opened} onChange={(file) => void drawFile(file)}>
              <button onClick={() => update({ opened: null })}>Dismiss</button>
            </FileFields>
          </section>
        )}
        <Canvas step={step} />
        <SelectionBar />
      </div>
      <aside>
        <Target />
        <section class="card" aria-label="Check">
          <div id="check" aria-live="polite">
            {isStale ? (
              <p class="remark error">The file was not opened, so it is not checked.</p>
            ) : facts.failure ? (
              <p class="remark error">{facts.failure.message}</p>
            ) : check.failure || check.isSlow ? (
              <Trouble {...check} sides={["the drawing", "what it is checked against"]} />
            ) : (
              check.answer && <Judgement comparison={check.answer} choice={wantsDfa ? facts.answer?.choice : null} />
            )}
          </div>
          <Tape run={run} read={read} isAtEnd={read === last} onSeek={(to) => setProgress({ of, read: to })} />
          {facts.answer && !facts.failure && (
            <div class="row">
              <p class="summary">{facts.answer.summary}</p>
              <button onClick={convert}>Convert</button>
            </div>
          )}
        </section>
        <Table step={step} />
      </aside>
    </div>
  );
}

function convert(): void {
  updateSlot("input", { uses: "drawing" });
  update({ view: "convert" });
}

/** The shortest word that only one side has. */
function firstMistake({ onlyA, onlyB }: Comparison): Witness | undefined {
  return (onlyA && onlyB && onlyB.symbols.length < onlyA.symbols.length ? onlyB : (onlyA ?? onlyB)) ?? undefined;
}

/** `choice` is why the drawing is no DFA, if it has to be one. */
function Judgement({ comparison, choice }: { comparison: Comparison; choice?: string | null }): JSX.Element {
  const mistake = firstMistake(comparison);
  if (!mistake && choice) {
    return (
      <p class="judgement">
        <strong class="rejected">Not yet.</strong> The drawing accepts the right words, but it is no DFA: {choice}.
      </p>
    );
  }
  if (!mistake) {
    return (
      <p class="judgement">
        <strong class="accepted">Correct.</strong> The drawing accepts exactly the right words.
      </p>
    );
  }
  const [does, should] = mistake === comparison.onlyA ? ["accepts", "rejected"] : ["rejects", "accepted"];
  return (
    <p class="judgement">
      <strong class="rejected">Not yet.</strong> The drawing {does}{" "}
      {mistake.symbols.length > 0 ? <code>{mistake.shown}</code> : "the empty word"}, which should be {should}.
      {mistake.symbols.length > 0 && " No shorter word goes wrong."}
    </p>
  );
}
