// Prints recheck's verdict and its time in seconds for each pattern of a file of JSON lines.
import { readFileSync } from "node:fs";
import { check } from "recheck";

const rows = readFileSync(process.argv[2], "utf8").trim().split("\n");
// The first call starts its engine.
await check("(a+)+b", "");
for (const row of rows) {
  const { pattern, flags } = JSON.parse(row);
  const start = performance.now();
  // One at a time, so that each has a core to itself.
  // oxlint-disable-next-line no-await-in-loop
  const { status, error } = await check(pattern, flags);
  console.log(error?.kind ?? status, (performance.now() - start) / 1000);
}
