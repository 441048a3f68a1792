/** The hooks for `module.registerHooks`, which run on the program's own thread. */
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { forImportSync, pathToLoad } from "./modules.ts";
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
      if (isRequire(context)) return nextResolve(specifier, context);
      const { parentURL } = context;
      try {
        const found = nextResolve(firstTry(specifier, parentURL, redirect), context);
        const better = correction(specifier, parentURL, found.url);
        return better === undefined ? found : nextResolve(better, context);
      } catch (error) {
        return nextResolve(secondTry(specifier, parentURL, error), context);
      }
    },
    load(url, context, nextLoad) {
      const path = isRequire(context) ? undefined : pathToLoad(url, context);
      return path === undefined ? nextLoad(url, context) : forImportSync(path, url);
    },
  });
}

/** These hooks hear of `require` too, which has its own on every version of Node. */
function isRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  const all = [...(conditions ?? [])];
  return all.includes("require") && !all.includes("import");
}
