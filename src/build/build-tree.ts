import { basename, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Dependents } from "../project/dependents.ts";
import { asProjectError, ProjectError } from "../project/errors.ts";
import { statIfPresent } from "../project/files.ts";
import { noSourcesError } from "../project/inputs.ts";
import type { Read } from "../project/module-reader.ts";
import { displayPath, HELPERS_NAME, isWithin, portablePath } from "../project/paths.ts";
import type { Consult } from "../project/tsconfig.ts";
import type { WalkObserver } from "../project/walk.ts";
import { holdingLock } from "./folder-lock.ts";
import { Importers } from "./importers.ts";
import type { Claim } from "./manifest-format.ts";
import { OutputFolder } from "./output-folder.ts";
import { needsHelpers, writeHelpers } from "./shared-helpers.ts";
import { SourceTree } from "./source-tree.ts";
import { TargetBuilder, TOOL } from "./target-builder.ts";
import { sharedOutputError, type Target } from "./targets.ts";
import { type BuildReporter, type BuildResult, type BuildSettings, emptyResult } from "./types.ts";

/** How long a build runs before it lets signals and printing through. */
const TURN_MS = 50;
/** V8 lets a heap grow to four times what is live, which from about this many files on is too much. */
const HUGE_TREE = 10_000;

interface Run {
  reporter: BuildReporter;
  builder: TargetBuilder;
  result: BuildResult;
}

interface Watch {
  observer: WalkObserver;
  /** Told of each path that `import case` looks at. */
  observeModule: Consult;
  signal: AbortSignal;
}

export function buildOnce(settings: BuildSettings, reporter: BuildReporter): Promise<BuildResult> {
  return holdingLock(settings, () => {
    const tree = new TreeBuild(settings);
    tree.checkInputs();
    return tree.buildAll(reporter);
  });
}

/**
 * Keeps an output folder in step with its inputs. What goes wrong with one file does not stop the rest.
 * Make and use it only while holding the folder's lock.
 */
export class TreeBuild {
  readonly #settings: BuildSettings;
  readonly #output: OutputFolder;
  readonly #tree: SourceTree;
  readonly #watch: Watch | undefined;
  readonly #dependents = new Dependents<Target>();
  readonly #importers = new Importers();
  /** Tried again in every update, which so reports all the errors that still stand. */
  readonly #failing = new Set<Target>();

  /** Reads the inputs' folders and the manifest. */
  constructor(settings: BuildSettings, watch?: Watch) {
    this.#settings = settings;
    this.#watch = watch;
    this.#output = new OutputFolder(settings.outputFolder);
    this.#tree = new SourceTree(settings, this.#output.manifest, watch?.observer);
  }

