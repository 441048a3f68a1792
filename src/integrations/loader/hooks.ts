/** The hooks for `module.register`, which run on a thread of their own. The CLI starts programs from here too. */
import "../../project/older-nodes.ts";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { forImport, pathToLoad } from "./modules.ts";
import { setColour } from "./report.ts";
import { correction, firstTry, type Redirect, secondTry } from "./specifiers.ts";
import type { LoaderSettings } from "./start.ts";

export { runAsMain } from "./start.ts";

let redirect: Redirect | undefined;

export const initialize: InitializeHook<LoaderSettings> = (settings) => {
  setColour(settings.colour);
  redirect = settings.redirect;
};

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const { parentURL } = context;
  try {
    const found = await nextResolve(firstTry(specifier, parentURL, redirect), context);
    const better = correction(specifier, parentURL, found.url);
    return better === undefined ? found : await nextResolve(better, context);
  } catch (error) {
    return nextResolve(secondTry(specifier, parentURL, error), context);
  }
};

export const load: LoadHook = (url, context, nextLoad) => {
  const path = pathToLoad(url, context);
  return path === undefined ? nextLoad(url, context) : forImport(path, url);
};
