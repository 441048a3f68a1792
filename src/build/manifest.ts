import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../project/atomic-write.ts";
import { fileError, ProjectError, writeError } from "../project/errors.ts";
import { lstatIfPresent } from "../project/files.ts";
import { displayPath, MANIFEST_NAME } from "../project/paths.ts";
import { type Claim, formatClaim, MANIFEST_HEADER, parseManifest } from "./manifest-format.ts";

/**
 * The record of what was written to an output folder. A claim is appended *before* its file is put in place, so
 * after a kill both the old content and the new are known to be ours. `tidy` drops the claims that were outlived.
 */
export class Manifest {
  readonly #folder: string;
  readonly #path: string;
  readonly #claims: Map<string, Claim[]>;
  /** The outputs whose claims this run has changed. For all others the disk is right: another run may share it. */
  readonly #changed = new Set<string>();
  /** Set when the file lacks a header, ends in half a line, or the like. */
  #needsRepair: boolean;
  #appended = 0;
  /** The file's version when this run last read or wrote it. */
  #knownVersion: string;

  constructor(folder: string) {
    this.#folder = folder;
    this.#path = join(folder, MANIFEST_NAME);
    this.#knownVersion = this.#version();
    const text = this.#read();
    this.#claims = this.#parse(text);
    this.#needsRepair = !text.startsWith(MANIFEST_HEADER) || !text.endsWith("\n");
  }

  claimsOn(output: string): readonly Claim[] {
    return this.#claims.get(output) ?? [];
  }

  /** Less the claims on the shared helpers, which have no source. */
  all(): Claim[] {
    return [...this.#claims.values()].flat().filter(({ source }) => source !== "");
  }

  some(holds: (claim: Claim) => boolean): boolean {
    for (const claims of this.#claims.values()) if (claims.some(holds)) return true;
    return false;
  }

  /** True once the output folder has been cleaned, or another run has built into it. */
  isOutdated(): boolean {
    return this.#version() !== this.#knownVersion;
  }

  /** Call this before the file is put in place, and `settle` after. The output folder must exist. */
  announce(claim: Claim): void {
    try {
      if (!this.#exists() || this.#needsRepair) this.#repair();
      appendFileSync(this.#path, formatClaim(claim));
      this.#knownVersion = this.#version();
    } catch (cause) {
      this.#needsRepair = true;
      throw writeError(this.#folder, this.#path, cause);
    }
    this.#appended++;
    this.#set(claim.output, [...this.claimsOn(claim.output), claim]);
  }

  /** Makes this the only claim on its output. */
  settle(claim: Claim): void {
    const claims = this.claimsOn(claim.output);
    if (claims.length !== 1 || claims[0] !== claim) this.#set(claim.output, [claim]);
  }

  release(output: string): void {
    if (this.#claims.has(output)) this.#set(output, []);
  }

  /** Not once it is outdated, when this run's claims would replace newer ones. Outlived claims do no harm. */
  needsTidying(): boolean {
    return this.#changed.size > 0 && this.#knownVersion !== "" && !this.isOutdated();
  }

  /** Rewrites the file in its one sorted form, if this run has changed it. */
  tidy(): void {
    if (!this.needsTidying()) return;
    while (!this.#tryToTidy());
    this.#knownVersion = this.#version();
    this.#changed.clear();
    this.#appended = 0;
    this.#needsRepair = false;
  }

  /** Tidies so seldom that the cost for each edit does not depend on the size of the tree. */
  tidyIfBloated(): void {
    if (this.#appended > Math.max(this.#claims.size, 1000)) this.tidy();
  }

  /** False if a run that holds no lock, such as one of an older version, wrote to the file meanwhile. */
  #tryToTidy(): boolean {
    const before = lstatIfPresent(this.#path);
    const claims = this.#parse(this.#read());
    for (const output of this.#changed) claims.set(output, [...this.claimsOn(output)]);
    const lines = [...claims.values()].flat().map(formatClaim).sort();
    return writeAtomically(this.#folder, this.#path, (draft) => {
      writeFileSync(draft, MANIFEST_HEADER + lines.join(""), { flag: "wx" });
      const now = lstatIfPresent(this.#path);
      return now?.ino === before?.ino && now?.size === before?.size;
    });
  }

  /** Makes the file fit to append to. This cannot use a draft, since an output may be waiting in it. */
  #repair(): void {
    const text = this.#read();
    if (text === "") appendFileSync(this.#path, MANIFEST_HEADER);
    else if (text.startsWith(MANIFEST_HEADER.trimEnd())) appendFileSync(this.#path, "\n");
    else writeFileSync(this.#path, MANIFEST_HEADER);
    this.#needsRepair = false;
  }

  /** Empty if there is no file. Its size alone stays the same when another run only changes hashes. */
  #version(): string {
    const stats = lstatIfPresent(this.#path);
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : "";
  }

  #set(output: string, claims: Claim[]): void {
    if (claims.length > 0) this.#claims.set(output, claims);
    else this.#claims.delete(output);
    this.#changed.add(output);
  }

  #parse(text: string): Map<string, Claim[]> {
    const claims = new Map<string, Claim[]>();
    for (const claim of parseManifest(text, this.#path)) {
      claims.set(claim.output, (claims.get(claim.output) ?? []).concat(claim));
    }
    return claims;
  }

  #read(): string {
    if (!this.#exists()) return "";
    try {
      return readFileSync(this.#path, "utf8");
    } catch (cause) {
      throw fileError("read", this.#path, cause);
    }
  }

  /** Refuses a link, which would lead our writes elsewhere. */
  #exists(): boolean {
    const stats = lstatIfPresent(this.#path);
    if (stats === undefined || stats.isFile()) return stats !== undefined;
    throw new ProjectError(`${displayPath(this.#path)} is not a plain file.`, "Remove it.");
  }
}
