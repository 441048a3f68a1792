/**
 * Makes the user's projects take in sources. Each tsconfig is opened as a document that has our mapper added, and a
 * source that plain TypeScript imports as `./a.js` gets an `a.d.ts` that exports it again. Neither is on the disk.
 */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { skipTrivia } from "../../parser/trivia.ts";
import { statIfPresent } from "../../project/files.ts";
import { foldersAbove, isInPackage, isSourcePath, isWithin, withoutSourceExtension } from "../../project/paths.ts";
import { parseTsconfig } from "../../project/tsconfig.ts";
import { pathOf, uriOf } from "./file.ts";
import { codeFilesIn, type Files, isCodePath } from "./files.ts";
import type { TypeScript } from "./typescript.ts";

type Config = TsConfigJsonResolved & { contentMappers?: { package?: string }[] };

interface Settings {
  mapperFolder: string;
  /** Whether the mappers that a tsconfig names may run too. */
  runsExternalCode: boolean;
  /** Told of each folder outside those before it. */
  onFolder(folder: string): void;
}

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

export class Projects {
  /** Where the code that we know of lies. */
  readonly folders: string[] = [];
  readonly #files: Files;
  readonly #typescript: TypeScript;
  readonly #settings: Settings;
  /** For each config, the sources that it leaves out and has been given all the same. */
  readonly #configs = new Map<string, Set<string>>();
  /** The source of each stand-in. */
  readonly #standIns = new Map<string, string>();
  readonly #surveyed: string[] = [];

  constructor(files: Files, typescript: TypeScript, settings: Settings) {
    this.#files = files;
    this.#typescript = typescript;
    this.#settings = settings;
  }

  addFolder(folder: string): void {
    if (isInPackage(folder) || this.folders.some((known) => isWithin(known, folder))) return;
    this.folders.push(folder);
    this.#settings.onFolder(folder);
    for (const path of codeFilesIn(folder)) this.#files.notice(path);
  }

  /** Call it before TypeScript hears of the file. */
  prepare(path: string): void {
    const configs = configsAbove(path);
    if (configs[0] !== undefined) this.addFolder(dirname(configs[0]));
    else for (const sibling of siblingsOf(path)) this.#files.notice(sibling);
    for (const config of configs) this.#take(config);
    if (configs[0] !== undefined) this.#survey(dirname(configs[0]));
  }

  /** A project may list only a build's output, or only `.ts` files. Its sources still need its options. */
  async adopt(path: string): Promise<void> {
    const config = configsAbove(path).find((each) => {
      const { include, files, references } = read(each);
      return include !== undefined || (files !== undefined && references === undefined);
    });
    if (config === undefined || !isSourcePath(path) || isInPackage(path) || this.#configs.get(config)?.has(path))
      return;
    const textDocument = { uri: uriOf(path) };
    const info = await this.#typescript.request<{ configFilePath: string }>("custom/projectInfo", { textDocument });
    if (info?.configFilePath) return;
    const near = siblingsOf(path).filter(isSourcePath);
    for (const source of [path, ...near]) this.#configs.get(config)?.add(source);
    this.#overlay(config);
  }

  isAsWritten(config: string): boolean {
    return !this.#configs.get(config)?.size;
  }

  sourceBehind(path: string): string | undefined {
    return this.#standIns.get(path);
  }

  /** Follows an edit, in a buffer or on the disk. */
  edited(path: string): void {
    if (this.#standIns.has(standInFor(path))) this.#standIn(path);
    if (isSourcePath(path) || !isCodePath(path)) return;
    for (const [, specifier = ""] of this.#files.textOf(path).matchAll(SPECIFIER)) {
      const source = this.#files.sourceNamedBy(specifier, path);
      if (source !== undefined && !this.#standIns.has(standInFor(source))) this.#standIn(source);
    }
  }

  diskChanged(paths: readonly string[]): void {
    for (const path of paths) this.#files.notice(path);
    for (const source of this.#standIns.values()) if (!existsSync(source)) this.#standIn(source);
    if (paths.some((path) => path.endsWith(".json") || isSourcePath(path))) {
      for (const config of this.#configs.keys()) this.#overlay(config);
      for (const path of this.#files.buffers.keys()) for (const config of configsAbove(path)) this.#take(config);
    }
    for (const path of [...paths, ...this.#files.buffers.keys()]) if (!isInPackage(path)) this.edited(path);
  }

  #take(config: string): void {
    if (this.#configs.has(config)) return;
    this.#configs.set(config, new Set());
    this.#overlay(config);
  }

  #overlay(config: string): void {
    const text = this.#files.textOf(config);
    const brace = skipTrivia(text, 0);
    if (!existsSync(config) || (brace < text.length && text[brace] !== "{")) {
      this.#typescript.drop(uriOf(config));
      return;
    }
    const { contentMappers, files = [], references = [] } = read(config);
    const { mapperFolder, runsExternalCode } = this.#settings;
    const others = runsExternalCode && Array.isArray(contentMappers) ? contentMappers : [];
    const adopted = [...(this.#configs.get(config) ?? [])].filter((path) => existsSync(path));
    const added = {
      contentMappers: [{ package: mapperFolder }, ...others.filter((each) => !/tsx-case\/?$/.test(`${each.package}`))],
      ...(adopted.length > 0 && { files: [...files, ...adopted] }),
    };
    // A key that we replace is respelled at the same length, so that the config's errors keep their places.
    const replaced = new RegExp(`"(${Object.keys(added).join("|")})"(?=\\s*:)`, "g");
    const rest = (text.slice(brace + 1) || "}").replace(replaced, (key) => key.toUpperCase());
    this.#typescript.put(uriOf(config), "json", `${text.slice(0, brace)}${JSON.stringify(added).slice(0, -1)},${rest}`);
    for (const { path } of references) {
      const target = resolve(dirname(config), path);
      const referenced = statIfPresent(target)?.isFile() ? target : join(target, "tsconfig.json");
      this.addFolder(dirname(referenced));
      this.#take(referenced);
      this.#survey(dirname(referenced));
    }
  }

  #survey(folder: string): void {
    if (isInPackage(folder) || this.#surveyed.some((done) => isWithin(done, folder))) return;
    this.#surveyed.push(folder);
    for (const path of codeFilesIn(folder)) this.edited(path);
  }

  #standIn(source: string): void {
    const path = standInFor(source);
    if (!existsSync(source) || existsSync(path)) {
      if (this.#standIns.delete(path)) this.#typescript.drop(uriOf(path));
      return;
    }
    const from = JSON.stringify(`./${basename(source)}`);
    const hasDefault = /\bexport\s+default\b|\bdefault\s*[,}]/.test(this.#files.textOf(source));
    this.#standIns.set(pathOf(uriOf(path)), source);
    const text = `export * from ${from};${hasDefault ? ` export { default } from ${from};` : ""}`;
    this.#typescript.put(uriOf(path), "typescript", text);
  }
}

function standInFor(source: string): string {
  return `${withoutSourceExtension(source)}.d.ts`;
}

/** The nearest first. */
function configsAbove(path: string): string[] {
  if (!isAbsolute(path)) return [];
  const candidates = foldersAbove(path).flatMap((folder) => [
    join(folder, "tsconfig.json"),
    join(folder, "jsconfig.json"),
  ]);
  return candidates.filter((config) => existsSync(config));
}

export function siblingsOf(path: string): string[] {
  const folder = dirname(path);
  return isAbsolute(path) && existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

function read(config: string): Config {
  try {
    return parseTsconfig(config);
  } catch {
    // TypeScript reports what is wrong with it.
    return {};
  }
}
