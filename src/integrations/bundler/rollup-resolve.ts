/** Rollup's resolvers keep their lists of extensions to themselves, so they are asked where a source would rank. */
import { readdirSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { ResolvedId } from "rollup";
import { remember } from "../../collections.ts";
import { quietly } from "../../project/files.ts";
import { isPathSpecifier, isSourcePath } from "../../project/paths.ts";
import { pathOf, queryOf, SOURCE_ID } from "./ids.ts";
import type { Contest } from "./precedence.ts";
import type { Project } from "./project.ts";
import { standInFor } from "./stand-in.ts";

type Ask = (specifier: string) => Promise<ResolvedId | null>;

/** It remembers what it found on the disk, so make a new one for each build. */
export class RollupResolver {
  readonly #project: Project;
  readonly #listings = new Map<string, string[]>();
  readonly #hasCompiler: boolean;
  #findsTypeScript: Promise<boolean> | undefined;

  constructor(project: Project, hasCompiler: boolean) {
    this.#project = project;
    this.#hasCompiler = hasCompiler;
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
    if (found && meant && (await this.#isOverruled({ specifier, meant, found: found.id }, ask))) return meant;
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

  /** Resolvers that find no TypeScript file have no order for one. */
  async #isOverruled(contest: Contest, ask: Ask): Promise<boolean> {
    const { precedence } = this.#project;
    if (precedence.overrules(contest, true)) return true;
    if (!precedence.overrules(contest, false) || (this.#hasCompiler && !SOURCE_ID.test(contest.meant))) return false;
    this.#findsTypeScript ??= chosenAmong(["a.ts", "a.tsx"], "a", ask).then(Boolean);
    return !(await this.#findsTypeScript);
  }

  /** The source that the host would choose for a path with no extension, if sources were `.tsx` files. */
  async #preferredSource(stem: string, ask: Ask): Promise<string | undefined> {
    const names = this.#namesakes(stem);
    const sources = names.filter(isSourcePath);
    if (sources.length === 0) return undefined;
    if (names.length === 1 && names[0] === `${basename(stem)}.tsx-case`) return `${stem}.tsx-case`;
    const standIns = new Map(sources.flatMap((name) => [".ts", ".tsx"].map((end) => [standInFor(name, end), name])));
    for (const name of names) standIns.delete(name);
    const source = standIns.get((await chosenAmong([...names, ...standIns.keys()], basename(stem), ask)) ?? "");
    return source && join(dirname(stem), source);
  }

  /** `env.ts` and `env.web.tsx-case`, for `env`. */
  #namesakes(stem: string): string[] {
    const folder = dirname(stem);
    const listing = remember(this.#listings, folder, () => quietly(() => readdirSync(folder)) ?? []);
    const start = `${basename(stem)}.`;
    return listing.filter((name) => name.startsWith(start));
  }
}

/** The name that the host would choose for `stem` in a folder of these files. */
async function chosenAmong(names: readonly string[], stem: string, ask: Ask): Promise<string | undefined> {
  const folder = await mkdtemp(join(tmpdir(), "tsx-case-"));
  try {
    await Promise.all(names.map((name) => writeFile(join(folder, name), "")));
    const chosen = await ask(join(folder, stem));
    return chosen ? basename(chosen.id) : undefined;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
