// Times the playground, and prints the table of docs/performance.md: node tests/browser/measure.mjs
import { statSync } from "node:fs";
import { PLAYGROUND, launch } from "./launch.mjs";

const PATTERNS = [
  "(a|b)*abb",
  String.raw`\d{4}-\d{2}-\d{2}`,
  String.raw`[\w.+-]+@[\w-]+(\.[a-z]{2,3})+`,
  String.raw`-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?`,
  String.raw`https?://[a-z0-9.-]+(:[0-9]{1,5})?(/\S*)?`,
  String.raw`"([^"\\]|\\.)*"`,
  "#([0-9a-f]{3}|[0-9a-f]{6})",
  String.raw`v?(\d+)\.(\d+)\.(\d+)(-(alpha|beta|rc)\d*)?`,
];
const PAUSE_MS = 150;

const browser = await launch();
const quantile = (times, part) => `${times.toSorted((a, b) => a - b)[Math.floor(part * (times.length - 1))].toFixed(0)} ms`;
const row = (work, times) => console.log(`| ${work} | median ${quantile(times, 0.5)}, 90th percentile ${quantile(times, 0.9)} |`);

async function opening() {
  const page = await browser.newPage();
  await page.goto(PLAYGROUND, { waitUntil: "commit" });
  const time = await page.waitForFunction(() => document.querySelector("#verdict h2") && performance.now());
  return time.jsonValue().finally(() => page.close());
}

/** From each key that leaves a valid pattern until the page has its answer and is laid out. */
async function typing(view, slot, answer, stage) {
  const page = await browser.newPage();
  const times = [];
  await page.goto(PLAYGROUND);
  await page.click(`header nav >> text=${view}`);
  await page.selectOption(`[data-slot=${slot}] select`, "rust");
  await page.fill(`[data-slot=${slot}] textarea`, "a");
  if (stage) await page.click(`button[data-stage=${stage}]`);
  await page.exposeFunction("report", (time) => times.push(time));
  await page.evaluate((selector) => {
    const element = document.querySelector(selector);
    const key = { time: 0 };
    addEventListener("keydown", (event) => (key.time = event.timeStamp), true);
    new MutationObserver(() => {
      if (element.ariaBusy === "true" || !key.time) return;
      const isAnswer = !element.matches(".stale, :has(.trouble)") && element.offsetHeight > 0;
      if (isAnswer) window.report(performance.now() - key.time);
      key.time = 0;
    }).observe(element, { attributeFilter: ["aria-busy"] });
  }, answer);
  for (const pattern of PATTERNS) {
    await page.fill(`[data-slot=${slot}] textarea`, "");
    await page.waitForTimeout(PAUSE_MS);
    await page.keyboard.type(pattern, { delay: PAUSE_MS });
  }
  await page.close();
  return times;
}

console.log(`| work | result |\n| --- | --- |\n| the file | ${(statSync(new URL(PLAYGROUND)).size / 1e6).toFixed(1)} MB |`);
const openings = [];
while (openings.length < 10) openings.push(await opening());
row("from opening to the first verdict", openings);
row("from a key to the verdict", await typing("Compare", "b", "#verdict"));
row("from a key to the minimal DFA's pictures", await typing("Convert", "input", "#steps"));
row("from a key to Thompson's picture", await typing("Convert", "input", "#steps", "thompson"));
await browser.close();
