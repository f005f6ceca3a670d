import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

export const PLAYGROUND = new URL("../../target/playground/index.html", import.meta.url).href;

/** The Chromium that `CHROMIUM` names, or else the one on the PATH. */
export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  const args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return chromium.launch({ executablePath, args });
}
