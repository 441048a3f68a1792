/** What the worker of deep-stack.ts runs. */
import type { MessagePort } from "node:worker_threads";
import { type ParseSettings, parse } from "./index.ts";

/** Sends every object in the result, innermost first, so that the receiver needs no stack to rebuild the tree. */
export function answer(source: string, settings: ParseSettings, port: MessagePort): void {
  const objects = new Set<object>([parse(source, settings, () => null)]);
  for (const object of objects) {
    for (const value of Object.values(object)) if (typeof value === "object" && value !== null) objects.add(value);
  }
  port.postMessage([...objects].reverse());
}
