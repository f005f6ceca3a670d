// The browser's two stores. Either may be full, or blocked.
import * as v from "valibot";

/** The first is this tab's own, and lasts through a reload. The second is shared by all tabs, and lasts. */
export type Shelf = "sessionStorage" | "localStorage";

export function fetchText(shelf: Shelf, key: string): string | null {
  try {
    return window[shelf].getItem(key);
  } catch {
    return null;
  }
}

/** `null` removes it. Tells whether the browser has room, and allows it. */
export function putText(shelf: Shelf, key: string, text: string | null): boolean {
  try {
    if (text === null) window[shelf].removeItem(key);
    else window[shelf].setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

export function keysOf(shelf: Shelf): string[] {
  try {
    return Object.keys(window[shelf]);
  } catch {
    return [];
  }
}

/** Gives nothing for a text that is missing or damaged. */
export function parsed<Schema extends v.GenericSchema>(
  schema: Schema,
  text: string | null,
): v.InferOutput<Schema> | undefined {
  try {
    return v.parse(schema, JSON.parse(text ?? ""));
  } catch {
    return undefined;
  }
}

/** No browser has room for a larger file. */
const MOST_FILE_BYTES = 5 << 20;

/** Puts a value, or else the same without its files. Tells how much of it is kept. */
export function put(shelf: Shelf, key: string, value: unknown): "all" | "no files" | "nothing" {
  let hasLostFile = false;
  const within = (most: number): string =>
    JSON.stringify(value, (_, part) => {
      const isTooLarge = part?.kind === "file" && part.bytes.length > most;
      hasLostFile ||= isTooLarge;
      return isTooLarge ? null : part;
    });
  if (!putText(shelf, key, within(MOST_FILE_BYTES)) && !putText(shelf, key, within(0))) return "nothing";
  return hasLostFile ? "no files" : "all";
}
