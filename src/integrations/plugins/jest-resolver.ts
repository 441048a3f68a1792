/** `tsx-case/jest-resolver`: Jest's own resolver, and where that fails, the spellings that TypeScript allows. */
import { isAbsolute, join } from "node:path";
import { unlessFaulty } from "../../project/errors.ts";
import { TsconfigFinder } from "../../project/tsconfig.ts";

interface ResolverOptions {
  basedir: string;
  extensions?: string[] | undefined;
  extensionAlias?: Record<string, string[]>;
  defaultResolver(specifier: string, options: ResolverOptions): string;
}

const extensionAlias = {
  ".js": [".js", ".tsx-case", ".ts", ".tsx"],
  ".jsx": [".jsx", ".tsx-case", ".tsx"],
  ".mjs": [".mjs", ".mts"],
  ".cjs": [".cjs", ".cts"],
};
const tsconfigs = new TsconfigFinder();

export default function resolve(specifier: string, options: ResolverOptions): string {
  try {
    return options.defaultResolver(specifier, options);
  } catch (failure) {
    const wider = { ...options, extensionAlias, extensions: [...(options.extensions ?? []), ".tsx-case"] };
    for (const place of [specifier, ...aliasTargets(specifier, options.basedir)]) {
      try {
        return options.defaultResolver(place, wider);
      } catch {
        // The first failure is the one to report.
      }
    }
    throw failure;
  }
}

function aliasTargets(specifier: string, folder: string): string[] {
  if (specifier.startsWith(".") || isAbsolute(specifier)) return [];
  // Jest names only the importer's folder.
  return unlessFaulty(() => tsconfigs.aliasTargets(specifier, join(folder, "index.ts"))) ?? [];
}
