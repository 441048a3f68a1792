/** A package's `typesVersions`, as the newest TypeScript reads them. */
import { posix } from "node:path";
import { library } from "./libraries.ts";
import { isRecord } from "./options.ts";

const WITHOUT_UPPER_BOUND = /^\s*(?:\*|>=?\s*[\d.]+\S*)\s*$/;

/** Where they send a path in the package, or its entry point. `path` is that of the package.json. */
export function typesVersionsTargets(path: string, manifest: Record<string, unknown>, subpath?: string): string[] {
  const { typesVersions, exports, typings, types, main } = manifest;
  if (exports != null || !isRecord(typesVersions)) return [];
  const [, paths] = Object.entries(typesVersions).find(([range]) => WITHOUT_UPPER_BOUND.test(range)) ?? [];
  const name = posix.normalize(subpath ?? String(typings ?? types ?? main ?? "index"));
  try {
    const compilerOptions = { baseUrl: ".", paths: paths as Record<string, string[]> };
    return library("get-tsconfig").createPathsMatcher({ path, config: { compilerOptions } })?.(name) ?? [];
  } catch {
    // tsc too passes over a table that it cannot read.
    return [];
  }
}
