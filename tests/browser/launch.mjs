import { execFileSync } from "node:child_process";
import { chromium, firefox } from "playwright-core";

export const PLAYGROUND = new URL("../../target/playground/index.html", import.meta.url).href;

export const IS_FIREFOX = process.env.BROWSER === "firefox";

const onPath = (name) => execFileSync("sh", ["-c", `command -v ${name}`]).toString().trim();

/** The browser that `CHROMIUM` or `FIREFOX` names, or else the one on the PATH. */
export function launch() {
  // This channel drives an ordinary Firefox, by WebDriver BiDi.
  if (IS_FIREFOX) return firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX ?? onPath("firefox-esr") });
  const executablePath = process.env.CHROMIUM ?? onPath("chromium");
  const args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return chromium.launch({ executablePath, args });
}
