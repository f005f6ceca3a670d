// The parts of a session. Each is kept by itself, and a link changes only those that it has.
import * as v from "valibot";
import { BLANK, FIRST_SESSION, Session, type Slot, isSame } from "./schema";

export const PARTS = {
  compare: v.pick(Session, ["a", "b", "showsWhy", "whyPlace", "by"]),
  convert: v.pick(Session, ["input", "place", "outputSyntax", "keep", "methods"]),
  draw: v.pick(Session, ["drawing", "opened", "word", "task", "target", "hidesTarget", "wantsDfa", "isExercise"]),
};

export type Part<View extends Session["view"]> = v.InferOutput<(typeof PARTS)[View]>;

/** A drawing, with what it is checked against. */
export type Work = Part<"draw">;

/** It has each of its fields, so that it replaces all of another. */
export function partOf<View extends Session["view"]>(view: View, session: Partial<Session>): Part<View> {
  const keys = Object.keys(PARTS[view].entries) as (keyof Session)[];
  return Object.fromEntries(keys.map((key) => [key, session[key]])) as Part<View>;
}

export const isUntouched = (view: Session["view"], session: Partial<Session>): boolean =>
  isSame(partOf(view, session), partOf(view, FIRST_SESSION));

export const NO_WORK = partOf("draw", FIRST_SESSION);

export const hasTarget = ({ target }: Work): boolean => target.uses === "file" || target.pattern.text !== "";
export const isDrawn = ({ drawing }: Work): boolean => !isSame(drawing, BLANK);

/** What a view shows, and so all that its link may have. */
export function inView(session: Session): Session {
  const { view } = session;
  const shown = { ...FIRST_SESSION, ...partOf(view, session), view, opened: null };
  for (const name of ["a", "b", "input", "target"] as const) {
    shown[name] = inUse(shown[name], FIRST_SESSION[name]);
    if (shown[name].uses === "drawing") shown.drawing = session.drawing;
  }
  return shown;
}

function inUse({ uses, pattern, file }: Slot, first: Slot): Slot {
  return { uses, pattern: uses === "pattern" ? pattern : first.pattern, file: uses === "file" ? file : null };
}
