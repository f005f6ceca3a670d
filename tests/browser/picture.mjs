// Takes the README's picture of the playground: node tests/browser/picture.mjs
import { fileURLToPath } from "node:url";
import { PLAYGROUND, launch } from "./launch.mjs";

const TABLE = ",a,b\n->q0,q1,q0\nq1,q1,q2\nq2,q1,q3\n*q3,q1,q2\n";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1180, height: 785 }, deviceScaleFactor: 1.5 });
await page.goto(PLAYGROUND);
await page.click("header nav >> text=Draw");
const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("text=Open…")]);
await chooser.setFiles({ name: "abb.csv", mimeType: "text/csv", buffer: Buffer.from(TABLE) });
await page.fill("[data-slot=target] textarea", "(a+b)*abb");
await page.waitForSelector(".canvas .current");
await page.click("footer");
await page.evaluate(() => scrollTo(0, 0));
await page.screenshot({ path: fileURLToPath(new URL("../../docs/pictures/playground.png", import.meta.url)) });
await browser.close();
