/** The main thread's side of the loader. */
import Module, { register } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { wantsColour } from "../../diagnostics/terminal.ts";
import type { LoaderSettings } from "./hooks.ts";

// By the package's name, because the bundler decides which chunk this code lands in.
const REGISTER_URL = import.meta.resolve("tsx-case/register");
const LOADER_URL = new URL("loader.js", REGISTER_URL).href;

export function registerLoader(redirect?: LoaderSettings["redirect"]): void {
  process.setSourceMapsEnabled(true);
  const streams = [process.stdout, process.stderr].map((stream) => ({ stream, before: stream.listeners("error") }));
  register<LoaderSettings>(LOADER_URL, { data: { colour: wantsColour(process.stderr), redirect } });
  // Node pipes the hooks' thread to these, with a listener that would make `console.log` throw on a closed pipe.
  for (const { stream, before } of streams) {
    for (const listener of stream.listeners("error")) {
      if (!before.includes(listener)) stream.off("error", listener as () => void);
    }
  }
}

/** Makes this process the program's. A child process would need signals forwarded, and would get each Ctrl-C twice. */
export function runAsMain(path: string, args: readonly string[]): void {
  process.argv.splice(1, Infinity, path, ...args);
  // For `child_process.fork`.
  process.execArgv.push("--import", REGISTER_URL);
  // Node would give an unknown extension to the CommonJS loader, so an ES module stands in for the entry point.
  registerLoader({ from: LOADER_URL, to: pathToFileURL(path).href });
  Module.runMain(fileURLToPath(LOADER_URL));
}
