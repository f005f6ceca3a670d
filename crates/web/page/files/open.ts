// From a file that was dropped or picked to an input, or to the drawing.
import { ask } from "../engine/engine";
import type { Route } from "../engine/protocol";
import { reframe } from "../state/canvas";
import type { FileInput, SlotName, Source } from "../state/schema";
import { FREE, idOf } from "../state/sheet";
import { openSheet } from "../state/sheets";
import { complain, edit, session, tell, update, updateSlot } from "../state/store";

const MOST_BYTES = 16 << 20;

export type Destination = SlotName | "drawing";

export async function open(file: File, destination: Destination): Promise<void> {
  if (file.size > MOST_BYTES) {
    return complain(`${file.name} has more than ${MOST_BYTES >> 20} MB. The command line reads it.`);
  }
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return complain(`${file.name} cannot be read. Is it a folder?`);
  const options = { format: "", asMeant: false, starts: "", finals: "" };
  const input: FileInput = { kind: "file", name: file.name, bytes: asText(new Uint8Array(buffer)), ...options };
  if (destination === "drawing") await drawFile(input);
  else updateSlot(destination, { uses: "file", file: input });
}

export function pick(destination: Destination): void {
  const picker = Object.assign(document.createElement("input"), { type: "file" });
  picker.addEventListener("change", () => [...(picker.files ?? [])].forEach((file) => void open(file, destination)));
  picker.click();
}

/** A file with an error or a warning stays in view, with the options that may mend it. */
export async function drawFile(file: FileInput): Promise<void> {
  const sheet = idOf(session.value);
  const { answer } = await ask({ op: "inspect", source: file });
  if (sheet !== idOf(session.value)) return;
  update({ opened: !answer || answer.warnings.length > 0 || file.asMeant || file.starts || file.finals ? file : null });
  if (!answer) return;
  if (await draw(file)) return tell(`${file.name} is open.`);
  if (sheet !== idOf(session.value)) return;
  updateSlot("input", { uses: "file", file });
  update({ view: "convert", opened: null });
  tell(`${file.name} is too large to draw, so it is open in Convert.`);
}

/** Makes an input's automaton the drawing, and tells whether that could be done. */
async function draw(source: Source, stage?: string, route?: Route): Promise<boolean> {
  const sheet = idOf(session.value);
  const { answer, failure } = await ask({ op: "draw", source, stage, route });
  if (sheet !== idOf(session.value)) return false;
  if (failure) {
    complain(failure.message);
    return false;
  }
  edit(answer);
  update({ view: "draw" });
  reframe();
  return true;
}

/** For another view's input. Unless that is the answer itself, it does not take the place of one. */
export function editInDraw(source: Source, stage?: string, route?: Route): void {
  if (source.kind !== "drawing" && session.value.isExercise) openSheet(FREE);
  void draw(source, stage, route);
}

function asText(bytes: Uint8Array): string {
  // A call takes only so many arguments.
  const CHUNK = 8192;
  let text = "";
  for (let start = 0; start < bytes.length; start += CHUNK)
    text += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  return text;
}