  /** Throws for what should stop a single build before it writes anything. */
  checkInputs(): void {
    const { targets, faults } = this.#tree;
    const all = targets.all();
    for (const input of this.#settings.inputs) {
      const hasSources = all.some(({ kind, sourcePath }) => kind === "compile" && input.covers(sourcePath));
      if (hasSources || faults.size > 0) continue;
      // The outputs of the last source to be deleted must still be removed.
      const hadSources = this.#output.manifest.all().some((claim) => input.covers(this.#sourcePathOf(claim)));
      if (!hadSources) throw noSourcesError(input);
    }
    for (const target of all) {
      const clash = targets.clash(target, this.#output.path);
      if (clash) throw clash;
    }
  }

  async buildAll(reporter: BuildReporter): Promise<BuildResult> {
    const run = this.#startRun(reporter);
    await this.#removeOrphans(this.#output.manifest.all(), run);
    await this.#buildEach(this.#tree.targets.all(), run);
    await attempt(reporter, () => this.#updateHelpers(run));
    await attempt(reporter, () => this.finish());
    return run.result;
  }

  /** Whether these changes reach further than `update` looks. */
  needsFreshStart(changedPaths: readonly string[]): boolean {
    const isAboveAnInput = (path: string): boolean => this.#settings.inputs.some(({ root }) => isWithin(path, root));
    return (
      changedPaths.some((path) => basename(path) === "package.json" || isAboveAnInput(path)) ||
      this.#output.manifest.isOutdated()
    );
  }

  /** Builds what the changes touch, at a cost that does not depend on the rest. Undefined if they touch nothing. */
  async update(changedPaths: readonly string[], reporter: BuildReporter): Promise<BuildResult | undefined> {
    const { targets, faults } = this.#tree;
    const faultsBefore = [...faults.keys()].join("\0");
    const changes = this.#tree.withFormerSpellings(changedPaths).map((path) => this.#tree.refresh(path));
    const gone = changes.flatMap((change) => change.gone);
    const touched = [...gone, ...changes.flatMap((change) => change.present)];
    const mayUnblock = changedPaths.some((path) =>
      targets.writing(portablePath(this.#output.path, path)).some((target) => this.#failing.has(target)),
    );
    const dependents = changedPaths.flatMap((path) => this.#dependents.on(path));
    const isIdle = touched.length === 0 && dependents.length === 0 && !mayUnblock;
    if (isIdle && faultsBefore === [...faults.keys()].join("\0")) return undefined;

    const run = this.#startRun(reporter);
    for (const target of gone) {
      this.#failing.delete(target);
      this.#importers.forget(target);
      this.#dependents.forget(target);
    }
    await this.#removeOrphans(
      gone.flatMap((target) => this.#claimsOn(target)),
      run,
    );
    const due = new Set([...touched, ...dependents, ...this.#failing]);
    for (const { sourcePath } of touched) {
      const misled = await this.#importers.misledAbout(sourcePath, () => run.builder.extensionOf(sourcePath));
      for (const importer of misled) due.add(importer);
    }
    await this.#buildEach(
      [...due].filter((target) => targets.has(target)),
      run,
    );
    await attempt(reporter, () => this.#updateHelpers(run));
    await attempt(reporter, () => this.#output.manifest.tidyIfBloated());
    return run.result;
  }

  /** Whether `finish` has anything to do. */
  hasLooseEnds(): boolean {
    return this.#output.manifest.needsTidying();
  }

  /** Leaves the manifest as a single build would. */
  finish(): void {
    this.#output.manifest.tidy();
  }

  #startRun(reporter: BuildReporter): Run {
    this.#output.forgetLinks();
    const builder = new TargetBuilder(
      this.#settings,
      this.#output,
      this.#tree.targets,
      reporter,
      this.#watch?.observeModule,
    );
    return { reporter, builder, result: emptyResult() };
  }

  async #buildEach(targets: readonly Target[], run: Run): Promise<void> {
    for (const fault of this.#tree.faults.values()) await run.reporter.failure(fault);
    if (targets.length > HUGE_TREE) (await import("node:v8")).setFlagsFromString("--heap-growing-percent=40");
    let turnEnd = performance.now() + TURN_MS;
    for (const [done, target] of targets.entries()) {
      if (performance.now() > turnEnd) {
        run.reporter.progress?.(done, targets.length);
        await setImmediate();
        if (this.#watch?.signal.aborted) return;
        turnEnd = performance.now() + TURN_MS;
      }
      this.#failing.add(target);
      const reads: Read[] = [];
      await attempt(run.reporter, () => this.#build(target, run, reads));
      if (this.#watch) this.#dependents.record(target, reads);
    }
  }

  async #build(target: Target, run: Run, reads: Read[]): Promise<void> {
    this.#refuseRivals(target);
    const built = await run.builder.build(target, reads);
    if (built === undefined) return;
    const { files, written } = built;
    for (const output of target.outputs) {
      const isLeftOver =
        this.#output.manifest.claimsOn(output).length > 0 && files.every((file) => file.output !== output);
      if (isLeftOver) await this.#remove(output, run);
    }
    const [code] = files;
    this.#importers.record(target, code.imports, this.#output.path);
    this.#failing.delete(target);
    run.result.current.push(join(this.#output.path, code.output));
    run.result.written.push(...written.map((output) => join(this.#output.path, output)));
    if (!written.includes(code.output)) run.result.unchanged++;
  }

  async #updateHelpers(run: Run): Promise<void> {
    if (needsHelpers(this.#output)) run.result.written.push(...(await writeHelpers(this.#output, TOOL)));
    else if (this.#output.manifest.claimsOn(HELPERS_NAME).length > 0) await this.#remove(HELPERS_NAME, run);
  }

  /** A rival is among these inputs, or among those of another call with the same output folder. */
  #refuseRivals(target: Target): void {
    const clash = this.#tree.targets.clash(target, this.#output.path);
    if (clash) throw clash;
    for (const claim of this.#claimsOn(target)) {
      if (claim.source === target.source || this.#isOrphan(claim) || !this.#output.holds(claim)) continue;
      throw sharedOutputError(this.#output.path, claim.output, [claim.source, target.source]);
    }
  }

  async #removeOrphans(claims: readonly Claim[], run: Run): Promise<void> {
    for (const output of new Set(claims.map((claim) => claim.output))) {
      try {
        const allClaims = this.#output.manifest.claimsOn(output);
        if (allClaims.every((claim) => this.#isOrphan(claim))) await this.#remove(output, run);
      } catch (error) {
        await run.reporter.failure(asProjectError(error));
      }
    }
  }

  /** Whether the claim's source is gone, or is one that these inputs now leave out. */
  #isOrphan(claim: Claim): boolean {
    if (this.#tree.targets.writing(claim.output).some(({ source }) => source === claim.source)) return false;
    const sourcePath = this.#sourcePathOf(claim);
    if (this.#tree.isUnreadable(sourcePath)) return false;
    if (this.#tree.accountsFor(claim, sourcePath)) return true;
    return statIfPresent(sourcePath) === undefined || this.#tree.hasRespelled(sourcePath);
  }

  async #remove(output: string, { reporter, result }: Run): Promise<void> {
    const path = join(this.#output.path, output);
    const outcome = this.#output.remove(output);
    if (outcome === "removed") result.removed.push(path);
    if (outcome === "edited") {
      const message = `${displayPath(path)} is no longer an output, but was kept because it has been edited.`;
      await reporter.warning(new ProjectError(message, "Delete it if you do not need it."));
    }
  }

  #claimsOn(target: Target): Claim[] {
    return target.outputs.flatMap((output) => this.#output.manifest.claimsOn(output));
  }

  #sourcePathOf({ source }: Claim): string {
    return resolve(this.#output.path, source);
  }
}

async function attempt(reporter: BuildReporter, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    await reporter.failure(asProjectError(error));
  }
}
