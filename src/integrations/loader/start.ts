/** The main thread's side of the loader. */
import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { wantsColour } from "../../diagnostics/terminal.ts";
import { ProjectError } from "../../project/errors.ts";
import { requireTypeScript } from "../transpile/decorator-metadata.ts";
import { exitOnFailure, setColour } from "./report.ts";
import { registerRequireHooks } from "./require-hooks.ts";
import type { Redirect } from "./specifiers.ts";
import { hasSoundSyncHooks, registerSyncHooks } from "./sync-hooks.ts";

export interface LoaderSettings {
  colour: boolean;
  redirect: Redirect | undefined;
}

/** By the package's name, because the bundler decides which chunk this code lands in. */
function urlOf(file: "register.js" | "loader.js"): string {
  return new URL(file, import.meta.resolve("tsx-case/register")).href;
}

export function registerLoader(redirect?: Redirect): void {
  const colour = wantsColour(process.stderr);
  const isSync = hasSoundSyncHooks();
  process.setSourceMapsEnabled(true);
  setColour(colour);
  // Once it has hooks, Deno cannot `require` an ES module that has imports.
  if (process.versions.deno) requireTypeScript();
  registerRequireHooks(isSync && !process.versions.deno);
  if (isSync) registerSyncHooks(redirect);
  else if (process.versions.bun ?? process.versions.deno) exitOnFailure(unhooked());
  else registerHooksThread({ colour, redirect });
}

/** These would accept `module.register` and do nothing. */
function unhooked(): ProjectError {
  return process.versions.bun
    ? new ProjectError("Bun does not run Node's module hooks.", 'Put preload = ["tsx-case/bun"] in bunfig.toml.')
    : new ProjectError(
        `Deno ${process.versions.deno} does not run Node's module hooks.`,
        "Use Deno 2.9 or later, or build first and run the output: tsx-case src -o gen --import-extension ts",
      );
}

function registerHooksThread(data: LoaderSettings): void {
  // In this one release, workers share the main thread's hooks, and hang if they register any.
  if (!isMainThread && process.versions.node === "22.2.0") return;
  const streams = [process.stdout, process.stderr].map((stream) => ({ stream, before: stream.listeners("error") }));
  Module.register(urlOf("loader.js"), { data });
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
  process.execArgv.push("--import", urlOf("register.js"));
  const url = pathToFileURL(path).href;
  if (process.versions.deno) {
    // Deno's `runMain` takes every file for CommonJS.
    registerLoader();
    void import(url);
    return;
  }
  // Node would give an unknown extension to the CommonJS loader, so an ES module stands in for the entry point.
  const standIn = urlOf("loader.js");
  registerLoader({ from: standIn, to: url });
  Module.runMain(fileURLToPath(standIn));
}
