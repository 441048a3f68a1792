/** Finds what an import in TypeScript means, if the host's resolver cannot. */
import { pathOf, queryOf } from "../bundler/ids.ts";
import type { Project } from "../bundler/project.ts";
import { IMPLIED_EXTENSIONS } from "../transpile/resolve.ts";
import { isTranspiled } from "../transpile/transpiler.ts";
import { rulesFor } from "./conditions.ts";
import type { Compiler, ModuleFactory, ResolveData, ResolveOptions } from "./types.ts";

const HAS_LOADERS_OR_SCHEME = /^[^/.]*!|^[a-z][\w+.-]+:/i;

export function resolveLeftovers(compiler: Compiler, factory: ModuleFactory, project: () => Project): void {
  factory.hooks.resolve.tapPromise("tsx-case", async (data) => {
    const { request, contextInfo } = data;
    if (!isTranspiled(pathOf(contextInfo.issuer ?? "")) || HAS_LOADERS_OR_SCHEME.test(request)) return;
    const options = optionsFor(compiler, data);
    if ((await ask(factory, data, request, options)) !== undefined) return;

    // Its aliases and its order of extensions still count.
    const loosened = {
      ...options,
      fullySpecified: false,
      extensions: [...(options.extensions ?? ["..."]), ...IMPLIED_EXTENSIONS],
    };
    const meant = (): string | undefined => {
      const id = project().resolve(request, contextInfo.issuer);
      return id && pathOf(id).replaceAll("#", "\0#") + queryOf(id);
    };
    const stem = request.replace(/\.jsx?(?=\?|$)/, "");
    data.request =
      (await ask(factory, data, request, loosened)) ||
      meant() ||
      (stem !== request && (await ask(factory, data, stem, loosened))) ||
      request;
  });
}

function optionsFor({ rspack, options }: Compiler, data: ResolveData): ResolveOptions {
  if (!rspack) return { ...data.resolveOptions, ...(data.dependencyType && { dependencyType: data.dependencyType }) };
  // Rspack's resolvers for plugins know neither the final config nor the importer's rules.
  const ofRules = rulesFor(options.module.rules, pathOf(data.contextInfo.issuer)).map(({ resolve }) => resolve);
  return Object.assign({ dependencyType: "esm" }, options.resolve, ...ofRules);
}

/** `false` is an answer too: the module is to be left out. */
function ask(
  factory: ModuleFactory,
  { context, contextInfo, dependencyType, fileDependencies, missingDependencies }: ResolveData,
  request: string,
  options: ResolveOptions,
): Promise<string | false | undefined> {
  // webpack is to watch for a file that would change the answer.
  const watched = dependencyType === undefined ? {} : { fileDependencies, missingDependencies };
  return new Promise((answer) => {
    factory.getResolver("normal", options).resolve(contextInfo, context, request, watched, (error, found) =>
      // Rspack escapes `#` in an answer otherwise than in a request.
      answer(error ? undefined : typeof found === "string" ? found.replaceAll("\u200b#", "\0#") : found),
    );
  });
}
