/** Calls the language worker, and replaces it if it fails or hangs. */
import type { Methods, Reply, Request } from "../language/worker.ts";

const PATIENCE_SECONDS = 30;

const waiting = new Map<number, (reply: Reply) => void>();
let worker: Worker | undefined;
let hasAnswered = false;
let watchdog: number | undefined;
let lastId = 0;

function abandon(error: string): void {
  worker?.terminate();
  worker = undefined;
  hasAnswered = false;
  for (const [id, settle] of waiting) settle({ id, error });
}

/** The time that a slow connection takes to load the worker does not count. */
function watch(): void {
  clearTimeout(watchdog);
  if (!hasAnswered || waiting.size === 0) return;
  const error = `TypeScript gave no answer in ${PATIENCE_SECONDS} seconds. Simplify the source to try again.`;
  watchdog = window.setTimeout(() => abandon(error), PATIENCE_SECONDS * 1000);
}

function start(): Worker {
  const started = new Worker("language-worker.js", { type: "module" });
  started.addEventListener("error", () => abandon("The compiler did not load. Check the connection, and reload."));
  started.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
    hasAnswered = true;
    waiting.get(data.id)?.(data);
  });
  return started;
}

export function ask<Name extends keyof Methods>(
  method: Name,
  ...parameters: Parameters<Methods[Name]>
): Promise<Awaited<ReturnType<Methods[Name]>>> {
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    waiting.set(id, (reply) => {
      waiting.delete(id);
      watch();
      if ("error" in reply) reject(new Error(reply.error));
      else resolve(reply.result as Awaited<ReturnType<Methods[Name]>>);
    });
    if (waiting.size === 1) watch();
    worker ??= start();
    worker.postMessage({ id, method, parameters } satisfies Request);
  });
}
