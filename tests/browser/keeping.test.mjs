// That no work is lost, in Chromium or with BROWSER=firefox, after crates/web/build: node --test tests/browser/keeping.test.mjs
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { newPage, watched } from "./browser.mjs";
import { exercise } from "./editor.mjs";
import { PLAYGROUND } from "./launch.mjs";
import { address, drop, eventually, open, says, type, view } from "./playground.mjs";

const [A, B] = [exercise("Only a", "a"), exercise("Only b", "b")];
const only = (symbol) => ({ "m.csv": `,${symbol}\n->p${symbol},q${symbol}\n*q${symbol},\n` });
const states = (page, expected) => says(page, ".canvas .state", expected);
const press = (page, text) => page.click(`button:text-is('${text}')`);

async function tab(beside, hash = "") {
  const page = watched(await beside.context().newPage());
  await page.goto(PLAYGROUND + hash);
  return page;
}

/** As a link that is pasted into the address bar. */
const follow = (page, link) => page.evaluate((hash) => void (location.hash = hash), link.replace(/^[^#]*/, ""));

async function solve(page, symbol) {
  await says(page, ".task", `Only ${symbol}`);
  await drop(page, ".canvas", only(symbol));
  await says(page, "#check", /^Correct/);
}

/** The link that a button copies. */
async function copied(page, button) {
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { configurable: true, value: { writeText: async (text) => (window.copied = text) } }));
  await press(page, button);
  return page.evaluate(() => window.copied);
}

test("two tabs keep two answers, in whichever order they are closed", async () => {
  for (const order of [[0, 1], [1, 0]]) {
    const home = await newPage();
    const tabs = [await tab(home, A), await tab(home, B)];
    await solve(tabs[0], "a");
    await solve(tabs[1], "b");
    for (const index of order) await tabs[index].close();
    await states(await tab(home, A), "pa|qa");
    await states(await tab(home, B), "pb|qb");
  }
});

test("undo stays within its exercise", async () => {
  const page = await open(A);
  await solve(page, "a");
  await follow(page, B);
  await solve(page, "b");
  await follow(page, A);
  await states(page, "pa|qa");
  await press(page, "Undo");
  await states(page, "");
  assert.ok(await page.isDisabled("button:text-is('Undo')"));
  await press(page, "Redo");
  await states(page, "pa|qa");
});

test("the bookmark of a draft takes no answer away", async () => {
  const page = await open(A);
  await press(page, "Add state");
  const bookmark = new URL(await address(page)).hash;
  await solve(page, "a");
  const later = await tab(page, bookmark);
  await states(later, "pa|qa");
  await press(later, "Open it");
  await states(later, "q0");
  await press(later, "Open it");
  await says(later, "#check", /^Correct/);
  await press(later, "Discard it");
  await says(later, ".set-aside", "");
});

test("a friend's drawing sets the own one aside, beyond the reach of the history", async () => {
  const friend = await open(A);
  await press(friend, "Add state");
  const page = await open(A);
  await solve(page, "a");
  await follow(page, await address(friend));
  await states(page, "q0");
  const later = await tab(page, A);
  await press(later, "Open it");
  await states(later, "pa|qa");
});

test("no dropped file becomes the solution of an exercise", async () => {
  const page = await open(A);
  await says(page, ".task", "Only a");
  await drop(page, ".canvas", { ...only("b"), "n.csv": only("b")["m.csv"] });
  await says(page, "#check", /^Not yet/);
  await says(page, ".notice", /n\.csv was not opened/);
});

test("a link has only what is in view", async () => {
  const page = await open();
  await drop(page, "[data-slot=a]", { "large.csv": `,a\n->*p,p\n${"\n".repeat(500_000)}` });
  await says(page, "[data-slot=a] .summary", /large/);
  await page.click("[data-slot=a] button:text-is('Pattern')");
  await type(page, "a", "x");
  assert.match(await copied(page, "Copy link"), /#a=x&b=[^&]+&syntax=rust$/);
  await page.click("[data-slot=a] button:text-is('File')");
  await view(page, "Convert");
  assert.ok((await copied(page, "Copy link")).length < 2000);
});

test("a file's drawing, a task and patterns are all there on the next visit", async () => {
  const page = await open();
  await view(page, "Draw");
  await drop(page, ".canvas", only("a"));
  await states(page, "pa|qa");
  await type(page, "target", "aa");
  await page.click("text=Make this an exercise");
  await page.fill("[aria-label='The task']", "Twice");
  await view(page, "Compare");
  await type(page, "a", "mine");
  const later = await tab(page);
  assert.equal(await later.inputValue("[data-slot=a] textarea"), "mine");
  await view(later, "Draw");
  await says(later, ".task", "Twice");
  await says(later, "#check", /accepts "a"/);
  await press(later, "Undo");
  await states(later, "");
});

test("an exercise leaves Compare, Convert and the free drawing as they are, and can be left", async () => {
  const page = await open();
  await type(page, "a", "mine");
  await view(page, "Convert");
  await type(page, "input", "ours");
  await view(page, "Draw");
  await press(page, "Add state");
  await follow(page, A);
  await solve(page, "a");
  assert.equal(await page.locator("main textarea").count(), 0);
  await press(page, "Leave the exercise");
  await states(page, "q0");
  await page.selectOption("[aria-label='Your exercises']", { label: "Only a" });
  await states(page, "pa|qa");
  for (const [name, slot, text] of [["Compare", "a", "mine"], ["Convert", "input", "ours"]]) {
    await view(page, name);
    assert.equal(await page.inputValue(`[data-slot=${slot}] textarea`), text);
  }
});

test("a reload right after an edit keeps it", async () => {
  const page = await open(A);
  for (const [count, wait] of [0, 100, 280, 290, 300].entries()) {
    await press(page, "Add state");
    await page.waitForTimeout(wait);
    await page.reload();
    await eventually(() => page.locator(".canvas .state").count(), count + 1);
    await says(page, ".notice, .set-aside", "");
  }
});

test("Back goes to the view before, and undoes nothing", async () => {
  const page = await open();
  await type(page, "a", "mine");
  await follow(page, A);
  await solve(page, "a");
  await view(page, "Convert");
  await page.evaluate(() => history.back());
  await states(page, "pa|qa");
  await page.evaluate(() => history.back());
  await says(page, "[aria-current=page]", "Compare");
  assert.equal(await page.inputValue("[data-slot=a] textarea"), "mine");
  await page.evaluate(() => history.forward());
  await states(page, "pa|qa");
});

test("the first of many exercises stays", async () => {
  const page = await open();
  for (let number = 0; number < 33; number++) {
    await follow(page, exercise(`Number ${number}`, "a"));
    await says(page, ".task", `Number ${number}`);
    await press(page, "Add state");
  }
  await states(await tab(page, exercise("Number 0", "a")), "q0");
});

test("storage that is blocked or full gets a warning, and the tab still keeps each answer", async () => {
  const blocked = () => ["localStorage", "sessionStorage"].forEach((name) => Object.defineProperty(window, name, { get: () => JSON.parse("denied") }));
  const full = () => {
    let filler = "x".repeat(1 << 22);
    for (let count = 0; filler.length > 8; count++) {
      try {
        localStorage.setItem(`filler${count}`, filler);
      } catch {
        filler = filler.slice(filler.length / 2);
      }
    }
  };
  for (const script of [blocked, full]) {
    const page = await newPage();
    await page.addInitScript(script);
    await page.goto(PLAYGROUND + A);
    await solve(page, "a");
    await says(page, ".unkept", /storage is (blocked|full)/);
    await follow(page, B);
    await solve(page, "b");
    await follow(page, A);
    await states(page, "pa|qa");
    await address(page);
    await page.reload();
    await states(page, "pa|qa");
  }
});

test("an exercise needs a sound solution to be copied", async () => {
  const page = await open();
  await view(page, "Draw");
  await page.click("text=Make this an exercise");
  const isDisabled = () => page.isDisabled("text=Copy the exercise");
  assert.ok(await isDisabled());
  await type(page, "target", "(a");
  await says(page, ".exercise", /has an error/);
  assert.ok(await isDisabled());
  await type(page, "target", "a");
  await eventually(isDisabled, false);
  await follow(page, await copied(page, "Copy the exercise"));
  await press(page, "Leave the exercise");
  assert.equal(await page.inputValue("[data-slot=target] textarea"), "a");
});

test("what the first version has stored opens whole", async () => {
  const page = await open();
  await page.evaluate((text) => {
    localStorage.clear();
    localStorage.setItem("rijk-playground", text);
  }, readFileSync(new URL("version1.storage", import.meta.url), "utf8"));
  await (await tab(page)).close();
  const later = await tab(page);
  await says(later, ".task", "Only b");
  await states(later, "pb|qb|q0");
  await press(later, "Undo");
  await states(later, "pb|qb");
  await follow(later, A);
  await says(later, "#check", /^Correct/);
  await press(later, "Leave the exercise");
  await states(later, "pz|qz");
  for (const [name, slot, text] of [["Compare", "a", "mine"], ["Convert", "input", "ours"]]) {
    await view(later, name);
    assert.equal(await later.inputValue(`[data-slot=${slot}] textarea`), text);
  }
});

test("random orders of opening, editing, reloading and closing lose nothing", async () => {
  let seed = Number(process.env.RIJK_SEED ?? 1956);
  const pick = (all) => all[Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * all.length)];
  const sheets = [A, B, exercise("Only c", "c"), "free"].map((link) => ({ link, count: 0, bookmarks: [] }));
  const home = await newPage();
  const tabs = [];
  const check = ({ page, sheet }) => eventually(() => page.locator(".canvas .state").count(), sheet.count);
  const enter = async (own, sheet, link = sheet.link) => {
    own.sheet = sheet;
    if (link !== "free") return follow(own.page, link);
    await view(own.page, "Draw");
    if (await own.page.isVisible("text=Leave the exercise")) await press(own.page, "Leave the exercise");
  };
  const add = async () => {
    const sheet = pick(sheets);
    const link = pick([sheet.link, ...sheet.bookmarks]);
    tabs.push({ page: await tab(home, link === "free" ? "" : link), sheet });
    if (link === "free") await enter(tabs.at(-1), sheet);
  };
  const edit = async ({ page, sheet }) => {
    await press(page, "Add state");
    sheet.count += 1;
  };
  const actions = [
    edit,
    edit,
    edit,
    () => tabs.length < 4 && add(),
    (own) => enter(own, pick(sheets)),
    ({ page }) => page.reload(),
    (own) => tabs.splice(tabs.indexOf(own), 1)[0].page.close(),
    async ({ page, sheet }) => sheet.link !== "free" && sheet.bookmarks.push(new URL(await address(page)).hash),
    async ({ page }) => {
      await view(page, "Compare");
      await type(page, "a", `${seed}`);
      await view(page, "Draw");
    },
  ];
  for (let step = 0; step < 90; step++) {
    while (tabs.length < 2) await add();
    await pick(actions)(pick(tabs));
    for (const own of tabs) await check(own);
  }
  for (const { page } of tabs) await page.close();
  const last = { page: await tab(home) };
  for (const sheet of sheets) await enter(last, sheet).then(() => check(last));
  assert.ok(sheets.every(({ count }) => count > 0));
});
