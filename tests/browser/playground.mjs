// Steps that the playground's tests share.
import assert from "node:assert/strict";
import { newPage } from "./browser.mjs";
import { PLAYGROUND } from "./launch.mjs";

export async function open(hash = "", options = {}) {
  const page = await newPage(options);
  await page.goto(PLAYGROUND + hash);
  return page;
}

export const view = (page, name) => page.click(`header nav >> text=${name}`);
export const type = (page, slot, text) => page.fill(`[data-slot=${slot}] textarea`, text);

/** Answers come from a worker, so this looks again until it finds what is expected, or gives up. */
export async function eventually(look, expected) {
  const check = (found) => (expected instanceof RegExp ? assert.match(found, expected) : assert.deepEqual(found, expected));
  for (let tries = 400; tries > 0; tries--) {
    const found = await look();
    try {
      return check(found);
    } catch {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
  return check(await look());
}

export const says = (page, selector, expected) => eventually(() => page.locator(selector).allTextContents().then((texts) => texts.join("|")), expected);

/** Drops files, given by their names and contents. */
export async function drop(page, selector, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, content] of entries) transfer.items.add(new File([content], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent(selector, "drop", { dataTransfer });
}

export async function saved(page, format) {
  await page.click("main button:text-matches('^Save')");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(`[data-format=${format}]`)]);
  return Buffer.concat(await (await download.createReadStream()).toArray());
}

/** The address, once it has caught up with the page. */
export async function address(page) {
  // The page's timers run in order, so this one follows that which writes the address.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 400)));
  return page.evaluate(() => location.href);
}
