// Node's verdicts, in the protocol that ../engines.py describes.
import { readFileSync } from "node:fs";

/** @type {(hex: string) => string} */
const decode = (hex) => Buffer.from(hex.slice(1), "hex").toString();

/** @type {(line: string, words: string[]) => string} */
function verdicts(line, words) {
  const [mode, given, text] = line.split(" ");
  // A leading (?ims) stands for the flags.
  const [, leading = "", body = ""] = decode(text).match(/^(?:\(\?([ims]+)\))?(.*)$/s) ?? [];
  const flags = [...new Set(decode(given) + leading)].join("");
  try {
    const search = new RegExp(body, flags);
    // `^` and `$` would change their meaning with the `m` flag.
    const regex = new RegExp(mode === "search" ? search : `(?:${body})(?![\\s\\S])`, flags + "y");
    const matchesAt = (word, at) => Object.assign(regex, { lastIndex: at }).test(word);
    return words.map((word) => Number(starts(word, mode, flags).some((at) => matchesAt(word, at)))).join("");
  } catch {
    return "invalid";
  }
}

/**
 * Where a match may start. With `u`, V8 also tries between the halves of a character, against the standard.
 * @type {(word: string, mode: string, flags: string) => number[]}
 */
function starts(word, mode, flags) {
  const steps = mode !== "search" ? [] : /[uv]/.test(flags) ? [...word] : word.split("");
  return [0, ...steps.map((_, index) => steps.slice(0, index + 1).join("").length)];
}

const [first, ...lines] = readFileSync(0, "utf8").trimEnd().split("\n");
const words = first.split(" ").map(decode);
console.log(lines.map((line) => verdicts(line, words)).join("\n"));
