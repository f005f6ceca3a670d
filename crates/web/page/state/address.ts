// Keeps the address and the session in step. Each view and each sheet has an entry in the browser's history.
import { batch, effect } from "@preact/signals";
import * as v from "valibot";
import { receive, receiveInputs } from "./arrival";
import { addressOf, fromLink, toLink } from "./link";
import { Session } from "./schema";
import { idOf } from "./sheet";
import { openSheet } from "./sheets";
import { complain, session, update } from "./store";

/** Browsers refuse to change the address many times a second. */
const DELAY_MS = 300;

/** What marks an entry as the page's own. The address of such a one may lag, and so is not followed. */
const Entry = v.object({
  view: Session.entries.view,
  sheet: v.string(),
  /** Differs after each link that is followed. */
  visit: v.number(),
});
type Entry = v.InferOutput<typeof Entry>;

/** The entry that the session belongs to. */
let here: Entry | undefined;

const marked = (): Entry | undefined => (v.is(Entry, history.state) ? history.state : undefined);
const entryOf = (now: Session, visit: number): Entry => ({ view: now.view, sheet: idOf(now), visit });

/** `isResumed` says whether the session is the one that this tab had before a reload. */
export function keepAddress(isResumed: boolean): void {
  if (!isResumed) history.replaceState(null, "");
  here = marked() && entryOf(session.peek(), marked()?.visit ?? 0);
  arrive();
  addEventListener("popstate", arrive);
  addEventListener("hashchange", arrive);
  effect(() => {
    const now = session.value;
    const entry = entryOf(now, here?.visit ?? 0);
    if (entry.view !== here?.view || entry.sheet !== here.sheet) history.pushState((here = entry), "", address(now));
    // An entry without a mark is a link that is about to be followed.
    const timer = setTimeout(() => marked() && history.replaceState(here, "", address(now)), DELAY_MS);
    return () => clearTimeout(timer);
  });
}

const address = (now: Session): string => addressOf(toLink(now) ?? "");

/** Follows a link, or goes back or forth to an entry of the page's own. */
function arrive(): void {
  const entry = marked();
  const linked = entry?.visit === here?.visit && entry ? undefined : fromLink(location.hash);
  batch(() => {
    if (entry) {
      // Going back is no undo, so it leaves all drawings as they are.
      if (linked) receiveInputs(linked);
      if (entry.sheet !== idOf(session.peek())) openSheet(entry.sheet);
      update({ view: entry.view });
    } else if (linked) {
      receive(linked);
    } else if (location.hash.length > 1) {
      complain("This link is damaged or cut short, so it was not opened.");
    }
    here = entryOf(session.peek(), entry?.visit ?? Math.random());
    history.replaceState(here, "");
  });
}
