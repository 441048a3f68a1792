/** Rollup's resolvers keep their lists of extensions to themselves, so they are asked where a source would rank. */
import { readdirSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { ResolvedId } from "rollup";
import { remember } from "../../collections.ts";
import { quietly } from "../../project/files.ts";
import { isPathSpecifier, isSourcePath } from "../../project/paths.ts";
import { pathOf, queryOf } from "./ids.ts";
import type { Project } from "./project.ts";
import { standInFor } from "./stand-in.ts";

type Ask = (specifier: string) => Promise<ResolvedId | null>;

/** It remembers what it found on the disk, so make a new one for each build. */
export class RollupResolver {
  readonly #project: Project;
  readonly #listings = new Map<string, string[]>();

  constructor(project: Project) {
    this.#project = project;
  }

  async resolve(specifier: string, importer: string, ask: Ask): Promise<ResolvedId | string | null> {
    if (!isAbsolute(importer)) return null;
    const name = pathOf(specifier);
    const isPath = isPathSpecifier(name);
    const places = isPath ? [resolve(dirname(pathOf(importer)), name)] : this.#project.aliasTargets(name, importer);
    const meant = this.#project.resolve(specifier, importer);
    const stems = places.flatMap((place) => [place, join(place, "index")]);
    if (meant === undefined && !stems.some((stem) => this.#namesakes(stem).some(isSourcePath))) return null;

    const found = await ask(specifier);
    if (found !== null && (found.external || !isPath)) return found;
    for (const place of places) {
      if (found?.id === place) break;
      const mayBeIndex = found === null || (dirname(found.id) === place && basename(found.id).startsWith("index."));
      let source = await this.#preferredSource(place, ask);
      if (mayBeIndex && (found !== null || this.#namesakes(place).length === 0)) {
        source ??= await this.#preferredSource(join(place, "index"), ask);
      }
      if (source !== undefined) return source + queryOf(specifier);
    }
    return found ?? meant ?? null;
  }

  /** The source that the host would choose for a path with no extension, if sources were `.tsx` files. */
  async #preferredSource(stem: string, ask: Ask): Promise<string | undefined> {
    const names = this.#namesakes(stem);
    const sources = names.filter(isSourcePath);
    if (sources.length === 0) return undefined;
    if (names.length === 1 && names[0] === `${basename(stem)}.tsx-case`) return `${stem}.tsx-case`;
    const standIns = new Map(sources.flatMap((name) => [".ts", ".tsx"].map((end) => [standInFor(name, end), name])));
    for (const name of names) standIns.delete(name);
    const folder = await mkdtemp(join(tmpdir(), "tsx-case-"));
    try {
      await Promise.all([...names, ...standIns.keys()].map((name) => writeFile(join(folder, name), "")));
      const chosen = await ask(join(folder, basename(stem)));
      const source = chosen ? standIns.get(basename(chosen.id)) : undefined;
      return source && join(dirname(stem), source);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** `env.ts` and `env.web.tsx-case`, for `env`. */
  #namesakes(stem: string): string[] {
    const folder = dirname(stem);
    const listing = remember(this.#listings, folder, () => quietly(() => readdirSync(folder)) ?? []);
    const start = `${basename(stem)}.`;
    return listing.filter((name) => name.startsWith(start));
  }
}
