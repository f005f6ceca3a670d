// Keeps the session: for this tab, which a reload finds again; for the next visit; and in the address.
import { batch, effect } from "@preact/signals";
import * as v from "valibot";
import { fromLink, parseSession, toLink } from "./link";
import { Drawing, FIRST_SESSION, Session } from "./schema";
import { complain, edit, history, session, tell } from "./store";

const KEY = "rijk-playground";

/** Browsers refuse to change the address many times a second. */
const DELAY_MS = 300;

const Tab = v.object({
  /** The address that the tab had. With another one, the user has followed a link. */
  hash: v.string(),
  session: Session,
  history: v.object({ past: v.array(Drawing), future: v.array(Drawing) }),
});

/** Finds the session to open with, and from then on keeps every change. */
export function restore(): void {
  const tab = readTab();
  session.value = tab?.session ?? parseSession(() => JSON.parse(localStorage.getItem(KEY) ?? "")) ?? FIRST_SESSION;
  if (tab) history.value = tab.history;
  if (location.hash !== tab?.hash) follow();
  addEventListener("hashchange", follow);
  addEventListener("pagehide", store);
  effect(() => {
    const now = session.value;
    const timer = setTimeout(() => keep(toLink(now)), DELAY_MS);
    return () => clearTimeout(timer);
  });
}

function readTab(): v.InferOutput<typeof Tab> | undefined {
  try {
    return v.parse(Tab, JSON.parse(sessionStorage.getItem(KEY) ?? ""));
  } catch {
    return undefined;
  }
}

/** The address that the session last had. The present one may be a link that is about to be followed. */
let knownHash = location.hash;

function follow(): void {
  knownHash = location.hash;
  if (location.hash.length <= 1) return;
  const linked = fromLink(location.hash);
  if (!linked) return complain("This link is damaged or cut short, so it was not opened.");
  const { drawing } = session.value;
  batch(() => {
    session.value = { ...linked, drawing };
    edit(linked.drawing);
  });
  const isLost = drawing.states.length > 0 && JSON.stringify(drawing) !== JSON.stringify(linked.drawing);
  if (isLost) tell("The link has replaced your drawing. Undo, in Draw, brings it back.");
}

function keep(link: string | undefined): void {
  window.history.replaceState(null, "", location.href.replace(/#.*/s, "") + (link ?? ""));
  knownHash = location.hash;
  if (!store() && link === undefined) complain("This is too large to be kept, so a reload would lose it.");
}

/** Tells whether the browser had room, and allows it. */
function store(): boolean {
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify({ hash: knownHash, session: session.value, history: history.value }));
    localStorage.setItem(KEY, JSON.stringify(session.value));
    return true;
  } catch {
    return false;
  }
}
