/** The hooks for `module.registerHooks`, which run on the program's own thread. */

import { readFileSync } from "node:fs";
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { withoutByteOrderMark } from "../../diagnostics/lines.ts";
import { forImportSync, forRequire, pathToLoad } from "./modules.ts";
import { correction, firstTry, type Redirect, secondTry } from "./specifiers.ts";

type Hook<Context, Output> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Output,
) => Output;

/** The types of Node 20 do not have it. */
const { registerHooks } = Module as {
  registerHooks?: (hooks: {
    resolve: Hook<ResolveHookContext, ResolveFnOutput>;
    load: Hook<LoadHookContext, LoadFnOutput>;
  }) => void;
};

/**
 * Node 25.9 deprecates `module.register`. The first releases with `registerHooks` change how CommonJS packages load,
 * so on the older lines only late ones count.
 */
export function hasSoundSyncHooks(): boolean {
  if (registerHooks === undefined || process.versions.bun) return false;
  if (process.versions.deno) return true;
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const isFrom = (line: number, leastMinor: number, leastPatch = 0): boolean =>
    major === line && (minor > leastMinor || (minor === leastMinor && patch >= leastPatch));
  return major >= 26 || isFrom(25, 9) || isFrom(24, 16) || isFrom(22, 22, 3);
}

export function registerSyncHooks(redirect: Redirect | undefined): void {
  registerHooks?.({
    resolve(specifier, context, nextResolve) {
      const { parentURL } = context;
      if (isRequire(context)) {
        const found = nextResolve(specifier, context);
        const url = process.versions.deno ? correction(specifier, parentURL, found.url) : undefined;
        return url === undefined ? found : { url, shortCircuit: true };
      }
      try {
        const found = nextResolve(firstTry(specifier, parentURL, redirect), context);
        const better = correction(specifier, parentURL, found.url);
        return better === undefined ? found : nextResolve(better, context);
      } catch (error) {
        return nextResolve(secondTry(specifier, parentURL, error), context);
      }
    },
    load(url, context, nextLoad) {
      if (!isRequire(context)) {
        const path = pathToLoad(url, context);
        return path === undefined ? nextLoad(url, context) : forImportSync(path, url);
      }
      return (process.versions.deno && requiredInDeno(url)) || nextLoad(url, context);
    },
  });
}

/** Once it has hooks, Deno passes over `require.extensions`, its own handler for JSON included. */
function requiredInDeno(url: string): LoadFnOutput | undefined {
  const path = pathToLoad(url, {});
  if (path === undefined) return undefined;
  const source = path.endsWith(".json")
    ? `module.exports = JSON.parse(${JSON.stringify(withoutByteOrderMark(readFileSync(path, "utf8")))});`
    : forRequire(path, "commonjs").code;
  return { format: "commonjs", source, shortCircuit: true };
}

/** These hooks hear of `require` too, which has its own in Node, though not in Deno. */
function isRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  const all = [...(conditions ?? [])];
  return all.includes("require") && !all.includes("import");
}
