import { chmodSync, constants, copyFileSync, rmdirSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { remember } from "../collections.ts";
import { createFolder, removeAbandonedDrafts, writeAtomically } from "../project/atomic-write.ts";
import { fileError, ProjectError } from "../project/errors.ts";
import { lstatIfPresent, realPath } from "../project/files.ts";
import { displayPath, isWithin } from "../project/paths.ts";
import { hashOf, hashOfFile } from "./hash.ts";
import { Manifest } from "./manifest.ts";
import { type Claim, formatClaim } from "./manifest-format.ts";

export interface OutputFile extends Claim {
  /** Absent for a plain copy of the source. */
  text?: string | undefined;
  mode?: number | undefined;
  /** The content is the source's own, so a file that has it need not have come from us. */
  isVerbatim: boolean;
}

interface Occupant {
  /** Absent for a link, a folder or the like. */
  hash: string | undefined;
  mode: number;
}

/** All changes to an output folder pass through here, which keeps them inside it and off other people's files. */
export class OutputFolder {
  readonly path: string;
  readonly manifest: Manifest;
  readonly #realPath: string;
  readonly #isInsideByFolder = new Map<string, boolean>();

  constructor(path: string) {
    this.path = path;
    this.#realPath = realPath(path);
    this.manifest = new Manifest(path);
    removeAbandonedDrafts(path);
  }

  /** Links may have changed since the last build. */
  forgetLinks(): void {
    this.#isInsideByFolder.clear();
  }

  /** Whether the claimed file is there, unchanged. */
  holds({ output, hash }: Claim, mode?: number): boolean {
    const occupant = this.#occupant(output);
    return occupant?.hash === hash && (mode === undefined || mode === occupant.mode);
  }

  /**
   * Writes the files of one source, or none if any is refused, and returns those that changed.
   * `mustBeFree` is a name that no foreign file may have either.
   */
  write(files: readonly OutputFile[], mustBeFree?: Pick<Claim, "output" | "source">): string[] {
    if (mustBeFree) this.#refuseIfForeign(mustBeFree, this.#occupant(mustBeFree.output));
    const writes = files.map((file) => {
      const occupant = this.#occupant(file.output);
      if (occupant?.hash !== file.hash) this.#refuseIfForeign(file, occupant);
      return { file, occupant };
    });
    const written: string[] = [];
    // A map goes before its code, so that a tool that the code wakes finds both.
    for (const { file, occupant } of writes.reverse()) {
      if (occupant?.hash === file.hash) {
        this.#keep(file, occupant);
      } else {
        this.#replace(file);
        written.unshift(file.output);
      }
    }
    return written;
  }

  /** Removes an output if it is as we wrote it. Either way it is no longer ours. */
  remove(output: string): "removed" | "edited" | "absent" {
    const path = join(this.path, output);
    const occupant = this.#isInside(dirname(path)) ? this.#occupant(output) : undefined;
    const claim = occupant && this.#claimFor(output, occupant);
    if (claim) {
      try {
        unlinkSync(path);
      } catch (cause) {
        throw fileError("remove", path, cause);
      }
      this.#removeEmptyFolders(dirname(path), resolve(this.path, claim.source));
    }
    this.manifest.release(output);
    if (claim) return "removed";
    return occupant ? "edited" : "absent";
  }

  #replace(file: OutputFile): void {
    const { text, mode } = file;
    const path = join(this.path, file.output);
    const claim = claimOf(file);
    createFolder(dirname(path));
    writeAtomically(this.path, path, (draft) => {
      if (text === undefined) {
        copyFileSync(resolve(this.path, file.source), draft, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
        // The source may have changed since it was hashed.
        claim.hash = hashOfFile(draft);
        if (claim.hash !== file.hash) claim.recipe = undefined;
      } else {
        writeFileSync(draft, text, { flag: "wx" });
      }
      if (mode !== undefined) chmodSync(draft, mode);
      this.manifest.announce(claim);
      return true;
    });
    this.manifest.settle(claim);
  }

  /** The content is already right. Content that only we could have made is ours even if the manifest was lost. */
  #keep(file: OutputFile, occupant: Occupant): void {
    const known = this.#claimFor(file.output, occupant);
    if (known === undefined && file.isVerbatim) return;
    const path = join(this.path, file.output);
    try {
      if (file.mode !== undefined && file.mode !== occupant.mode) chmodSync(path, file.mode);
    } catch (cause) {
      throw fileError("write", path, cause);
    }
    const claim = known && formatClaim(known) === formatClaim(file) ? known : claimOf(file);
    if (claim !== known) this.manifest.announce(claim);
    this.manifest.settle(claim);
  }

  #refuseIfForeign({ output, source }: Pick<Claim, "output" | "source">, occupant: Occupant | undefined): void {
    if (occupant === undefined || this.#claimFor(output, occupant)) return;
    const [name, sourceName] = [output, source].map((path) => displayPath(resolve(this.path, path)));
    if (source === "") {
      throw new ProjectError(
        `${name} is in the way of the helpers' types, and is not as tsx-case wrote it.`,
        `Move or delete ${name}, or build with --helpers inline.`,
      );
    }
    if (occupant.hash !== undefined && this.manifest.claimsOn(output).length > 0) {
      throw new ProjectError(
        `${name} has been edited since tsx-case wrote it, so it was not overwritten.`,
        `Make the change in ${sourceName}, then delete ${name}.`,
      );
    }
    throw new ProjectError(
      `${name} is in the way of the output of ${sourceName}, and tsx-case has no record of writing it.`,
      `Move or delete ${name}.`,
    );
  }

  #claimFor(output: string, { hash }: Occupant): Claim | undefined {
    return this.manifest.claimsOn(output).findLast((claim) => claim.hash === hash);
  }

  #occupant(output: string): Occupant | undefined {
    const path = join(this.path, output);
    if (!this.#isInside(dirname(path))) {
      throw new ProjectError(
        `Cannot write in ${displayPath(dirname(path))}: a link leads it outside ${displayPath(this.path)}.`,
        "Remove the link.",
      );
    }
    const stats = lstatIfPresent(path);
    return stats && { hash: stats.isFile() ? hashOfFile(path) : undefined, mode: permissionsOf(stats) };
  }

  #isInside(folder: string): boolean {
    return remember(this.#isInsideByFolder, folder, () => isWithin(this.#realPath, realPath(folder)));
  }

  /** A folder that the source lay in is the user's. */
  #removeEmptyFolders(innermost: string, sourcePath: string): void {
    try {
      for (let folder = innermost; folder !== this.path && !isWithin(folder, sourcePath); folder = dirname(folder)) {
        rmdirSync(folder);
      }
    } catch {
      // It still holds something.
    }
  }
}

export function permissionsOf({ mode }: { mode: number }): number {
  return mode & 0o777;
}

export function textFile(claim: Omit<Claim, "hash">, text: string, sourceText?: string): OutputFile {
  return { ...claim, hash: hashOf(text), text, isVerbatim: text === sourceText };
}

/** Without the text, which must not be kept in memory. */
function claimOf({ output, hash, source, recipe, helpers, imports, modules }: Claim): Claim {
  return { output, hash, source, recipe, helpers, imports, modules };
}
