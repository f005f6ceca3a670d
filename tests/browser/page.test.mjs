// Drives the page of `rijk explain` in Chromium: RIJK=path/to/rijk node --test tests/browser/page.test.mjs
import assert from "node:assert/strict";
import { test } from "node:test";
import { newPage, rijk, visible } from "./browser.mjs";

async function explain(inputs, { input, ...options } = {}) {
  const page = await newPage(options);
  await page.setContent(rijk(["explain", "--to", "html", ...inputs], input));
  return page;
}

async function goTo(page, stage, step) {
  await page.click(`button[data-stage=${stage}]`);
  await page.locator("[type=range]").fill(String(step));
}

const states = (page, figure = 0) => page.locator("figure.picture >> visible=true").nth(figure).locator("g.state:not(.absent) text").allTextContents();
const cells = async (page) => (await visible(page, "tr")).map((row) => row.replaceAll(" ", "")).filter(Boolean);

test("buttons and arrow keys step through the stages", async () => {
  const page = await explain(["(a|b)*abb"]);
  assert.ok(await page.isDisabled(".back"));
  assert.deepEqual(await visible(page, ".tree code"), ["a", "b", "a", "b", "b"]);
  assert.deepEqual(await visible(page, ".pipeline small"), ["8 nodes", "11 states", "8 λ-moves", "11 states", "5 states", "4 states", "4 removals", "5 tables"]);
  await page.click(".forward");
  assert.deepEqual(await visible(page, "h2"), ["Thompson's construction"]);
  assert.deepEqual(await visible(page, "g.current"), ["q2", "q3"]);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await visible(page, "g.current"), ["q4", "q5"]);
  await page.keyboard.press("ArrowLeft");
  await page.click(".back");
  assert.deepEqual(await visible(page, "h2"), ["The expression"]);
});

test("Thompson's automaton grows in place, beside the part of the pattern", async () => {
  const page = await explain(["(a|b)*abb"]);
  const place = () => page.locator("g[data-state='2'] >> visible=true").boundingBox().then(({ x, width }) => Math.round(x + width / 2));
  await goTo(page, "thompson", 0);
  const first = await place();
  assert.deepEqual([await states(page), await cells(page)], [["q2", "q3"], ["δabλ", "q2{q3}--", "q3"]]);
  await goTo(page, "thompson", 2);
  assert.deepEqual(await visible(page, "g.edge[data-from='6']"), [], "the star's moves are not there yet");
  assert.deepEqual([await states(page), await place()], [["q1", "q2", "q3", "q4", "q5", "q6"], first]);
});

test("each fragment marks its part of the pattern, in every kind of parser", async () => {
  for (const [options, pattern, parts] of [
    [[], "😀(a|bc)*", ["😀", "a", "b", "c", "bc", "a|bc", "(a|bc)*", "😀(a|bc)*"]],
    [["-t"], "ab*+c", ["a", "b", "b*", "ab*", "c", "ab*+c"]],
    [["--syntax", "pcre"], "ab+|[cd]", ["a", "b", "b+", "ab+", "[cd]", "ab+|[cd]"]],
    [["--syntax", "js", "--literal"], "/a\\d?/", ["a", "\\d", "\\d?", "a\\d?"]],
  ]) {
    const page = await explain([...options, pattern]);
    const marked = [];
    for (const step of parts.keys()) {
      await goTo(page, "thompson", step);
      marked.push(await page.textContent(".pattern mark"));
    }
    assert.deepEqual(marked, parts);
  }
});

test("a subset has a name before it has moves", async () => {
  const page = await explain(["(a|b)*abb"]);
  await goTo(page, "subsets", 1);
  assert.deepEqual(await states(page), ["D0", "D1", "D2"]);
  assert.deepEqual(await cells(page), ["δabsubset", "→D0D1D2{q0,q1,q2,q4,q7}", "D1{q1,q2,q3,q4,q6,q7,q8}", "D2{q1,q2,q4,q5,q6,q7}"]);
  assert.deepEqual(await visible(page, "g.current"), ["D0", "q0", "q1", "q2", "q4", "q7"]);
});

