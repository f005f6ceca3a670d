// How a cell of the table lists states. A name that could be misread stands in double quotes.

const NO_MOVE = ["-", "–", "∅"];

export function writeCell(names: string[]): string {
  return names
    .map((name) => (/^[^\s,{}"]+$/.test(name) && !NO_MOVE.includes(name) ? name : JSON.stringify(name)))
    .join(", ");
}

/** Gives nothing if a quote is not closed. */
export function readCell(text: string): string[] | undefined {
  const items = text.match(/"(?:\\.|[^"\\])*"?|[^\s,{}"]+/g) ?? [];
  try {
    return items
      .filter((item) => !NO_MOVE.includes(item))
      .map((item) => (item.startsWith('"') ? JSON.parse(item) : item));
  } catch {
    return undefined;
  }
}
