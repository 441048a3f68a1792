import { statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import packageJson from "../../package.json" with { type: "json" };
import type { CompileResult } from "../index.ts";
import type { Extension, PlacedSource, ProjectCompiler } from "../project/compiler.ts";
import { asProjectError, fileError, ProjectError } from "../project/errors.ts";
import type { ModuleReader, Read } from "../project/module-reader.ts";
import { OptionsFinder } from "../project/options.ts";
import { displayPath, portablePath } from "../project/paths.ts";
import { decodeSource, mayImportSources, readBytes, readSource, type Source } from "../project/read-source.ts";
import { linkSourceMap } from "../project/source-maps.ts";
import type { Consult } from "../project/tsconfig.ts";
import { hashOf, hashOfFile } from "./hash.ts";
import type { Claim } from "./manifest-format.ts";
import { confirm, recordOf } from "./module-record.ts";
import { globsForSources, globWarning, isPattern, mixedExtensionsWarning, patternTest } from "./name-patterns.ts";
import { type OutputFile, type OutputFolder, permissionsOf, textFile } from "./output-folder.ts";
import { helpersSpecifier } from "./shared-helpers.ts";
import type { Target, Targets } from "./targets.ts";
import type { BuildReporter, BuildSettings } from "./types.ts";

/** The bundler names this chunk after its content and that of all it imports, so two builds of one version differ. */
export const TOOL = `${packageJson.version} ${posix.basename(import.meta.url)}`;

export interface Built {
  /** The code, then its map if it has one. */
  files: readonly [Claim, ...Claim[]];
  written: readonly string[];
}

interface Run {
  compiled: CompileResult;
  imports: Claim["imports"];
  /** About a name that cannot be rewritten. */
  hasWarned: boolean;
}

/** Brings single targets up to date. It remembers what it read, so one instance serves one build. */
export class TargetBuilder {
  readonly #settings: BuildSettings;
  readonly #output: OutputFolder;
  readonly #targets: Targets;
  readonly #reporter: BuildReporter;
  readonly #options = new OptionsFinder();
  readonly #extensionBySource = new Map<string, Extension>();
  readonly #observe: Consult | undefined;
  #compiler: ProjectCompiler | undefined;
  #modules: ModuleReader | undefined;

  constructor(
    settings: BuildSettings,
    output: OutputFolder,
    targets: Targets,
    reporter: BuildReporter,
    observe?: Consult,
  ) {
    this.#observe = observe;
    this.#settings = settings;
    this.#output = output;
    this.#targets = targets;
    this.#reporter = reporter;
  }

  /** Undefined if the source has errors. Either way, what `import case` asks for is added to `reads`. */
  async build(target: Target, reads: Read[]): Promise<Built | undefined> {
    const hash = hashOfSource(target);
    const mode = target.kind === "copy" ? readMode(target.sourcePath) : undefined;
    const current = await this.#currentClaims(target, this.#recipe(target, hash), mode);
    if (current && (await this.#hasSameModules(current[0], reads))) {
      for (const claim of current) this.#output.manifest.settle(claim);
      return { files: current, written: [] };
    }
    if (target.kind === "compile") return this.#compile(target, reads);
    const files: [OutputFile] = [{ ...(await this.#copy(target, hash)), mode }];
    return { files, written: this.#output.write(files) };
  }

  /** What an imported source becomes. */
  async extensionOf(sourcePath: string): Promise<Extension> {
    return this.#knownExtension(sourcePath) ?? this.#findExtension(await this.#loadCompiler(), sourcePath);
  }

  /** The claims on the target's files, if those are as a build would leave them. */
  async #currentClaims(target: Target, recipe: string, mode: number | undefined): Promise<Built["files"] | undefined> {
    const madeThus = (output: string): Claim | undefined =>
      this.#output.manifest
        .claimsOn(output)
        .findLast((claim) => claim.recipe === recipe && this.#output.holds(claim, mode));
    const isCopy = target.kind === "copy";
    const code = isCopy ? madeThus(target.place) : (madeThus(`${target.place}.ts`) ?? madeThus(`${target.place}.tsx`));
    if (code === undefined) return undefined;
    for (const [imported, extension] of Object.entries(code.imports ?? {})) {
      const path = resolve(this.#output.path, imported);
      if ((await this.extensionOf(path)) !== extension) return undefined;
      if (this.#isPattern(path) && this.#extensionsMatching(await this.#loadCompiler(), path).length > 1)
        return undefined;
    }
    if (isCopy || this.#settings.sourceMap !== "file") return [code];
    const map = madeThus(`${code.output}.map`);
    const isSameBuild = map && JSON.stringify(map.imports) === JSON.stringify(code.imports);
    return isSameBuild && map.modules?.answers === code.modules?.answers ? [code, map] : undefined;
  }

  async #hasSameModules({ modules }: Claim, reads: Read[]): Promise<boolean> {
    const confirmed = modules ? confirm(modules, this.#output.path, await this.#loadModules()) : [];
    reads.push(...(confirmed ?? []));
    return confirmed !== undefined;
  }

  #recipe({ kind, sourcePath, source }: Target, sourceHash: string): string {
    const { importExtension, sourceMap, helpers } = this.#settings;
    const { tag, payload } = kind === "compile" ? this.#options.forSource(sourcePath) : {};
    return hashOf(JSON.stringify([TOOL, source, sourceHash, importExtension, sourceMap, helpers, tag, payload]));
  }

  async #compile(target: Target, reads: Read[]): Promise<Built | undefined> {
    const { sourcePath, source, place } = target;
    const { input, hash } = readHashedSource(sourcePath);
    const helpersFrom = this.#settings.helpers === "shared" ? helpersSpecifier(place) : undefined;
    const { compiled, imports, hasWarned } = await this.#run({ ...input, helpersFrom }, reads);
    await this.#reporter.diagnostics(input, compiled.diagnostics);
    if (!isFitToRun(compiled)) return undefined;

    // Without a recipe it is compiled on every build, so that its warnings do not vanish.
    const recipe = compiled.diagnostics.length === 0 && !hasWarned ? this.#recipe(target, hash) : undefined;
    const modules = recordOf(reads, this.#output.path);
    const output = place + compiled.extension;
    const { code, map } = linkSourceMap(
      compiled,
      this.#settings.sourceMap,
      sourcePath,
      join(this.#output.path, output),
    );
    const helpers = compiled.code.includes(`} from "${helpersFrom}";`) || undefined;
    const files: [OutputFile, ...OutputFile[]] = [
      textFile({ output, source, recipe, helpers, imports, modules }, code, input.text),
    ];
    if (map !== undefined) files.push(textFile({ output: `${output}.map`, source, recipe, imports, modules }, map));
    const twin = place + (compiled.extension === ".ts" ? ".tsx" : ".ts");
    return { files, written: this.#output.write(files, { output: twin, source }) };
  }

  async #copy(target: Target, sourceHash: string): Promise<OutputFile> {
    const { sourcePath, source, place: output } = target;
    const plainCopy = { output, source, hash: sourceHash, isVerbatim: true };
    if (this.#settings.importExtension === "keep" || !mayImportSources(sourcePath)) {
      return { ...plainCopy, recipe: this.#recipe(target, sourceHash) };
    }
    let obstacle: string;
    try {
      const { input, hash } = readHashedSource(sourcePath);
      const { compiled, imports, hasWarned } = await this.#run(input);
      const error = compiled.diagnostics.find(({ severity }) => severity === "error");
      if (error === undefined) {
        const recipe = hasWarned ? undefined : this.#recipe(target, hash);
        return textFile({ output, source, recipe, imports }, compiled.code, input.text);
      }
      obstacle = `${displayPath(sourcePath)}:${error.line}:${error.column}: ${error.message}`;
    } catch (error) {
      obstacle = asProjectError(error).message;
    }
    await this.#reporter.warning(
      new ProjectError(`${displayPath(sourcePath)} was copied with its .tsx-case imports unchanged. ${obstacle}`),
    );
    return plainCopy;
  }

  async #run(input: PlacedSource, reads: Read[] = []): Promise<Run> {
    const compiler = await this.#loadCompiler();
    let imports: Claim["imports"];
    const warnings: ProjectError[] = [];
    const extensionOf = (imported: string): Extension => {
      const extension = this.#knownExtension(imported) ?? this.#findExtension(compiler, imported);
      if (this.#isPattern(imported) && this.#extensionsMatching(compiler, imported).length > 1) {
        warnings.push(mixedExtensionsWarning(input.path, imported));
      }
      imports ??= {};
      imports[portablePath(this.#output.path, imported)] = extension;
      return extension;
    };
    const compiled = compiler.compile(input, extensionOf, (await this.#loadModules()).recordingIn(reads));
    if (this.#settings.importExtension !== "keep" && globsForSources(compiled.code))
      warnings.push(globWarning(input.path));
    for (const warning of warnings) await this.#reporter.warning(warning);
    return { compiled, imports, hasWarned: warnings.length > 0 };
  }

  /** Answers without the compiler for a source that has not changed since it was built. */
  #knownExtension(sourcePath: string): Extension | undefined {
    const [target] = this.#targets.from(sourcePath);
    if (target && !this.#extensionBySource.has(sourcePath)) {
      try {
        const recipe = this.#recipe(target, hashOfSource(target));
        const extension = this.#builtExtension(target, (claim) => claim.recipe === recipe);
        if (extension) this.#extensionBySource.set(sourcePath, extension);
      } catch (error) {
        // Reported when that source's own turn comes.
        asProjectError(error);
      }
    }
    return this.#extensionBySource.get(sourcePath);
  }

  #findExtension(compiler: ProjectCompiler, sourcePath: string): Extension {
    if (this.#isPattern(sourcePath))
      return this.#extensionsMatching(compiler, sourcePath).join() === ".tsx" ? ".tsx" : ".ts";
    let compiled: CompileResult | undefined;
    try {
      compiled = compiler.compile(readSource(sourcePath), () => ".ts");
    } catch (error) {
      // An import that leads nowhere is for tsc to report.
      asProjectError(error);
    }
    // A failing source keeps its last good output, so imports must go on naming that.
    const [target] = compiled && isFitToRun(compiled) ? [] : this.#targets.from(sourcePath);
    const extension = (target && this.#builtExtension(target, () => true)) ?? compiled?.extension ?? ".ts";
    this.#extensionBySource.set(sourcePath, extension);
    return extension;
  }

  #isPattern(path: string): boolean {
    return isPattern(path) && this.#targets.from(path).length === 0;
  }

  /** What the sources that a computed name may mean become, each extension once. */
  #extensionsMatching(compiler: ProjectCompiler, pattern: string): Extension[] {
    const paths = this.#targets
      .all()
      .map(({ sourcePath }) => sourcePath)
      .filter(patternTest(pattern));
    return [...new Set(paths.map((path) => this.#knownExtension(path) ?? this.#findExtension(compiler, path)))];
  }

  #builtExtension({ place }: Target, counts: (claim: Claim) => boolean): Extension | undefined {
    return ([".ts", ".tsx"] as const).find((extension) =>
      this.#output.manifest.claimsOn(place + extension).some(counts),
    );
  }

  /** Late, because a build that finds nothing to do would spend most of its time on this. */
  async #loadCompiler(): Promise<ProjectCompiler> {
    this.#compiler ??= new (await import("../project/compiler.ts")).ProjectCompiler(
      this.#settings.importExtension,
      await this.#loadModules(),
    );
    return this.#compiler;
  }

  async #loadModules(): Promise<ModuleReader> {
    const { inputs, outputFolder: output } = this.#settings;
    this.#modules ??= (await import("./project-modules.ts")).projectModules(
      { observe: this.#observe },
      inputs.map(({ root, covers }) => ({ root, output, takes: (path, isFolder) => isFolder || covers(path) })),
    );
    return this.#modules;
  }
}

/** A file to copy may be of any size, whereas too large a source is refused unread. */
function hashOfSource({ kind, sourcePath }: Target): string {
  return kind === "copy" ? hashOfFile(sourcePath) : hashOf(readBytes(sourcePath));
}

function isFitToRun({ diagnostics }: CompileResult): boolean {
  return diagnostics.every(({ severity }) => severity !== "error");
}

/** The hash is of the very bytes that are compiled, even if the file is being saved meanwhile. */
function readHashedSource(path: string): { input: Source; hash: string } {
  const bytes = readBytes(path);
  return { input: decodeSource(path, bytes), hash: hashOf(bytes) };
}

function readMode(path: string): number {
  try {
    return permissionsOf(statSync(path));
  } catch (cause) {
    throw fileError("read", path, cause);
  }
}
