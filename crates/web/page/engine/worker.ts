// The first message is the library, and each later one a request.
import { initSync, reply } from "#wasm";

addEventListener("message", ({ data }: MessageEvent<ArrayBuffer | string>) => {
  if (typeof data === "string") postMessage(reply(data));
  else initSync({ module: data });
});
