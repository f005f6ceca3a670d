// Puts the page, its worker and the library into one file.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const folder = "../../target/playground";

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 * @returns {Promise<string>}
 */
async function bundle(entry, define = {}) {
  const options = { entryPoints: [entry], bundle: true, minify: true, target: "es2022", define };
  const { outputFiles } = await build({ ...options, tsconfig: "tsconfig.json", write: false });
  return outputFiles.map((file) => file.text).join("");
}

const library = gzipSync(readFileSync(`${folder}/wasm/rijk_web_bg.wasm`), { level: 9 }).toString("base64");
const worker = await bundle("page/engine/worker.ts");
const script = await bundle("page/main.tsx", { WORKER_SOURCE: JSON.stringify(worker) });

/** @type {Record<string, string>} */
const slots = {
  library,
  script,
  style: await bundle("page/style/index.css"),
  // The page's policy lets this one script run, and no other.
  hash: createHash("sha256").update(script).digest("base64"),
};
const page = readFileSync("page/index.html", "utf8").replace(/@@(\w+)@@/g, (_, name) => slots[name] ?? "");
writeFileSync(`${folder}/index.html`, page);
console.log(`target/playground/index.html has ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
