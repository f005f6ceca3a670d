// Finds the session to open with, and from then on keeps it: for this tab, for the next visit, and in the address.
import { effect, signal } from "@preact/signals";
import * as v from "valibot";
import { keepAddress } from "./address";
import { PARTS, partOf } from "./parts";
import { Session, isSame } from "./schema";
import { FREE, idOf } from "./sheet";
import { keepSheets, openSheet } from "./sheets";
import { fetchText, parsed, put, putText } from "./shelf";
import { complain, session, update } from "./store";
import { takeOver } from "./version1";

const Front = v.object({ view: Session.entries.view, sheet: v.string() });

/** What is kept besides the sheets, by key. A tab has its own of each, and the next visit gets the last that has changed. */
const RECORDS: Record<string, (now: Session) => unknown> = {
  "rijk-compare": (now) => partOf("compare", now),
  "rijk-convert": (now) => partOf("convert", now),
  "rijk-front": (now) => ({ view: now.view, sheet: idOf(now) }),
};

/** Whether the browser refuses to keep anything for the next visit. */
export const isBlocked = signal(false);

export function restore(): void {
  isBlocked.value = !putText("localStorage", "rijk-probe", "") || !putText("localStorage", "rijk-probe", null);
  const isResumed = fetchText("sessionStorage", "rijk-front") !== null;
  const read = <Schema extends v.GenericSchema>(key: string, schema: Schema): v.InferOutput<Schema> | undefined =>
    parsed(schema, fetchText("sessionStorage", key)) ?? parsed(schema, fetchText("localStorage", key));
  const front = read("rijk-front", Front);
  update({
    ...read("rijk-compare", PARTS.compare),
    ...read("rijk-convert", PARTS.convert),
    view: front?.view ?? "compare",
  });
  openSheet(front?.sheet ?? FREE);
  Object.entries(RECORDS).forEach(([key, record]) => keepRecord(key, record));
  for (const old of [takeOver("localStorage"), takeOver("sessionStorage")]) {
    if (!old) continue;
    update({ ...partOf("compare", old), ...partOf("convert", old), view: old.view });
    openSheet(idOf(old));
  }
  keepSheets();
  keepAddress(isResumed);
}

function keepRecord(key: string, record: (now: Session) => unknown): void {
  let last = record(session.peek());
  let wasWhole = true;
  put("sessionStorage", key, last);
  effect(() => {
    const now = record(session.value);
    if (isSame(now, last)) return;
    last = now;
    put("localStorage", key, now);
    const isWhole = put("sessionStorage", key, now) !== "no files";
    if (wasWhole && !isWhole) complain("This file is too large to be kept, so a reload would lose it.");
    wasWhole = isWhole;
  });
}
