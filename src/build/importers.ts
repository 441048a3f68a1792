import { resolve } from "node:path";
import { remember } from "../collections.ts";
import type { Extension } from "../project/compiler.ts";
import type { Claim } from "./manifest-format.ts";
import { isPattern, patternTest } from "./name-patterns.ts";
import type { Target } from "./targets.ts";

/** Which outputs spell an import as `.ts` or `.tsx`, and so go stale when the imported source gains or loses JSX. */
export class Importers {
  readonly #byImported = new Map<string, Record<Extension, Set<Target>>>();
  readonly #patterns = new Map<string, (path: string) => boolean>();
  readonly #memberships = new Map<Target, Set<Target>[]>();

  record(importer: Target, imports: Claim["imports"], outputFolder: string): void {
    this.forget(importer);
    if (imports === undefined) return;
    const groups = Object.entries(imports).map(([imported, extension]) => {
      const path = resolve(outputFolder, imported);
      const byExtension = remember(this.#byImported, path, () => ({
        ".ts": new Set<Target>(),
        ".tsx": new Set<Target>(),
      }));
      if (isPattern(path)) this.#patterns.set(path, patternTest(path));
      return byExtension[extension].add(importer);
    });
    this.#memberships.set(importer, groups);
  }

  forget(importer: Target): void {
    for (const group of this.#memberships.get(importer) ?? []) group.delete(importer);
    this.#memberships.delete(importer);
  }

  async misledAbout(sourcePath: string, findExtension: () => Promise<Extension>): Promise<Target[]> {
    const byExtension = this.#byImported.get(sourcePath);
    const misled = byExtension ? [...byExtension[(await findExtension()) === ".ts" ? ".tsx" : ".ts"]] : [];
    // What a computed name ends in depends on every source that it may mean.
    for (const [pattern, matches] of this.#patterns) {
      if (!matches(sourcePath)) continue;
      for (const group of Object.values(this.#byImported.get(pattern) ?? {})) misled.push(...group);
    }
    return misled;
  }
}
