// The three fronts say the same of the same inputs. After .ci/python and crates/web/build:
// RIJK=path/to/rijk node --test tests/fronts/diagnostics.test.mjs
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { INPUTS } from "./inputs.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const RIJK = process.env.RIJK ?? "rijk";

const cwd = mkdtempSync(join(tmpdir(), "rijk-"));
after(() => rmSync(cwd, { recursive: true }));
for (const { given, content } of INPUTS) if (given.file) writeFileSync(join(cwd, given.file), content);

/** A pattern is the second of two inputs. Python reads a file by itself, so that is the first. */
const indexOf = (given) => (given.file ? 0 : 1);
const pair = (given, input, other) => (given.file ? [input, other] : [other, input]);

/** A reply's error, or else its warnings, with only what all fronts must agree on. */
function gist({ error, diagnostics = [] }) {
  const data = ({ kind, input, line, span, remedies = [] }) => ({ kind, input, line: line ?? null, span: span ?? null, remedies });
  return { outcome: error ? "error" : "warning", said: (error ? [error] : diagnostics).map(data) };
}

/** The same reply, with each diagnostic changed. */
const mapped = ({ error, diagnostics }, change) => ({ error: error && change(error), diagnostics: diagnostics?.map(change) });

function byCommand({ given }) {
  const { file, pattern, syntax, flags = "", literal, search } = given;
  const options = file ? [] : ["--syntax", syntax, `--flags=,${flags}`, ...(literal ? ["--literal"] : []), ...(search ? ["--search"] : [])];
  const inputs = pair(given, file ? ["-f", file] : ["-e", pattern], ["-e", literal ? "/x/" : "x"]).flat();
  return JSON.parse(spawnSync(RIJK, ["equiv", "--json", ...options, ...inputs], { cwd }).stdout);
}

function byBatch() {
  const requests = INPUTS.map(({ given }) => pair(given, given, "x")).map(([a, b]) => JSON.stringify({ op: "equiv", a, b }));
  const lines = execFileSync(RIJK, ["batch"], { cwd, input: requests.join("\n") }).toString().trim().split("\n");
  return lines.map((line) => mapped(JSON.parse(line), (said) => ({ ...said, input: ["a", "b"].indexOf(said.input) })));
}

function byPython() {
  const env = { ...process.env, PYTHONPATH: here("../../target/python") };
  return JSON.parse(execFileSync("python3", [here("diagnose.py")], { cwd, env, input: JSON.stringify(INPUTS.map(({ given }) => given)) }));
}

async function byPlayground() {
  // No package.json says that the file is a module.
  const script = readFileSync(here("../../target/playground/wasm/rijk_web.js"), "base64");
  const { initSync, reply } = await import(`data:text/javascript;base64,${script}`);
  initSync({ module: readFileSync(here("../../target/playground/wasm/rijk_web_bg.wasm")) });
  const ask = (request) => JSON.parse(reply(JSON.stringify(request)));
  const plain = { kind: "pattern", text: "x", syntax: "rust", flags: "", search: false, literal: false };
  const opening = { kind: "file", format: "", asMeant: false, starts: "", finals: "" };
  return INPUTS.map(({ given, content }) => {
    const source = given.file ? { ...opening, name: given.file, bytes: Buffer.from(content).toString("latin1") } : { ...plain, ...given, text: given.pattern };
    const [a, b] = pair(given, source, plain);
    // The page asks for the warnings of each input by itself.
    const warnings = ask({ op: "inspect", source }).answer?.warnings.map((said) => ({ ...said, input: indexOf(given) }));
    return mapped({ error: ask({ op: "compare", a, b }).failure, diagnostics: warnings }, (said) => inCharacters(said, given.pattern));
  });
}

/** The playground counts in UTF-16. */
function inCharacters(said, text) {
  const place = (units) => Array.from(text.slice(0, units)).length;
  const moved = (span) => span && { start: place(span.start), end: place(span.end) };
  const remedies = said.remedies?.map((remedy) => (remedy.replace ? { ...remedy, replace: moved(remedy.replace) } : remedy));
  return { ...said, span: moved(said.span), remedies };
}

test("the command line, Python and the playground give the same diagnostics", async (context) => {
  assert.equal(INPUTS.length, 30);
  const others = { batch: byBatch(), python: byPython(), playground: await byPlayground() };
  for (const [index, input] of INPUTS.entries()) {
    await context.test(JSON.stringify(input.given), () => {
      const expected = gist(byCommand(input));
      assert.equal(expected.outcome, input.outcome);
      assert.deepEqual(new Set(expected.said.map((said) => said.input)), new Set([indexOf(input.given)]));
      for (const field of input.has) {
        assert.ok(expected.said.some((said) => [said[field] ?? []].flat().length > 0), `it has no ${field}`);
      }
      for (const [front, replies] of Object.entries(others)) {
        assert.deepEqual({ front, ...gist(replies[index]) }, { front, ...expected });
      }
    });
  }
});
