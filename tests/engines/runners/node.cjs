// Node's matches, in the protocol that ../engines.py describes. It must run in Node 10.
const { readFileSync } = require("fs");

// Before Node 16, a match does not tell where its groups are, and so only its own span is given.
const INDICES = "hasIndices" in RegExp.prototype ? "d" : "";

// Before Node 20, and against the standard, a negated class can miss a character of two units under `u`.
const MISSES_PAIRS = !/^[^a]b/u.test("😀b");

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
  const global = new RegExp(body, flags + INDICES + "g");
  if (call === "all") return (word) => [...word.matchAll(global)];
  // `^` and `$` would change their meaning with the `m` flag.
  const sticky = new RegExp(call === "whole" ? `(?:${body})(?![\\s\\S])` : body, flags + INDICES + "y");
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
const offsets = (match) => (match.indices || [[match.index, match.index + match[0].length]]).map((span) => span || [-1, -1]).join(",");

/** @type {(call: string, given: string, text: string, words: string[]) => string} */
function answer(call, given, text, words) {
  // A leading (?ims) stands for the flags.
  const [, leading = "", body = ""] = text.match(/^(?:\(\?([ims]+)\))?(.*)$/s);
  const flags = [...new Set(given + leading)].join("");
  try {
    const find = finder(call, body, flags);
    if (MISSES_PAIRS && flags.includes("u") && body.includes("[^")) return "failed";
    return words.map((word, index) => find(word).map((match) => `${index}:${offsets(match)} `).join("")).join("");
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
