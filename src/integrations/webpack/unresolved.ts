/** Finds what an import in TypeScript means, if the host's resolver cannot, or finds a file that is hidden. */
import { isRecord } from "../../project/options.ts";
import { pathOf, queryOf, SOURCE_ID } from "../bundler/ids.ts";
import type { Project } from "../bundler/project.ts";
import { IMPLIED_EXTENSIONS } from "../transpile/resolve.ts";
import { isTranspiled } from "../transpile/transpiler.ts";
import { hasLoaders, rulesFor } from "./conditions.ts";
import { ordersExtensions } from "./extensions.ts";
import type { Compiler, ModuleFactory, ResolveData, ResolveOptions, Rules } from "./types.ts";

const HAS_LOADERS_OR_SCHEME = /^[^/.]*!|^[a-z][\w+.-]+:/i;

interface Setup {
  compiler: Compiler;
  /** The config's own. */
  rules: Rules;
  hasOwnOrder: boolean;
  project: () => Project;
}

export function resolveLeftovers(factory: ModuleFactory, setup: Setup): void {
  const { compiler, project } = setup;
  factory.hooks.resolve.tapPromise("tsx-case", async (data) => {
    const { request, contextInfo } = data;
    if (!isTranspiled(pathOf(contextInfo.issuer ?? "")) || HAS_LOADERS_OR_SCHEME.test(request)) return;
    const options = optionsFor(compiler, data);
    const found = await ask(factory, data, request, options);
    const meant = project().resolve(request, contextInfo.issuer);
    if (found !== undefined) {
      if (meant && found && isOverruled(data, meant, found, setup)) data.request = escaped(meant);
      return;
    }

    // Its aliases and its order of extensions still count.
    const loosened = {
      ...options,
      fullySpecified: false,
      extensions: [...(options.extensions ?? ["..."]), ...IMPLIED_EXTENSIONS],
    };
    const stem = request.replace(/\.jsx?(?=\?|$)/, "");
    data.request =
      (await ask(factory, data, request, loosened)) ||
      (meant && escaped(meant)) ||
      (stem !== request && (await ask(factory, data, stem, loosened))) ||
      request;
  });
}

/** TypeScript's order holds for a hand-written file too, if only this plugin lets the host compile it and its importer. */
function isOverruled(data: ResolveData, meant: string, found: string, { rules, hasOwnOrder, project }: Setup): boolean {
  const importer = pathOf(data.contextInfo.issuer);
  const isOurs = SOURCE_ID.test(meant) || ![importer, pathOf(meant)].some((path) => hasLoaders(rules, path));
  const isOrdered = hasOwnOrder || rulesFor(rules, importer).some(({ resolve }) => ordersExtensions(resolve));
  const contest = { specifier: data.request, meant, found: found.replaceAll("\0#", "#") };
  return isOurs && project().precedence.overrules(contest, isOrdered);
}

function escaped(id: string): string {
  return pathOf(id).replaceAll("#", "\0#") + queryOf(id);
}

function optionsFor({ rspack, options }: Compiler, data: ResolveData): ResolveOptions {
  if (!rspack) return { ...data.resolveOptions, ...(data.dependencyType && { dependencyType: data.dependencyType }) };
  // Rspack's resolvers for plugins know neither the final config nor the importer's rules.
  const ofRules = rulesFor(options.module.rules, pathOf(data.contextInfo.issuer)).map(({ resolve }) => resolve);
  const { byDependency, ...shared } = options.resolve;
  return [byDependency?.esm, ...ofRules].reduce<ResolveOptions>(overlaid, { dependencyType: "esm", ...shared });
}

/** In a list, "..." stands for the list below it. */
function overlaid(below: ResolveOptions, above: ResolveOptions = {}): ResolveOptions {
  const entries = Object.entries(above).map(([key, value]) => {
    const earlier = below[key as keyof ResolveOptions];
    if (Array.isArray(value)) return [key, value.flatMap((item) => (item === "..." ? (earlier ?? []) : item))];
    return [key, isRecord(value) && isRecord(earlier) ? { ...earlier, ...value } : value];
  });
  return { ...below, ...Object.fromEntries(entries) };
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
