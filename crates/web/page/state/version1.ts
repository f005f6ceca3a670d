// Takes over what the first version has stored: one record for the whole page, in each of the two stores.
import * as v from "valibot";
import { looksLikeExercise } from "./arrival";
import { NO_WORK, type Work, hasTarget, partOf } from "./parts";
import { Drawing, Session } from "./schema";
import { Sheet, blankSheet, idOf, replaced } from "./sheet";
import { load, save, unsaved } from "./sheets";
import { type Shelf, fetchText, parsed, putText } from "./shelf";

const KEY = "rijk-playground";

const Kept = v.object({
  session: Session,
  history: Sheet.entries.history,
  /** The drawings that were left for another exercise, each after its task and its target in JSON. */
  answers: v.optional(v.array(v.tuple([v.string(), Drawing])), []),
});
const Exercise = v.tuple([v.string(), Session.entries.target]);

/** Moves its drawings to their sheets, and gives its session. */
export function takeOver(shelf: Shelf): Session | undefined {
  const text = fetchText(shelf, KEY);
  const kept = parsed(Kept, text);
  if (!kept) return undefined;
  // The store may have no room for both forms.
  putText(shelf, KEY, null);
  for (const [exercise, drawing] of kept.answers) {
    const [task, target] = parsed(Exercise, exercise) ?? [NO_WORK.task, NO_WORK.target];
    // Whether the solution was hidden is not on record. The exercise's link says so again.
    const work = { ...NO_WORK, task, target, drawing };
    keep(hasTarget(work) ? { ...work, hidesTarget: true, isExercise: true } : work);
  }
  const own = partOf("draw", kept.session);
  const work: Work = {
    ...own,
    isExercise: (own.task !== "" || own.hidesTarget) && looksLikeExercise(own) ? true : undefined,
  };
  keep(work, kept.history);
  if (unsaved.value.size > 0) putText(shelf, KEY, text);
  return { ...kept.session, ...work };
}

function keep(work: Work, history?: Sheet["history"]): void {
  const sheet = replaced(load(idOf(work)) ?? blankSheet(work), work);
  save({ ...sheet, history: history ?? sheet.history });
}
