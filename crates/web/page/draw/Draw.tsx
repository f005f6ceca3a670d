import { readWord, runWord, standing } from "#viewer/run.js";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useReply } from "../engine/useReply";
import { drawFile } from "../files/open";
import { FileFields } from "../inputs/FileFields";
import { hasTarget } from "../state/parts";
import { drawingSource, session, sourceOf, update, updateSlot } from "../state/store";
import { Trouble } from "../widgets/Trouble";
import { Canvas } from "./Canvas";
import { Exercise, SetAside } from "./Exercise";
import { Hint } from "./Hint";
import { Judgement, firstMistake } from "./Judgement";
import { onKey, releaseButton } from "./keys";
import { Table } from "./Table";
import { Tape } from "./Tape";
import { Target } from "./Target";
import { SelectionBar, Toolbar } from "./Toolbar";

export function Draw(): JSX.Element {
  const { drawing, opened, word, wantsDfa } = session.value;
  const source = drawingSource(drawing);
  const target = sourceOf("target");
  const isDrawn = drawing.states.length > 0;
  const facts = useReply(isDrawn ? { op: "inspect", source } : null);
  // Beside a file that could not be opened, a verdict on the old drawing would pass for one on that file.
  const isStale = Boolean(useReply(opened && { op: "inspect", source: opened }).failure);
  const check = useReply(
    isDrawn && hasTarget(session.value) && !isStale ? { op: "compare", a: source, b: target } : null,
  );
  const mistake = check.answer && !check.failure ? firstMistake(check.answer) : undefined;
  const reply = useReply(isDrawn ? { op: "runnable", source } : null);
  const automaton = reply.failure ? undefined : reply.answer;
  const symbols = automaton && word !== null ? readWord(word, [automaton]) : mistake?.symbols;
  const run = automaton && symbols && runWord(automaton, symbols);

  // A new word is shown at its end, or where it gets stuck.
  const [progress, setProgress] = useState({ of: "", read: 0 });
  const of = JSON.stringify(symbols);
  const read = Math.min(progress.of === of ? progress.read : Infinity, (run?.steps.length ?? 1) - 1);
  const now = automaton && run && standing(automaton, run, read);

  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  return (
    <div class="draw" onClick={releaseButton}>
      <Exercise />
      <SetAside />
      <div class="board">
        <Toolbar />
        {opened && (
          <section class="card">
            <FileFields file={opened} onChange={(file) => void drawFile(file)}>
              <button onClick={() => update({ opened: null })}>Dismiss</button>
            </FileFields>
          </section>
        )}
        <Canvas step={now?.step} />
        <SelectionBar />
      </div>
      <aside>
        <Target />
        <section class="card check" aria-label="Check">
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
          <Tape symbols={symbols} read={read} now={now} onSeek={(to) => setProgress({ of, read: to })} />
          {facts.answer && !facts.failure && (
            <div class="row">
              <p class="summary">{facts.answer.summary}</p>
              <button onClick={convert}>Convert</button>
            </div>
          )}
        </section>
        <Table step={now?.step} />
        {mistake && <Hint drawing={source} target={target} />}
      </aside>
    </div>
  );
}

function convert(): void {
  updateSlot("input", { uses: "drawing" });
  update({ view: "convert" });
}