test("states have one colour for as long as they are in one block", async () => {
  const page = await explain(["(a|b)*abb"]);
  const blocks = async (step) => {
    await goTo(page, "minimize", step);
    const picture = page.locator("figure.picture >> visible=true").last();
    const colours = await picture.locator("g.state ellipse:first-of-type").evaluateAll((all) => all.map((ring) => getComputedStyle(ring).fill));
    return colours.map((colour) => colours.indexOf(colour));
  };
  assert.deepEqual([await blocks(0), await blocks(1), await blocks(3)], [[0, 0, 0, 0, 4], [0, 0, 0, 3, 4], [0, 1, 0, 3, 4]]);
});

test("elimination leaves one edge with the regex", async () => {
  const page = await explain(["-t", "ab*"]);
  await goTo(page, "eliminate", 0);
  assert.deepEqual((await visible(page, "g.edge[data-from] text")).toSorted(), ["a", "b", "λ", "λ"]);
  await page.click("button[data-stage=eliminate]");
  assert.deepEqual([await states(page), await visible(page, "g.edge[data-from] text")], [["start", "end"], ["ab*"]]);
});

test("a typed word runs on the stage in view, and can be stepped through", async () => {
  const page = await explain(["(a|b)*abb"]);
  await page.fill(".word", "babb");
  assert.deepEqual(await visible(page, ".verdict"), ["in q1, q2, q4, q5, q6, q7, q10: accepted"]);
  await page.click("button[data-stage=minimize]");
  await page.click(".back");
  assert.deepEqual([await page.textContent(".tape mark"), await visible(page, ".verdict")], ["bab", ["in D3"]]);
  await page.fill(".word", "abc");
  assert.deepEqual(await visible(page, ".verdict"), ["in D3, with no move on c: rejected"]);
  await page.fill(".word", "");
  assert.deepEqual(await visible(page, "h2"), ["Minimization"]);
});

test("a picture pans and zooms", async () => {
  const page = await explain(["(a|b)*abb"]);
  await page.click("button[data-stage=thompson]");
  const box = () => page.locator("svg >> visible=true").boundingBox();
  const before = await box();
  await page.click(".zoom-in >> visible=true");
  const zoomed = await box();
  assert.ok(Math.abs(zoomed.width / before.width - 1.3) < 0.01);
  await page.mouse.move(400, before.y + 40);
  await page.mouse.down();
  await page.mouse.move(300, before.y + 40);
  await page.mouse.up();
  assert.equal(Math.round(zoomed.x - (await box()).x), 100);
});

test("without its script the page has every step", async () => {
  const page = await explain(["ab*"], { javaScriptEnabled: false });
  assert.equal((await visible(page, "h2")).length, 8);
  assert.ok((await visible(page, ".steps > li > p")).includes("The regex is ab*"));
});

test("a state named <script> stays text", async () => {
  const page = await explain(["-f", "-"], { input: ",a\n-><script>,</script><b>\n*</script><b>,-\n" });
  assert.deepEqual(await visible(page, "g.state"), ["<script>", "</script><b>"]);
  await page.fill(".word", "a");
  assert.equal((await visible(page, ".verdict"))[0], "in </script><b>: accepted");
  assert.deepEqual([await page.locator("script").count(), await page.locator("b").count()], [1, 0]);
});

test("every step fits a phone, in light and dark", async () => {
  for (const [colorScheme, paper] of [["light", "rgb(246, 247, 249)"], ["dark", "rgb(15, 18, 22)"]]) {
    const page = await explain(["(a|b)*abb"], { colorScheme, viewport: { width: 360, height: 700 } });
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), paper);
    while (await page.isEnabled(".forward")) {
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      await page.keyboard.press("ArrowRight");
    }
  }
});

test("no label overlaps another or is cut off, with either layout", async () => {
  for (const pattern of ["(a|b)*abb", String.raw`[\w.+-]+@[\w-]+(\.[a-z]{2,3})+`, "(a|b)*a(a|b){2}"]) {
    for (const layout of [[], ["--no-graphviz"]]) {
      const page = await explain([pattern, ...layout]);
      const clashes = await page.evaluate(() => {
        document.querySelectorAll("[hidden]").forEach((element) => (element.hidden = false));
        const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        return [...document.querySelectorAll("svg")].flatMap((svg) => {
          const frame = svg.getBoundingClientRect();
          const boxes = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
          const isCut = (box) => box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom;
          return boxes.filter(([, box], i) => isCut(box) || boxes.slice(0, i).some(([, other]) => meet(box, other))).map(([text]) => text);
        });
      });
      assert.deepEqual(clashes, [], `${pattern} ${layout}`);
    }
  }
});
