// One browser for the tests of a file. Its pages are offline, and fail at any error or request.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after } from "node:test";
import { IS_FIREFOX, launch } from "./launch.mjs";

const browser = await launch();
after(() => browser.close());

export async function newPage(options = {}) {
  return watched(await (await browser.newContext({ offline: !IS_FIREFOX, ...options })).newPage());
}

export function watched(page) {
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => assert.fail(error));
  page.on("request", (request) => assert.match(request.url(), /^(file:.*\/index\.html|blob:|data:)/));
  return page;
}

export const visible = (page, selector) => page.locator(`${selector} >> visible=true`).allTextContents();

export const rijk = (args, input) => execFileSync(process.env.RIJK ?? "rijk", args, { input }).toString();
