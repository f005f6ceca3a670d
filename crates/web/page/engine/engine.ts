// Runs requests one at a time in a worker. WebAssembly cannot be interrupted, so a worker that must stop is replaced.
import { type Answer, type Reply, type Request, stopped } from "./protocol";

declare const WORKER_SOURCE: string;

const MOST_SECONDS = 10;

/** An answer that nobody wants any more may take this long, as a new worker starts cold. */
const GRACE_MS = 120;

/** WebAssembly never gives memory back, so a worker that has worked for this long is replaced too. */
const LONG_MS = 1000;

interface Job {
  text: string;
  signal?: AbortSignal;
  settle: (reply: Reply<never>) => void;
}

const queue: Job[] = [];
const library = unpack(document.getElementById("library")?.textContent ?? "");
const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
let worker: Worker | undefined;
let isWorking = false;

/** Never settles if `signal` is aborted first. */
export function ask<R extends Request>(request: R, signal?: AbortSignal): Promise<Reply<Answer<R>>> {
  return new Promise((settle) => {
    queue.push({ text: JSON.stringify(request), signal, settle });
    if (!isWorking) void work();
  });
}

async function unpack(base64: string): Promise<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function work(): Promise<void> {
  isWorking = true;
  const bytes = await library;
  for (let job = queue.shift(); job; job = queue.shift()) {
    if (job.signal?.aborted) continue;
    if (!worker) {
      worker = new Worker(workerAddress);
      worker.postMessage(bytes);
    }
    const start = performance.now();
    const { reply, isSpent } = await attempt(worker, job);
    if (isSpent || performance.now() - start > LONG_MS) {
      worker.terminate();
      worker = undefined;
    }
    if (!job.signal?.aborted) job.settle(reply);
  }
  isWorking = false;
}

function attempt(by: Worker, job: Job): Promise<{ reply: Reply<never>; isSpent: boolean }> {
  return new Promise((resolve) => {
    const over = new AbortController();
    const finish = (reply: Reply<never>, isSpent: boolean): void => {
      over.abort();
      resolve({ reply, isSpent });
    };
    const giveUp = (message: string): void => finish({ failure: stopped(message) }, true);
    const { signal } = over;
    by.addEventListener("message", ({ data }) => finish(JSON.parse(data), false), { signal });
    by.addEventListener("error", (event) => giveUp(`the work broke off (${event.message})`), { signal });
    job.signal?.addEventListener("abort", () => setTimeout(giveUp, GRACE_MS, "it was cancelled"), { signal });
    setTimeout(giveUp, 1000 * MOST_SECONDS, `the work was stopped after ${MOST_SECONDS} seconds`);
    by.postMessage(job.text);
  });
}
