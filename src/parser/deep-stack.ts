/**
 * Chevrotain takes several stack frames a step, so Node's own stack ends at about 70 nested callbacks. The rare source
 * that is deeper is parsed again by a worker with a larger stack, while this thread waits.
 */
import type { ParseResult, ParseSettings } from "./index.ts";

/** Several times what the deepest nesting within the limits takes. Only what is used is ever allocated. */
const STACK_MEGABYTES = 128;
/** A worker that is killed cannot say so. */
const PATIENCE_MILLISECONDS = 120_000;

/** Wakes the waiting thread even if the module fails to load. */
const START = `
const { url, source, settings, port, done } = require("node:worker_threads").workerData;
import(url)
  .then(({ answer }) => answer(source, settings, port))
  .catch((error) => port.postMessage(error))
  .finally(() => { Atomics.store(done, 0, 1); Atomics.notify(done, 0); });`;

/** Null where no such worker can be had, as in a browser or in another package's bundle. */
export function parseOnDeepStack(source: string, settings: ParseSettings): ParseResult | null {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (threads === undefined) return null;
  const { port1: answers, port2: port } = new threads.MessageChannel();
  try {
    const done = new Int32Array(new SharedArrayBuffer(4));
    const worker = new threads.Worker(START, {
      eval: true,
      workerData: { url: workerUrl(), source, settings, port, done },
      transferList: [port],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      // Or it would run the process's `--import`s, our own loader among them.
      execArgv: [],
      env: {},
    });
    worker.on("error", () => {}).unref();
    Atomics.wait(done, 0, 0, PATIENCE_MILLISECONDS);
    void worker.terminate();
    const message: unknown = threads.receiveMessageOnPort(answers)?.message;
    return Array.isArray(message) ? message.at(-1) : null;
  } catch {
    return null;
  } finally {
    answers.close();
  }
}

/** Found from the package's root, since this code may run from src or from any chunk in dist. */
function workerUrl(): string {
  const manifest = process
    .getBuiltinModule("node:module")
    .createRequire(import.meta.url)
    .resolve("tsx-case/package.json");
  return new URL("dist/parse-worker.js", process.getBuiltinModule("node:url").pathToFileURL(manifest)).href;
}
