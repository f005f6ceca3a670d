"use strict";

const [stage, back, forward, position, word, tape, run] =
  ["stage", "back", "forward", "position", "word", "tape", "run"].map((id) => document.getElementById(id));
const all = (root, selector) => [...root.querySelectorAll(selector)];
const runners = all(run, ".runner").map((element) => ({ element, ...JSON.parse(element.dataset.automaton) }));
const sections = all(document, "section").filter((section) => section !== run || runners.length > 0);
let current = { section: 0, step: 0 };

function typedSymbols() {
  return runners.some((runner) => runner.hasNames) ? word.value.split(/[\s,]+/).filter(Boolean) : [...word.value];
}

function stepCount(section) {
  return section === run ? typedSymbols().length + 1 : Math.max(1, all(section, ".steps > li").length);
}

function highlight(figure, states) {
  for (const element of all(figure, "[data-state]")) {
    element.classList.toggle("current", states.includes(Number(element.dataset.state)));
  }
  // A wide picture scrolls by itself; the page stays where the reader left it.
  const first = figure.querySelector("g.current");
  if (first) {
    const [state, frame] = [first, figure].map((element) => element.getBoundingClientRect());
    if (state.left < frame.left || state.right > frame.right) figure.scrollLeft += state.left - frame.left - 40;
  }
}

function closure(runner, states) {
  const found = new Set(states);
  for (const state of found) runner.states[state].lambdas.forEach((target) => found.add(target));
  return [...found].sort((a, b) => a - b);
}

function reads({ ranges, names }, symbol) {
  const code = [...symbol].length === 1 ? symbol.codePointAt(0) : -1;
  return names.includes(symbol) || ranges.some(([first, last]) => first <= code && code <= last);
}

function statesAfter(runner, symbols) {
  return symbols.reduce((states, symbol) => {
    const moves = states.flatMap((state) => runner.states[state].moves);
    return closure(runner, moves.filter(([label]) => reads(runner.labels[label], symbol)).map(([, target]) => target));
  }, closure(runner, runner.starts));
}

function showRun(read) {
  const symbols = typedSymbols();
  const gap = runners.some((runner) => runner.hasNames) ? " " : "";
  const done = document.createElement("mark");
  done.textContent = symbols.slice(0, read).join(gap);
  tape.replaceChildren(done, symbols.length ? gap + symbols.slice(read).join(gap) : "(the empty word)");
  for (const runner of runners) {
    const states = statesAfter(runner, symbols.slice(0, read));
    const accepts = states.some((state) => runner.states[state].final);
    const verdict = read < symbols.length ? "" : accepts ? ": accepted" : ": rejected";
    const names = states.map((state) => runner.states[state].name).join(", ");
    runner.element.querySelector(".verdict").textContent = `{${names}}${verdict}`;
    all(runner.element, "figure").forEach((figure) => highlight(figure, states));
  }
}

function showStep(section, index) {
  const steps = all(section, ".steps > li");
  steps.forEach((step, other) => (step.hidden = other !== index));
  if (!steps[index]) return;
  const marks = JSON.parse(steps[index].dataset.marks);
  all(section, ":scope > .figures > figure").forEach((figure, which) => highlight(figure, marks[which] ?? []));
  all(steps[index], "figure").forEach((figure) => highlight(figure, JSON.parse(figure.dataset.marks)));
}

function show(sectionIndex, step) {
  const section = sections[sectionIndex];
  current = { section: sectionIndex, step };
  sections.forEach((other) => (other.hidden = other !== section));
  if (section === run) showRun(step);
  else showStep(section, step);
  stage.selectedIndex = sectionIndex;
  position.textContent = `${step + 1} / ${stepCount(section)}`;
  back.disabled = sectionIndex === 0 && step === 0;
  forward.disabled = sectionIndex === sections.length - 1 && step === stepCount(section) - 1;
}

function move(by) {
  const { section, step } = current;
  if (step + by >= 0 && step + by < stepCount(sections[section])) show(section, step + by);
  else if (sections[section + by]) show(section + by, by > 0 ? 0 : stepCount(sections[section + by]) - 1);
}

stage.append(...sections.map((section) => new Option(section.querySelector("h2").textContent)));
stage.addEventListener("change", () => show(stage.selectedIndex, 0));
back.addEventListener("click", () => move(-1));
forward.addEventListener("click", () => move(1));
word.addEventListener("input", () => show(sections.indexOf(run), typedSymbols().length));
word.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  word.blur();
  show(sections.indexOf(run), 0);
});
document.addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!by || event.target === word || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  move(by);
});

word.hidden = runners.length === 0;
document.body.classList.add("stepping");
document.querySelector("nav").hidden = false;
show(0, 0);
