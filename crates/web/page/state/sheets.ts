// Keeps each sheet under a key of its own, and writes only the one that has been edited.
import { batch, effect, signal, untracked } from "@preact/signals";
import * as v from "valibot";
import { dismiss, reframe } from "./canvas";
import { type Work, isDrawn, partOf } from "./parts";
import { type Drawing, isSame } from "./schema";
import { FREE, Sheet, blankSheet, idOf, replaced, withAside } from "./sheet";
import { fetchText, keysOf, parsed, put, putText } from "./shelf";
import { aside, history, session, update } from "./store";

const PREFIX = "rijk-sheet-";
const Stored = v.object({ version: v.literal(2), ...Sheet.entries });

/** A sheet's history may take this much of the store. */
const MOST_HISTORY_CHARACTERS = 50_000;

/** The sheets that the shared store has had no room for. The tab's own store may have them. */
export const unsaved = signal(new Map<string, Sheet>());

/** For each sheet, the shared store's text when this tab last looked. With another one, another tab has written. */
const seen = new Map<string, string | null>();

/** Counts the times that another tab has written. */
export const othersWrites = signal(0);

/** The sheet in view, as it was last read or written. */
let settled = blankSheet();

const current = (): Sheet => ({ work: partOf("draw", session.value), history: history.value, aside: aside.value });

function decode(text: string | null): Sheet | undefined {
  const stored = parsed(Stored, text);
  return stored && { work: partOf("draw", stored.work), history: stored.history, aside: stored.aside };
}

const ownCopy = (id: string): Sheet | undefined =>
  unsaved.peek().get(id) ?? decode(fetchText("sessionStorage", PREFIX + id));

export function load(id: string): Sheet | undefined {
  const own = ownCopy(id);
  if (own) return own;
  seen.set(id, fetchText("localStorage", PREFIX + id));
  return decode(seen.get(id) ?? null);
}

/** Gives the sheet as it is kept, which has what another tab has done meanwhile. */
export function save(own: Sheet): Sheet {
  const id = idOf(own.work);
  const key = PREFIX + id;
  const shared = fetchText("localStorage", key);
  const other = shared === seen.get(id) ? undefined : decode(shared);
  const sheet = other ? withAside(own, ...other.aside, other.work) : own;
  const { past, future } = sheet.history;
  const stored = { version: 2, ...sheet, history: { past: latest(past), future: latest(future) } };
  const attempt = (): boolean => put("localStorage", key, stored) === "all";
  const isSaved = attempt() || (makeRoom(key) && attempt());
  seen.set(id, fetchText("localStorage", key));
  putText("sessionStorage", key, null);
  if (!isSaved) put("sessionStorage", key, stored);
  const others = [...unsaved.peek()].filter(([name]) => name !== id);
  unsaved.value = new Map(isSaved ? others : [...others, [id, sheet]]);
  return sheet;
}

function latest(drawings: Drawing[]): Drawing[] {
  let room = MOST_HISTORY_CHARACTERS;
  return drawings.slice(drawings.findLastIndex((drawing) => (room -= JSON.stringify(drawing).length) < 0) + 1);
}

/** An answer is worth more than the other sheets' histories. Tells whether there were any. */
function makeRoom(needy: string): boolean {
  const shrunk = keysOf("localStorage").filter((key) => {
    const sheet = key.startsWith(PREFIX) && key !== needy && decode(fetchText("localStorage", key));
    if (!sheet || sheet.history.past.length + sheet.history.future.length === 0) return false;
    return putText("localStorage", key, JSON.stringify({ version: 2, ...sheet, history: blankSheet().history }));
  });
  return shrunk.length > 0;
}

function show(sheet: Sheet): void {
  settled = sheet;
  batch(() => {
    update(sheet.work);
    history.value = sheet.history;
    aside.value = sheet.aside;
  });
}

/** Puts a sheet in view that has just been loaded or saved. */
export function turnTo(sheet: Sheet): void {
  batch(() => {
    show(sheet);
    dismiss();
    reframe();
  });
}

export function openSheet(id: string): void {
  turnTo(load(id) ?? load(FREE) ?? blankSheet());
}

/** Puts work on its own sheet, and that sheet in view. */
export function openWork(work: Work): void {
  turnTo(save(replaced(load(idOf(work)) ?? blankSheet(work), work)));
}

/** The exercises that have been begun in this browser. */
export function exercises(): Work[] {
  const keys = [...keysOf("localStorage"), ...keysOf("sessionStorage")].filter((key) => key.startsWith(PREFIX));
  const ids = new Set([...keys.map((key) => key.slice(PREFIX.length)), ...unsaved.peek().keys()]);
  const works = [...ids].flatMap((id) =>
    id === FREE ? [] : ((ownCopy(id) ?? decode(fetchText("localStorage", PREFIX + id)))?.work ?? []),
  );
  return works.filter(isDrawn).toSorted((a, b) => a.task.localeCompare(b.task, undefined, { numeric: true }));
}

/** From now on each edit is saved at once, and those of other tabs come into view. */
export function keepSheets(): void {
  effect(() => {
    const sheet = current();
    if (isSame(sheet, settled)) return;
    untracked(() => {
      settled = save(sheet);
      aside.value = settled.aside;
    });
  });
  const catchUp = (): void => {
    othersWrites.value += 1;
    const id = idOf(settled.work);
    const sheet = fetchText("localStorage", PREFIX + id) === seen.get(id) ? undefined : load(id);
    if (sheet && !isSame(sheet, settled)) turnTo(sheet);
  };
  addEventListener("storage", catchUp);
  addEventListener("pageshow", catchUp);
}
