// Steps in Draw that several files of tests share.
import lz from "lz-string";
import { eventually, open, view } from "./playground.mjs";

/** A page in Draw, and its canvas's points by their shares of its width and height. */
export async function editor(options) {
  const page = await open("", options);
  await view(page, "Draw");
  const { x, y, width, height } = await page.locator(".canvas").boundingBox();
  return { page, at: (across, down) => ({ x: x + across * width, y: y + down * height }) };
}

/** Each state and each move, as a screen reader hears it. */
export const parts = (page) => page.locator(".canvas [role=button]").evaluateAll((all) => all.map((part) => part.ariaLabel));
export const has = (page, expected) => eventually(() => parts(page), expected);

export async function drag(page, ...points) {
  await page.mouse.move(points[0].x, points[0].y);
  await page.mouse.down();
  for (const { x, y } of points.slice(1)) await page.mouse.move(x, y, { steps: 3 });
  await page.mouse.up();
}

export async function label(page, text) {
  await page.fill(".prompt", text);
  await page.keyboard.press("Enter");
}

export function jff(states, moves, more = "") {
  const state = ([x, y, mark = ""], id) => `<state id="${id}" name="s${id}"><x>${x}</x><y>${y}</y>${mark}</state>`;
  const move = ([from, to, read]) => `<transition><from>${from}</from><to>${to}</to><read>${read}</read></transition>`;
  return `<structure><type>fa</type><automaton>${states.map(state).join("")}${moves.map(move).join("")}${more}</automaton></structure>`;
}

const slot = (text, syntax) => ({ uses: "pattern", pattern: { kind: "pattern", text, syntax }, file: null });

/** The link of an exercise as the first version made it, which is known only by its looks. */
export function exercise(task, solution) {
  const session = {
    version: 1,
    view: "draw",
    a: slot(String.raw`\d+(,\d+)*`, "rust"),
    b: slot(String.raw`(\d+,?)+`, "rust"),
    showsWhy: true,
    whyPlace: { stage: "", step: -1, word: null },
    input: slot("(a+b)*abb", "textbook"),
    place: { stage: "minimize", step: -1, word: null },
    drawing: { states: [], edges: [], alphabet: [] },
    opened: null,
    target: slot(solution, "textbook"),
    hidesTarget: true,
    task,
    word: null,
  };
  return `#s=${lz.compressToEncodedURIComponent(JSON.stringify(session)).replaceAll("+", "_").replaceAll("$", ".")}`;
}
