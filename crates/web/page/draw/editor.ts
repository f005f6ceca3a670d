// The commands that the toolbar, the keys and the pointer share.
import { effect } from "@preact/signals";
import { ask } from "../engine/engine";
import { type Part, dismiss, linking, reframe, selection, typing } from "../state/canvas";
import { type Drawing, MOST_STATES } from "../state/schema";
import { idOf } from "../state/sheet";
import { complain, edit, history, session, tell } from "../state/store";
import * as model from "./model";

// The views of the editor take its state and its commands from one place.
export * from "../state/canvas";

export function keyOf(part: Part | null): string {
  return part?.kind === "state" ? `state ${part.index}` : part ? `edge ${part.from} ${part.to}` : "";
}

const drawing = (): Drawing => session.peek().drawing;

// When a state goes, the later ones get other numbers.
let knownStates = 0;
effect(() => {
  const count = session.value.drawing.states.length;
  if (count < knownStates) dismiss();
  knownStates = count;
});

export function hasRoom(added = 1): boolean {
  const fits = drawing().states.length + added <= MOST_STATES;
  if (!fits) complain(`A drawing has at most ${MOST_STATES} states.`);
  return fits;
}

/** Gives the new state's index. */
export function addState(at?: model.Point): number | undefined {
  if (!hasRoom()) return undefined;
  const index = drawing().states.length;
  edit(model.addState(drawing(), at));
  selection.value = { kind: "state", index };
  return index;
}

/** Selects a state, or ends at it the move that was begun. */
export function choose(index: number): void {
  if (linking.value === null) selection.value = { kind: "state", index };
  else link(linking.value, index);
}

/** While the target of a move is chosen, goes round the states. */
export function selectNext(by: number): void {
  const { length } = drawing().states;
  const own = selection.value?.kind === "state" ? selection.value.index : (linking.value ?? 0);
  selection.value = { kind: "state", index: (own + by + length) % length };
}

export function link(from: number, to: number): void {
  linking.value = null;
  typing.value = { kind: "edge", from, to, adds: true };
}

function onState(action: (index: number) => void): () => void {
  return () => {
    if (selection.value?.kind === "state") action(selection.value.index);
  };
}

export const markStart = onState((index) => edit(model.startAt(drawing(), index)));
export const beginMove = onState((index) => (linking.value = index));
export const toggleFinal = onState((index) =>
  edit(model.changeState(drawing(), index, { final: !drawing().states[index]?.final })),
);

export function retype(): void {
  typing.value = selection.value;
}

export function remove(): void {
  const part = selection.value;
  if (part?.kind === "state") edit(model.removeState(drawing(), part.index));
  else if (part) edit(model.setEdge(drawing(), { from: part.from, to: part.to, symbols: [] }));
  dismiss();
}

export function nudge(x: number, y: number): void {
  onState((index) => {
    const state = drawing().states[index];
    if (state) edit(model.changeState(drawing(), index, { x: state.x + x, y: state.y + y }), `nudge ${index}`);
  })();
}

export function rename(index: number, text: string): void {
  const name = text.trim();
  const isTaken = drawing().states.some((state, at) => at !== index && state.name === name);
  if (isTaken) complain(`There is a state ${name} already.`);
  else if (name === "") complain("A state needs a name.");
  else edit(model.changeState(drawing(), index, { name }));
}

/** The symbols of a typed label, in which nothing stands for λ. */
export async function readLabel(text: string): Promise<string[] | undefined> {
  const { answer, failure } = await ask({ op: "label", text: text.trim() || model.LAMBDA });
  if (failure) complain(`${text} is no label: ${failure.message}`);
  const name = answer?.find(
    (symbol) => /^[\p{L}\p{N}]{2,}$/u.test(symbol) && !model.columns(drawing()).includes(symbol),
  );
  if (name)
    tell(
      `${name} is read as one symbol. For a choice, write ${[...name].join(", ")}; for one after the other, put a state between.`,
    );
  return answer;
}

/** If it `adds`, the symbols that the edge has stay. */
export async function relabel(from: number, to: number, text: string, adds: boolean): Promise<void> {
  const { states } = drawing();
  const sheet = idOf(session.peek());
  const typed = await readLabel(text);
  // While the label was read, its states may have got other numbers.
  if (!typed || drawing().states.length < states.length || sheet !== idOf(session.peek())) return;
  const symbols = adds ? [...model.symbolsOf(drawing(), from, to), ...typed] : typed;
  edit(model.setEdge(drawing(), { from, to, symbols }));
}

/** Lays the states out as the library's pictures do. */
export async function tidy(): Promise<void> {
  const before = drawing();
  const { answer, failure } = await ask({ op: "draw", source: { kind: "drawing", ...before } });
  if (failure) return complain(`This cannot be laid out: ${failure.message}.`);
  if (drawing() !== before) return;
  const place = (index: number): Partial<model.Point> => ({ x: answer.states[index]?.x, y: answer.states[index]?.y });
  edit({ ...before, states: before.states.map((state, index) => ({ ...state, ...place(index) })) });
  reframe();
}

export const canUndo = (): boolean => history.value.past.length > 0;
export const canRedo = (): boolean => history.value.future.length > 0;
