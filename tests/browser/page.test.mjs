// Drives the page of `rijk explain` in Chromium: RIJK=path/to/rijk node --test tests/browser/page.test.mjs
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
const args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
const browser = await chromium.launch({ executablePath, args });
after(() => browser.close());

async function explain(inputs, { input, ...options } = {}) {
  const html = execFileSync(process.env.RIJK ?? "rijk", ["explain", "--to", "html", ...inputs], { input }).toString();
  const page = await browser.newPage({ offline: true, ...options });
  page.on("pageerror", (error) => assert.fail(error));
  page.on("request", (request) => assert.fail(`the page asked for ${request.url()}`));
  await page.setContent(html);
  return page;
}

const visible = (page, selector) => page.locator(`${selector} >> visible=true`).allTextContents();

test("buttons and arrow keys step through the stages", async () => {
  const page = await explain(["(a|b)*abb"]);
  assert.ok(await page.isDisabled("#back"));
  await page.click("#forward");
  assert.deepEqual(await visible(page, "h2"), ["Thompson's construction"]);
  assert.deepEqual(await visible(page, "g.current"), ["q2", "q3"]);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await visible(page, "g.current"), ["q4", "q5"]);
  await page.keyboard.press("ArrowLeft");
  await page.click("#back");
  assert.deepEqual(await visible(page, "h2"), ["The expression"]);

  await page.selectOption("#stage", "The subset construction");
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await visible(page, "g.current"), ["D1", "q1", "q2", "q3", "q4", "q6", "q7", "q8"]);
  assert.deepEqual((await visible(page, "tr.current td:first-child")).map((cell) => cell.trim()), ["D1"]);
});

test("a typed word runs, and can be stepped through", async () => {
  const page = await explain(["(a|b)*abb"]);
  await page.fill("#word", "babb");
  assert.deepEqual((await visible(page, ".verdict")).map((text) => text.split(": ")[1]), ["accepted", "accepted"]);
  await page.click("#back");
  assert.deepEqual([await page.textContent("mark"), (await visible(page, ".verdict"))[1]], ["bab", "{D3}"]);
  await page.fill("#word", "abc");
  assert.deepEqual(await visible(page, ".verdict"), ["{}: rejected", "{}: rejected"]);
});

test("a state named <script> stays text", async () => {
  const page = await explain(["-f", "-"], { input: ",a\n-><script>,</script><b>\n*</script><b>,-\n" });
  assert.deepEqual(await visible(page, "g.state"), ["<script>", "</script><b>"]);
  await page.fill("#word", "a");
  assert.equal((await visible(page, ".verdict"))[0], "{</script><b>}: accepted");
  assert.deepEqual([await page.locator("script").count(), await page.locator("b").count()], [1, 0]);
});

test("every step fits a phone, in light and dark", async () => {
  for (const [colorScheme, paper] of [["light", "rgb(255, 255, 255)"], ["dark", "rgb(20, 24, 29)"]]) {
    const page = await explain(["(a|b)*abb"], { colorScheme, viewport: { width: 360, height: 700 } });
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), paper);
    while (await page.isEnabled("#forward")) {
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
