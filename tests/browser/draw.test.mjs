// Drives the playground's editor in Chromium, after crates/web/build: node --test tests/browser/draw.test.mjs
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { drag, editor, has, jff, label, parts } from "./editor.mjs";
import { PLAYGROUND } from "./launch.mjs";
import { address, drop, open, saved, says, type, view } from "./playground.mjs";

test("a drawing's mistake is found, shown as a run, and mended in the table", async () => {
  const { page, at } = await editor();
  const p = at(0.3, 0.5);
  const q = at(0.7, 0.5);
  await drag(page, p);
  await drag(page, q);
  await page.mouse.dblclick(q.x, q.y);
  await drag(page, p, q);
  await label(page, "b");
  await drag(page, p, at(0.3, 0.2), p);
  await label(page, "a");
  await drag(page, q, at(0.7, 0.2), q);
  await label(page, "b");
  await type(page, "target", "(a+b)*b");
  await says(page, "#check", /rejects "bab", which should be accepted/);
  await says(page, "#run", /^bab in q1, with no move on a: rejected$/);
  await says(page, ".canvas .current", /^q1$/);
  await page.click("[aria-label='Previous symbol']");
  await says(page, ".canvas .current", /^q0$/);

  await page.fill("[aria-label='q1 on a']", "q0");
  await page.keyboard.press("Enter");
  await says(page, "#check", /^Correct/);
  assert.ok((await parts(page)).includes("Move from q1 to q0 on a"));
  assert.equal(await page.inputValue("[aria-label='q0 on b']"), "q1");

  await page.reload();
  await says(page, "#check", /^Correct/);
  await page.click("text=Undo");
  await says(page, "#check", /^Not yet/);
  await page.keyboard.press("Control+y");
  await says(page, "#check", /^Correct/);
});

test("the keyboard alone can draw", async () => {
  const { page } = await editor();
  await page.focus(".canvas");
  for (const key of ["n", "n", "f", "m", "Shift+Tab", "Enter"]) await page.keyboard.press(key, { delay: 30 });
  await label(page, "eps, b|a");
  await has(page, ["State q0, start", "State q1, final", "Move from q1 to q0 on a, b, λ"]);
  await page.keyboard.press("Enter");
  await label(page, "q1");
  await says(page, ".notice", /There is a state q1 already/);
  await page.keyboard.press("Delete");
  await has(page, ["State q1, final"]);
  await says(page, "#check", /no state is marked as the start/);
});

test("a finger can draw", async () => {
  const { page, at } = await editor({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 780 } });
  const p = at(0.25, 0.5);
  const q = at(0.75, 0.5);
  const screen = await page.context().newCDPSession(page);
  await page.touchscreen.tap(p.x, p.y);
  for (const [kind, touchPoints] of [["touchStart", [p]], ["touchMove", [at(0.5, 0.5)]], ["touchMove", [q]], ["touchEnd", []]]) {
    await screen.send("Input.dispatchTouchEvent", { type: kind, touchPoints });
  }
  await label(page, "0");
  await page.tap("text=Final >> nth=0");
  await page.tap("text=Add move");
  await page.touchscreen.tap(p.x, p.y);
  await label(page, "1");
  await has(page, ["State q0, start", "State q1, final", "Move from q0 to q1 on 0", "Move from q1 to q0 on 1"]);
});

test("a dropped JFLAP file keeps its positions, also when it is saved", async () => {
  const { page } = await editor();
  await drop(page, ".canvas", { "m.jff": jff([[70, 210, "<initial/>"], [333, 55, "<final/>"]], [[0, 1, "a,b"], [1, 1, ""]]) });
  await page.click(".warning button:text('as meant')");
  await has(page, ["State s0, start", "State s1, final", "Move from s0 to s1 on a, b", "Move from s1 to s1 on λ"]);
  assert.equal(await page.getAttribute(".canvas .state >> nth=1 >> ellipse >> nth=0", "cx"), "333");
  assert.match((await saved(page, "jflap")).toString(), /"s0"><x>70\.0<\/x><y>210\.0<\/y>.*"s1"><x>333\.0<\/x><y>55\.0<\/y>/s);
  assert.match((await saved(page, "svg")).toString(), /^<svg xmlns=.*cx="333"/s);
  assert.equal((await saved(page, "png")).subarray(1, 4).toString(), "PNG");
});

