/** Vite finds a source as it finds a `.tsx` file. These are the spellings for which it needs help. */
import type { Plugin, ResolvedConfig, Rolldown } from "vite";
import { relativeSpecifier } from "../../project/paths.ts";
import { asSourceSpecifier, withSourceExtensions } from "./extensions.ts";
import { pathOf, queryOf, SOURCE_ID } from "./ids.ts";
import type { Project } from "./project.ts";
import { standInFor } from "./stand-in.ts";

type Ask = (specifier: string, importer: string) => Promise<Rolldown.ResolvedId | null>;

export function addSourceExtensions(config: ResolvedConfig): void {
  for (const { resolve } of [config, ...Object.values(config.environments)]) {
    resolve.extensions = withSourceExtensions(resolve.extensions);
  }
}

export function resolvePlugins(project: () => Project): Plugin[] {
  const throughPaths = async (ask: Ask, specifier: string, importer: string): ReturnType<Ask> => {
    for (const target of project().aliasTargets(pathOf(specifier), importer)) {
      // Relative, since Vite would take a `#` in a folder above for the start of a fragment.
      const found = await ask(relativeSpecifier(importer, target) + queryOf(specifier), importer);
      if (found) return found;
    }
    return null;
  };
  let hasOwnOrder = false;
  return [
    {
      name: "tsx-case:precedence",
      enforce: "pre",
      config: {
        order: "post",
        handler({ resolve }) {
          hasOwnOrder = resolve?.extensions !== undefined;
        },
      },
      async resolveId(specifier, importer, options) {
        if (importer === undefined || SOURCE_ID.test(specifier)) return null;
        const meant = project().resolveSource(specifier, importer);
        if (meant === undefined) return null;
        const ask = (name: string): ReturnType<Ask> => this.resolve(name, importer, { ...options, skipSelf: true });
        const found = await ask(specifier);
        const isOverruled = found && project().precedence.overrules({ specifier, meant, found: found.id }, hasOwnOrder);
        return isOverruled ? ask(relativeSpecifier(importer, meant)) : found;
      },
    },
    {
      // Vite finds no tsconfig for a source, since none can include one.
      name: "tsx-case:tsconfig-paths",
      enforce: "pre",
      applyToEnvironment: ({ config }) => config.resolve.tsconfigPaths,
      resolveId(specifier, importer, options) {
        if (importer === undefined || !SOURCE_ID.test(importer)) return null;
        return throughPaths(
          (...request) => this.resolve(...request, { ...options, skipSelf: true }),
          specifier,
          importer,
        );
      },
    },
    {
      name: "tsx-case:unresolved",
      resolveId: {
        order: "post",
        async handler(specifier, importer, options) {
          if (importer === undefined || options.custom?.["tsx-case"]) return null;
          const custom = { ...options.custom, "tsx-case": { isRetry: true } };
          const ask: Ask = (...request) => this.resolve(...request, { ...options, custom, skipSelf: true });
          const askForSource: Ask = async (name, from) => {
            // A package throws for a name that it does not export, and the error should be about the user's spelling.
            const found = await ask(asSourceSpecifier(name) ?? name, from).catch(() => null);
            return found && SOURCE_ID.test(found.id) ? found : null;
          };
          return (
            (asSourceSpecifier(specifier) && (await askForSource(specifier, importer))) ||
            (await throughPaths(askForSource, specifier, importer)) ||
            // For a plugin that resolves only from the files that it knows.
            (SOURCE_ID.test(importer) ? ask(specifier, standInFor(importer, ".tsx")) : null)
          );
        },
      },
    },
  ];
}
