// Drives Compare, Convert and links in Chromium, after crates/web/build: RIJK=path/to/rijk node --test tests/browser/playground.test.mjs
import assert from "node:assert/strict";
import { test } from "node:test";
import { rijk, visible } from "./browser.mjs";
import { address, drop, eventually, open, saved, says, type, view } from "./playground.mjs";

const link = (fields) => `#${new URLSearchParams(fields)}`;
const EXPLOSIVE = "(a+b)*a(a+b)^{24}";

test("the relation and its witnesses follow the keys", async () => {
  const page = await open();
  await type(page, "a", "a+");
  await type(page, "b", "a");
  await says(page, "#verdict", /^Not equivalent A is a superset.* Only in A "aa" In both "a"$/);
  await page.keyboard.type("*");
  await says(page, "#verdict", /Only in B "" the empty word/);
  await page.keyboard.type("a");
  await says(page, "#verdict", /^Equivalent/);
  await says(page, ".why .idea", /minimal DFAs are the same/);
});

test("the same strings with other groups get a note, and the witness is marked", async () => {
  const page = await open(link({ a: "😀<(.*?)>", b: "😀<(.*)>", search: "1" }));
  await says(page, "#verdict", /^Equivalent.*the strings are the same, but/is);
  await page.click("#verdict button");
  await says(page, "#verdict h2", /^Not equivalent by spans$/);
  await page.click(".criteria button:text('Groups')");
  await says(page, "#verdict mark", /^😀<>\|😀<>>\|\|>$/u);
  await page.selectOption("#call", "whole");
  await says(page, "#verdict h2", /^Equivalent by groups$/);
  await page.selectOption("#call", "start");
  const shared = await address(page);
  assert.match(shared, /by=groups&call=start/);
  await says(await open(new URL(shared).hash), "#verdict h2", /^Not equivalent by groups$/);
});