test("an exercise travels in a link, and leaves the free drawing as it is", async () => {
  const { page: teacher, at } = await editor({ permissions: ["clipboard-read", "clipboard-write"] });
  await drag(teacher, at(0.5, 0.5));
  await type(teacher, "target", "a*");
  await teacher.click("text=Make this an exercise");
  await teacher.fill("[aria-label='The task']", "Any number of <b>a</b>");
  await teacher.check("text=Hide the solution");
  await teacher.check("text=It must be a DFA");
  await teacher.click("text=Copy the exercise");
  await says(teacher, ".notice", /copied/);
  const link = await teacher.evaluate(() => navigator.clipboard.readText());

  const { page } = await editor();
  await drop(page, ".canvas", { "n.csv": ",a\n->*p,\"p,q\"\nq,-\n" });
  await says(page, ".summary", /An NFA/);
  await page.goto(link);
  await says(page, ".task", /^Any number of <b>a<\/b>$/);
  assert.deepEqual([await parts(page), await page.locator("[data-slot=target]").count()], [[], 0]);
  await page.click("text=Leave the exercise");
  await says(page, ".canvas .state", "p|q");
  await page.goto(link);
  await drop(page, ".canvas", { "n.csv": ",a\n->*p,\"p,q\"\nq,-\n" });
  await says(page, "#check", /right words, but it is no DFA: p has two moves on a/);

  await address(page);
  await page.goto(link);
  await page.goto(link.replace(/#.*/, "#a=x&b=x"));
  await says(page, "#verdict", /^Equivalent/);
  await view(page, "Draw");
  await says(page, "#check", /it is no DFA/);
});

test("a file that cannot be opened gets no verdict", async () => {
  const { page } = await editor();
  await type(page, "target", "a*");
  await drop(page, ".canvas", { "good.jff": jff([[9, 9, "<initial/><final/>"]], [[0, 0, "a"]]) });
  await says(page, "#check", /^Correct/);
  await drop(page, ".canvas", { "bad.jff": jff([[9, 9, "<final/>"]], []) });
  await says(page, "#check", /^The file was not opened/);
  await page.fill(".board input.names", "s0");
  await page.keyboard.press("Enter");
  await says(page, "#check", /rejects "a"/);
});

test("each exercise keeps its own answer", async () => {
  const { page: teacher } = await editor();
  const { page, at } = await editor();
  const links = [];
  for (const pattern of ["a", "b"]) {
    await type(teacher, "target", pattern);
    links.push(await address(teacher));
  }
  await page.goto(links[0]);
  await drag(page, at(0.5, 0.5));
  await page.goto(links[1]);
  await has(page, []);
  await page.goto(links[0]);
  await has(page, ["State q0, start"]);
});

test("an old tab does not overwrite what a newer one has drawn", async () => {
  const { page: first, at } = await editor();
  const another = async () => {
    const page = await first.context().newPage();
    await page.goto(PLAYGROUND);
    await view(page, "Draw");
    return page;
  };
  const old = await another();
  await drag(first, at(0.5, 0.5));
  await address(first);
  await view(old, "Compare");
  await address(old);
  await has(await another(), ["State q0, start"]);
});

test("a cell takes a name with a blank, and makes a state of a new one", async () => {
  const { page } = await editor();
  await drop(page, ".canvas", { "t.csv": ",a\n->*even a,-\n" });
  await page.fill("[aria-label='even a on a']", "even a, x y");
  await page.keyboard.press("Enter");
  await says(page, ".canvas .state", /^even a\|x\|y$/);
});

test("a link of the first version still opens", async () => {
  const page = await open(readFileSync(new URL("version1.link", import.meta.url), "utf8").trim());
  await says(page, "#check", /rejects "abbab"/);
  await says(page, ".canvas .state", /^q0\|q1\|q2$/);
});
