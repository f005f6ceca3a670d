// How a cell of the table lists states. A name that could be misread stands in double quotes.

const NO_MOVE = ["-", "–", "∅"];

export function writeCell(names: string[]): string {
  return names
    .map((name) => (/^[^\s,{}"]+$/.test(name) && !NO_MOVE.includes(name) ? name : JSON.stringify(name)))
    .join(", ");
}

/** Blanks part names as commas do, except within a name that is `known`. Gives nothing if a quote is not closed. */
export function readCell(text: string, known: string[]): string[] | undefined {
  if (known.includes(text.trim())) return [text.trim()];
  const pieces = text.match(/"(?:\\.|[^"\\])*"?|[^\s,{}"][^,{}"]*/g) ?? [];
  const items = pieces
    .map((piece) => piece.trim())
    .flatMap((piece) => (piece.startsWith('"') || known.includes(piece) ? [piece] : piece.split(/\s+/)));
  try {
    return items
      .filter((item) => !NO_MOVE.includes(item))
      .map((item) => (item.startsWith('"') ? JSON.parse(item) : item));
  } catch {
    return undefined;
  }
}