test("a translation keeps the groups, and a slow pattern gets its repair", async () => {
  const page = await open();
  await view(page, "Convert");
  await page.selectOption("[data-slot=input] select", "pcre");
  await type(page, "input", String.raw`(?<key>\w+)=(\d+)*;`);
  await page.selectOption("[aria-label='Syntax of the result']", "go");
  await page.click(".result .warning button");
  await says(page, "#regex", String.raw`(?P<key>\w+)=(\d+)*;`);
  await page.click("#slowness summary");
  await says(page, "#slowness", /Exponential.*keeps each match and group/s);
  await page.click("#slowness button");
  await says(page, "#slowness", /the time is linear/);
  await says(page, "#regex", /^\(\?P<key>/);
});

test("an error is underlined in place, and a warning applies its remedy", async () => {
  const page = await open();
  await type(page, "a", "😀a{3,1}b");
  await says(page, "[data-slot=a] u", /^\{3,1\}$/);
  await says(page, "#verdict", /^No answer, as A has an error/);
  await type(page, "a", "(a+b)*");
  await type(page, "b", "[ab]*");
  await page.click("[data-slot=a] .warning button:text('Textbook')");
  await says(page, "#verdict", /^Equivalent/);
  await type(page, "b", "/^[ab]*$/");
  await page.click("[data-slot=b] .warning button:text('literal and JavaScript')");
  await says(page, "#verdict", /^Equivalent/);
});

test("a remedy can edit the pattern", async () => {
  const page = await open();
  await type(page, "a", String.raw`😀\\d+`);
  await type(page, "b", String.raw`😀\d+`);
  await page.click("[data-slot=a] .warning button:text('halve them')");
  await says(page, "#verdict", /^Equivalent/);
});

test("a file's remedy is a button, or a field", async () => {
  const page = await open();
  await drop(page, "[data-slot=a]", { "a.csv": ",a,€\n->p,,q\n*q,,\n" });
  await type(page, "b", "");
  await page.click("[data-slot=a] .warning button:text('as meant')");
  await says(page, "#verdict", /^Equivalent/);
  await drop(page, "[data-slot=b]", { "b.csv": ",a\n*p,\n" });
  await says(page, "#verdict", /^No answer, as B has an error/);
  await says(page, "[data-slot=b] .error", /the field “start”/);
  await page.fill("[data-slot=b] input.names", "p");
  await page.keyboard.press("Enter");
  await says(page, "#verdict", /^Equivalent/);
});

test("a link opens its comparison", async () => {
  const page = await open(link({ a: "a b$", b: "a b$", syntax: "python,js", search: "1" }));
  await says(page, "#verdict", /Only in A "a b\\n"/);
  await page.evaluate(() => (location.hash = "a=(a+)&b=aa*"));
  await says(page, "#verdict", /^Equivalent/);
  await page.evaluate(() => (location.hash = "s=N4Igbg"));
  await says(page, ".notice", /damaged/);
  assert.equal(await page.inputValue("[data-slot=a] textarea"), "(a+)");
  await page.evaluate(() => (location.hash = "a=x&b=x&syntax=cobol"));
  await says(page, "[data-slot=a] .error", /unknown syntax "cobol"/);
  await says(page, "#verdict", /^No answer/);
});

test("the stages can be stepped through, and the address holds the very step", async () => {
  const page = await open();
  await view(page, "Convert");
  await type(page, "input", "a(b+c)*");
  await says(page, "#regex", /^a\(b\+c\)\*$/);
  await page.click("button[data-stage=tree]");
  await says(page, "#steps h2", /^The expression$/);
  await page.keyboard.press("ArrowRight");
  await says(page, ".pattern mark", /^a$/);
  await page.keyboard.press("ArrowRight");
  await says(page, ".pattern mark", /^b$/);
  const other = await open(new URL(await address(page)).hash);
  await says(other, ".pattern mark", /^b$/);
  await other.fill(".word", "abc");
  await says(other, ".verdict", /accepted$/);
});

test("a blow-up gives a message, and the page goes on", async () => {
  const page = await open();
  await view(page, "Convert");
  await type(page, "input", EXPLOSIVE);
  await says(page, ".convert > .limit", /too large for the playground/);
  await eventually(() => visible(page, ".pipeline span"), ["Expression", "Thompson", "λ-closures", "λ-free NFA"]);
  await page.click("button[data-stage=thompson]");
  await says(page, "#steps h2", /Thompson/);
  assert.match((await saved(page, "table")).toString(), /^δ .*λ/);
  assert.match((await saved(page, "steps-text")).toString(), /Thompson/);
  // The second is typed while the first is at work.
  await type(page, "input", `${EXPLOSIVE}b`);
  await type(page, "input", "ab");
  await says(page, "#regex", /^ab$/);
  await eventually(() => visible(page, ".limit"), []);
});

test("work that does not end is stopped", async () => {
  const page = await open();
  await says(page, "#verdict", /quivalent/);
  await page.clock.install();
  // This worker's replies never come.
  await page.workers()[0].evaluate(() => void (globalThis.postMessage = () => undefined));
  await view(page, "Convert");
  await eventually(() => page.clock.fastForward(11_000).then(() => page.textContent("main")), /stopped after 10 seconds/);
  await page.click("button[data-stage=thompson]");
  await says(page, "#steps h2", /Thompson/);
  await page.click("text=Edit in Draw");
  await says(page, ".check .summary", /λ-moves/);
  await view(page, "Convert");
  await type(page, "input", "ab");
  await says(page, "#regex", /^ab$/);
});

test("two dropped files are compared", async () => {
  const page = await open();
  await drop(page, "footer", { "a.csv": ",a\n->p,q\n*q,p\n", "b.grammar": "S -> aS | a\n" });
  await says(page, "#verdict", /Only in B "aa"/);
  await drop(page, "[data-slot=b]", { "c.csv": ",a\n->p,q\n*q,p\np,p,p,p\n" });
  await says(page, "[data-slot=b] .error", /^c\.csv, line \d/);
});

test("each format is saved as the command line writes it", async () => {
  const page = await open();
  await view(page, "Convert");
  const json = (await saved(page, "json")).toString();
  assert.equal(rijk(["equiv", "-t", "-f", "-", "(a+b)*abb"], json), "equivalent\n");
  const written = "svg tikz dot mermaid jflap table csv tsv markdown grammar att syms foma mata vtf".split(" ");
  for (const format of written) {
    const own = rijk(["nfa", "-f", "-", "--to", format, "--no-graphviz"], json);
    assert.equal((await saved(page, format)).toString(), own, format);
  }
  assert.equal((await saved(page, "png")).subarray(1, 4).toString(), "PNG");
  assert.match((await saved(page, "rust")).toString(), /pub fn is_match/);
  assert.match((await saved(page, "steps-latex")).toString(), /\\section\*\{Minimization\}/);
});

test("text from a link or a file stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>'&amp;";
  const page = await open(link({ a: markup, b: "x" }));
  await says(page, "#verdict", /Only in A "<img src=x onerror=alert1>'&amp;"/);
  await view(page, "Convert");
  await drop(page, "footer", { [`${markup}.csv`]: `,a\n->"${markup}",q\n*q,q\n` });
  await page.click("button[data-stage=automaton]");
  await eventually(() => visible(page, "g.state text"), [markup, "q"]);
  await page.fill(".word", "");
  await page.press(".word", "Enter");
  await says(page, ".verdict", /^in <img src=x onerror=alert\(1\)>'&amp;: rejected$/);
  await page.click(".result >> text=Edit in Draw");
  await eventually(() => visible(page, ".canvas .state text"), [markup, "q"]);
  assert.equal(await page.locator("img").count(), 0);
});

test("every view fits a phone, in light and dark", async () => {
  for (const [colorScheme, paper] of [["light", "rgb(246, 247, 249)"], ["dark", "rgb(15, 18, 22)"]]) {
    const page = await open("", { colorScheme, viewport: { width: 360, height: 700 } });
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), paper);
    for (const [name, ready] of [["Compare", ".worked"], ["Convert", ".pipeline >> visible=true"], ["Draw", ".canvas"]]) {
      await view(page, name);
      await page.waitForSelector(ready);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), name);
    }
  }
});

