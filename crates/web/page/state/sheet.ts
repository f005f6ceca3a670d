// A sheet is the answer to one exercise, or the free drawing. Each has a history of its own.
//
// Only an edit may lose a drawing. One that a link or another tab displaces is set aside, until its user discards it.
import * as v from "valibot";
import { NO_WORK, PARTS, type Work, hasTarget, isDrawn } from "./parts";
import { Drawing, isSame } from "./schema";

export const FREE = "free";
export const MOST_UNDONE = 100;

export const Sheet = v.object({
  work: PARTS.draw,
  /** Both have the nearest drawing last. */
  history: v.object({ past: v.array(Drawing), future: v.array(Drawing) }),
  /** The latest is last. */
  aside: v.array(PARTS.draw),
});
export type Sheet = v.InferOutput<typeof Sheet>;

export const blankSheet = (work: Work = NO_WORK): Sheet => ({
  work: { ...work, drawing: NO_WORK.drawing },
  history: { past: [], future: [] },
  aside: [],
});

/** An exercise is known by its task and its solution. Stored answers are found by this, so it never changes. */
export function idOf(work: Work): string {
  return work.isExercise ? fingerprint(JSON.stringify(question(work))) : FREE;
}

function question({ task, target: { uses, pattern, file } }: Work): unknown[] {
  if (uses === "file" && file) return [task, file.bytes, file.format, file.asMeant, file.starts, file.finals];
  return [task, pattern.text, pattern.syntax, pattern.flags, pattern.search, pattern.literal, pattern.call ?? ""];
}

export const asksTheSame = (a: Work, b: Work): boolean => isSame(question(a), question(b));

/** 64 bits, of two hashes that multiply by different primes. */
function fingerprint(text: string): string {
  const hash = (prime: number): string => {
    let sum = text.length;
    for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ (sum >>> 15) ^ text.charCodeAt(at), prime);
    return (sum >>> 0).toString(36);
  };
  return `${hash(0x9e3779b1)}-${hash(0x85ebca6b)}`;
}

/** Whether `b` has all that a user has put into `a`. */
function covers(b: Work, a: Work): boolean {
  const hasDrawing = !isDrawn(a) || isSame(a.drawing, b.drawing);
  return hasDrawing && ((!hasTarget(a) && a.task === "") || asksTheSame(a, b));
}

export function withAside(sheet: Sheet, ...others: Work[]): Sheet {
  const add = (aside: Work[], work: Work): Work[] =>
    covers(sheet.work, work) ? aside : [...aside.filter((other) => !covers(work, other)), work];
  return { ...sheet, aside: [...sheet.aside, ...others].reduce(add, []) };
}

/** The sheet with other work on it. Undo brings the old drawing back too. */
export function replaced(sheet: Sheet, work: Work): Sheet {
  const { drawing } = sheet.work;
  const past = [...sheet.history.past, drawing].slice(-MOST_UNDONE);
  const history = isSame(drawing, work.drawing) || !isDrawn(sheet.work) ? sheet.history : { past, future: [] };
  return withAside({ ...sheet, work, history }, sheet.work);
}
