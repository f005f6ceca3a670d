// Reads [cases, words] as JSON, and prints Node's verdicts.
import { readFileSync } from "node:fs";

const [cases, words] = JSON.parse(readFileSync(0, "utf8"));
const verdicts = cases.map(([text, search]) => {
  const [, flags = "", body] = text.match(/^(?:\(\?([ims]+)\))?(.*)$/s);
  // `^` and `$` would change their meaning with the `m` flag.
  const regex = search ? new RegExp(body, flags) : new RegExp(`(?<![^])(?:${body})(?![^])`, flags);
  return words.map((word) => regex.test(word));
});
console.log(JSON.stringify(verdicts));
