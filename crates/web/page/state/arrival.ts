// What a link does to the session. It changes only the parts that it has, and loses no drawing.
import { batch } from "@preact/signals";
import { NO_WORK, type Work, hasTarget, isDrawn, isUntouched, partOf } from "./parts";
import { type Session, isSame } from "./schema";
import { FREE, type Sheet, asksTheSame, blankSheet, idOf, replaced, withAside } from "./sheet";
import { load, save, turnTo } from "./sheets";
import { update } from "./store";

export function receive(linked: Session): void {
  batch(() => {
    receiveInputs(linked);
    if (linked.view === "draw" || !isUntouched("draw", linked)) turnTo(save(sheetFor(linked)));
  });
}

/** The part of a link that is not for Draw. */
export function receiveInputs(linked: Session): void {
  update({ view: linked.view });
  for (const view of ["compare", "convert"] as const) {
    if (view === linked.view || !isUntouched(view, linked)) update(partOf(view, linked));
  }
}

/** Whether work that does not say so is an exercise, as in a link that is copied from the address. */
export function looksLikeExercise(work: Work): boolean {
  return hasTarget(work) && (work.task !== "" || work.hidesTarget || !isDrawn(work));
}

function sheetFor(linked: Session): Sheet {
  const work = partOf("draw", linked);
  const free = load(FREE) ?? blankSheet();
  // Its author goes on editing it.
  const isOwn = asksTheSame(work, free.work);
  if (work.isExercise || (looksLikeExercise(work) && !isOwn)) return answerSheet({ ...work, isExercise: true });
  // A drawing that is an input of another view comes with no task, and so takes none away.
  const isOnlyDrawing = isSame({ ...work, drawing: NO_WORK.drawing }, NO_WORK);
  const rest = isOnlyDrawing && (linked.view !== "draw" || !isDrawn(work)) ? free.work : work;
  return replaced(free, { ...rest, drawing: isDrawn(work) ? work.drawing : free.work.drawing });
}

function answerSheet(work: Work): Sheet {
  const sheet = load(idOf(work)) ?? blankSheet(work);
  const isDraft = isDrawn(sheet.work) && sheet.history.past.some((drawing) => isSame(drawing, work.drawing));
  if (isDrawn(work) && !isDraft) return replaced(sheet, work);
  // The answer that has been reached stays in view.
  const { drawing, opened, word } = sheet.work;
  return withAside({ ...sheet, work: { ...work, drawing, opened, word } }, work);
}
