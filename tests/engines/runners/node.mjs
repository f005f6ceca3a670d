// Node's matches, in the protocol that ../engines.py describes.
import { readFileSync } from "node:fs";

/** @type {(hex: string) => string} */
const decode = (hex) => Buffer.from(hex.slice(1), "hex").toString();

/**
 * Where a search may start. With `u`, V8 also tries between the halves of a character, against the standard.
 * @type {(word: string, flags: string) => number[]}
 */
function starts(word, flags) {
  const steps = /[uv]/.test(flags) ? [...word] : word.split("");
  return [0, ...steps.map((_, index) => steps.slice(0, index + 1).join("").length)];
}

/** @type {(call: string, body: string, flags: string) => (word: string) => RegExpExecArray[]} */
function finder(call, body, flags) {
  // This comes first for every call, as the brackets below could mend a malformed pattern.
  const global = new RegExp(body, flags + "dg");
  if (call === "all") return (word) => [...word.matchAll(global)];
  // `^` and `$` would change their meaning with the `m` flag.
  const sticky = new RegExp(call === "whole" ? `(?:${body})(?![\\s\\S])` : body, flags + "dy");
  return (word) => {
    for (const start of call === "search" ? starts(word, flags) : [0]) {
      sticky.lastIndex = start;
      const match = sticky.exec(word);
      if (match) return [match];
    }
    return [];
  };
}

/** @type {(match: RegExpExecArray) => string} */
const offsets = (match) => match.indices.flatMap((span) => span ?? [-1, -1]).join(",");

/** @type {(call: string, given: string, text: string, words: string[]) => string} */
function answer(call, given, text, words) {
  // A leading (?ims) stands for the flags.
  const [, leading = "", body = ""] = text.match(/^(?:\(\?([ims]+)\))?(.*)$/s) ?? [];
  const flags = [...new Set(given + leading)].join("");
  try {
    const find = finder(call, body, flags);
    return words.flatMap((word, index) => find(word).map((match) => `${index}:${offsets(match)}`)).join(" ");
  } catch (error) {
    return error instanceof SyntaxError ? "invalid" : "failed";
  }
}

let words = [];
for (const line of readFileSync(0, "utf8").split("\n").slice(0, -1)) {
  const [kind, ...fields] = line.split(" ");
  const texts = fields.map(decode);
  if (kind === "words") words = texts;
  else console.log(answer(kind, texts[0], texts[1], words));
}
