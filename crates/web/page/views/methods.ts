// The methods that a stage's box offers.
import type { Source } from "../state/schema";

/** By the library's names, the usual one first. */
type Methods = Record<string, string>;

const FROM_PATTERNS: Methods[] = [
  {
    thompson: "Thompson",
    glushkov: "Glushkov's positions",
    follow: "Follow automaton",
    antimirov: "Antimirov's partial derivatives",
  },
  { subsets: "Subsets", brzozowski: "Brzozowski's derivatives", followpos: "Followpos" },
];

const FROM_AUTOMATA: Methods[] = [
  {
    minimize: "Hopcroft's splits",
    moore: "Moore's rounds",
    pairs: "Table of marked pairs",
    reversal: "Double reversal",
  },
  { eliminate: "State elimination", arden: "Equations, by Arden's lemma" },
];

function offered(source: Source): Methods[] {
  return source.kind === "pattern" ? [...FROM_PATTERNS, ...FROM_AUTOMATA] : FROM_AUTOMATA;
}

/** Those of the chosen methods that take this source. */
export function methodsFor(source: Source, chosen: string[] = []): string[] {
  return chosen.filter((name) => offered(source).some((methods) => Object.hasOwn(methods, name)));
}

/** The choice with `method` in the place of its rivals. */
export function withMethod(method: string, chosen: string[] = []): string[] | undefined {
  const rivals = Object.keys(
    [...FROM_PATTERNS, ...FROM_AUTOMATA].find((methods) => Object.hasOwn(methods, method)) ?? {},
  );
  const all = [...chosen.filter((name) => !rivals.includes(name)), ...(method === rivals[0] ? [] : [method])];
  return all.length > 0 ? all : undefined;
}

/** Gives each box of a pipeline that has rivals a menu of them. */
export function addMenus(pipeline: HTMLElement, source: Source, onPick: (method: string) => void): void {
  for (const box of pipeline.querySelectorAll("button")) {
    const current = box.dataset.stage ?? "";
    const methods = offered(source).find((one) => Object.hasOwn(one, current));
    if (!methods) continue;
    const menu = document.createElement("select");
    menu.ariaLabel = menu.title = `Other methods than ${methods[current]}`;
    menu.append(...Object.entries(methods).map(([name, words]) => new Option(words, name, false, name === current)));
    menu.addEventListener("change", () => onPick(menu.value));
    box.after(menu);
  }
}
