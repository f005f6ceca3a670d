// Keeps the session: for this tab, which a reload finds again; for the next visit; and in the address.
import { batch, effect } from "@preact/signals";
import * as v from "valibot";
import { dismiss, reframe } from "./canvas";
import { addressOf, fromLink, toLink } from "./link";
import { BLANK, Drawing, FIRST_SESSION, Session, isSame } from "./schema";
import { complain, edit, history, session, tell } from "./store";

const KEY = "rijk-playground";

/** Browsers refuse to change the address many times a second. */
const DELAY_MS = 300;

const Kept = v.object({
  /** The address that the tab had. With another one, the user has followed a link. */
  hash: v.string(),
  session: Session,
  history: v.object({ past: v.array(Drawing), future: v.array(Drawing) }),
  answers: v.optional(v.array(v.tuple([v.string(), Drawing])), []),
});

type Store = "sessionStorage" | "localStorage";

/** The address that the session last had. The present one may be a link that is about to be followed. */
let knownHash = location.hash;

/** The drawing that this tab had when it last read or wrote what all tabs share. */
let sharedDrawing = BLANK;

/** What was drawn for the exercises that have been left, the latest last. */
let answers = new Map<string, Drawing>();
const MOST_ANSWERS = 30;

const exerciseOf = ({ task, target }: Session): string => JSON.stringify([task, target]);

/** Finds the session to open with, and from then on keeps every change. */
export function restore(): void {
  const tab = read("sessionStorage");
  const kept = tab ?? read("localStorage");
  session.value = kept?.session ?? FIRST_SESSION;
  if (kept) history.value = kept.history;
  answers = new Map(kept?.answers);
  sharedDrawing = session.value.drawing;
  if (location.hash !== tab?.hash) follow();
  addEventListener("hashchange", follow);
  addEventListener("pagehide", store);
  effect(() => {
    const now = session.value;
    const timer = setTimeout(() => keep(toLink(now)), DELAY_MS);
    return () => clearTimeout(timer);
  });
}

function read(from: Store): v.InferOutput<typeof Kept> | undefined {
  try {
    return v.parse(Kept, JSON.parse(window[from].getItem(KEY) ?? ""));
  } catch {
    return undefined;
  }
}

function follow(): void {
  knownHash = location.hash;
  if (location.hash.length <= 1) return;
  const own = session.value;
  const linked = fromLink(location.hash, own);
  if (!linked) return complain("This link is damaged or cut short, so it was not opened.");
  const isNewExercise = exerciseOf(linked) !== exerciseOf(own);
  if (isNewExercise && own.drawing.states.length > 0) answers.set(exerciseOf(own), own.drawing);
  // A link with no drawing brings back the answer to its exercise, or else a blank page for a new one.
  const answer =
    isNewExercise && linked.view === "draw" ? (answers.get(exerciseOf(linked)) ?? linked.drawing) : own.drawing;
  const drawing = linked.drawing.states.length > 0 ? linked.drawing : answer;
  batch(() => {
    session.value = { ...linked, drawing: own.drawing };
    edit(drawing);
    dismiss();
    reframe();
  });
  if (own.drawing.states.length > 0 && !isSame(own.drawing, drawing)) {
    tell("The link has replaced your drawing. Undo, in Draw, brings it back.");
  }
}

function keep(link: string | undefined): void {
  window.history.replaceState(null, "", addressOf(link ?? ""));
  knownHash = location.hash;
  if (!store() && link === undefined) complain("This is too large to be kept, so a reload would lose it.");
}

/** Tells whether the browser had room, and allows it. */
function store(): boolean {
  const own = {
    hash: knownHash,
    session: session.value,
    history: history.value,
    answers: [...answers].slice(-MOST_ANSWERS),
  };
  const { drawing } = own.session;
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(own));
    const shared = read("localStorage")?.session.drawing ?? BLANK;
    // What another tab has drawn since then stays, or at least stays within reach of Undo.
    if (!isSame(shared, sharedDrawing) && !isSame(shared, drawing) && shared.states.length > 0) {
      if (isSame(drawing, sharedDrawing)) return true;
      own.history = history.value = { ...own.history, past: own.history.past.toSpliced(-1, 0, shared) };
    }
    localStorage.setItem(KEY, JSON.stringify(own));
    sharedDrawing = drawing;
    return true;
  } catch {
    return false;
  }
}