test("a word is read as the page prints it, and its run says where it ends", async () => {
  const page = await open(link({ a: "[0-9]$", b: "[0-9]$", syntax: "python,js", search: "1" }));
  await says(page, "#verdict dd >> nth=0", String.raw`"0\n"`);
  for (const typed of [String.raw`"0\n"`, String.raw`0\n`]) {
    await page.fill(".word", typed);
    await eventually(() => visible(page, ".runner .verdict strong"), ["accepted", "rejected"]);
  }
  await view(page, "Convert");
  await type(page, "input", "(ab)*");
  await says(page, "#regex", "(ab)*");
  for (const [typed, expected] of [["λ", /: accepted$/], ["ab b", /^in \w+, with no move on ␣: rejected$/]]) {
    await page.fill(".word", typed);
    await says(page, ".verdict", expected);
  }
});

test("the regex of a search says that it must match whole", async () => {
  const page = await open();
  await view(page, "Convert");
  await page.selectOption("[data-slot=input] select", "js");
  await type(page, "input", "^[0-9]+$");
  await page.check("text=search >> nth=0");
  await says(page, ".result", /must match the whole string/);
  await page.click("button:text-is('keep spans')");
  await says(page, "#regex", /^\^.*\$$/);
});

test("the ways back end with the whole regex, in a notation that they explain", async () => {
  const page = await open();
  await view(page, "Convert");
  const pattern = "(a+b+c)*a(a+b+c)(a+b+c)";
  await type(page, "input", pattern);
  const lengths = [];
  for (const [stage, title] of [["eliminate", /elimination/], ["kleene", /Kleene/]]) {
    await page.click(`button[data-stage=${stage}]`);
    await says(page, "#steps h2", title);
    await says(page, "#steps .idea", /\+ is union, \^\+ is one or more/);
    const regex = (await page.textContent("#steps .steps > li:last-child")).trim().split(" ").at(-1);
    lengths.push(regex.length);
    assert.equal(rijk(["equiv", "-t", "-e", regex, "-e", pattern]), "equivalent\n");
    assert.ok((await saved(page, "steps-text")).toString().includes(regex));
  }
  assert.ok(Math.max(...lengths) > 100);
  await page.selectOption("[data-slot=input] select", "python");
  await says(page, "#steps .idea", /R\(i,j,k-1\) \| R.*\+ is one or more/);
});

test("an old Why is never seen under a new verdict", async () => {
  const page = await open(link({ a: "a", b: "a" }));
  await says(page, ".why .idea", /the same/);
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (text) {
      if (!String(text).includes('"justify"')) post.call(this, text);
    };
    window.seen = [];
    const look = () => window.seen.push(document.querySelector("#verdict h2")?.textContent === "Not equivalent" && Boolean(document.querySelector(".why .idea")?.checkVisibility({ visibilityProperty: true })));
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  await type(page, "b", "b");
  await says(page, ".why", /Working/);
  assert.deepEqual(new Set(await page.evaluate(() => window.seen)), new Set([false]));
});

test("an ordinary regex under Textbook gets an offer", async () => {
  for (const [pattern, regex] of [[String.raw`\d*`, String.raw`\d*`], ["^ab+$", "ab+"], ["ab?", "ab?"]]) {
    const page = await open();
    await view(page, "Convert");
    await type(page, "input", pattern);
    await page.click("[data-slot=input] .remark button:text('Rust')");
    await says(page, "#regex", regex);
  }
});

test("a stage's box offers its methods, and the later stages start from the chosen one", async () => {
  const page = await open();
  await view(page, "Convert");
  await page.selectOption("[data-stage=thompson] + select", "glushkov");
  await says(page, ".pipeline [aria-current]", /^Glushkov6 states$/);
  await says(page, "section[data-stage=glushkov] .steps", /follow\(3\) = \{4\}/);
  await page.click(".pipeline [data-stage=subsets]");
  await says(page, "section[data-stage=subsets] .steps", /D1 = \{q1,q3\}/);
  await page.selectOption("[data-stage=minimize] + select", "pairs");
  await says(page, "section[data-stage=pairs] .steps", /These are merged: \{D0,D2\}/);
  const shared = await open(new URL(await address(page)).hash);
  await says(shared, ".pipeline span", /^Expression\|Glushkov\|DFA\|Marked pairs\|/);
  await shared.selectOption("[data-stage=eliminate] + select", "arden");
  await says(shared, "section[data-stage=arden] .steps", /By the lemma/);
  await shared.check("[data-slot=input] .hint input");
  await type(shared, "input", "(a+b)*&~(a*)");
  await says(shared, ".pipeline [data-stage=brzozowski] span", "Derivatives");
});
