/** The text of a manifest, as docs/cli.md promises it: a header, then one claim a line, in JSON. */
import { posix } from "node:path";
import type { Extension } from "../project/compiler.ts";
import { ProjectError } from "../project/errors.ts";
import {
  displayPath,
  HELPERS_NAME,
  isSourcePath,
  withForwardSlashes,
  withoutSourceExtension,
} from "../project/paths.ts";
import { isModuleRecord, type ModuleRecord } from "./module-record.ts";

const VERSION = 1;
export const MANIFEST_HEADER = `${JSON.stringify({ tsxCaseManifest: VERSION })}\n`;

/** "The file `output` is ours if it has this hash." Paths are relative to the output folder. */
export interface Claim {
  output: string;
  hash: string;
  source: string;
  /** A hash of all that the output was made from, less `imports` and `modules`. Absent if the source must be compiled again. */
  recipe?: string | undefined;
  /** What each imported source was taken to become, where the output depends on that. */
  imports?: Record<string, Extension> | undefined;
  /** What `import case` read. */
  modules?: ModuleRecord | undefined;
  /** Set if the output imports the shared helpers. */
  helpers?: true | undefined;
}

export function formatClaim({ output, hash, source, recipe, helpers, imports, modules }: Claim): string {
  return `${JSON.stringify({ output, hash, source, recipe, helpers, imports, modules })}\n`;
}

/** A line that is damaged or that we could not have written is passed over, so it gives no right to any file. */
export function parseManifest(text: string, path: string): Claim[] {
  const [header, ...lines] = text.split("\n").map(parseLine);
  const version = header?.tsxCaseManifest;
  if (typeof version === "number" && version > VERSION) {
    throw new ProjectError(
      `${displayPath(path)} was written by a newer version of tsx-case.`,
      "Upgrade tsx-case, or build into another folder.",
    );
  }
  return version === VERSION ? (lines.filter(isClaim) as unknown[] as Claim[]) : [];
}

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

function isClaim({ output, hash, source, modules, imports = {} }: Record<string, unknown> = {}): boolean {
  return (
    typeof output === "string" &&
    typeof hash === "string" &&
    typeof source === "string" &&
    typeof imports === "object" &&
    imports !== null &&
    (modules === undefined || isModuleRecord(modules)) &&
    staysInside(output) &&
    couldBeMadeFrom(source, output)
  );
}

function staysInside(output: string): boolean {
  return output === withForwardSlashes(output) && !/(?:^|\/)\.{0,2}(?:\/|$)|\0/.test(output);
}

function couldBeMadeFrom(source: string, output: string): boolean {
  if (source === "") return output === HELPERS_NAME;
  const [from, to] = [posix.basename(source), posix.basename(output)];
  if (source.includes("\0")) return false;
  if (!isSourcePath(from)) return from === to && source !== output;
  return withoutSourceExtension(from) === /^(.*)\.tsx?(?:\.map)?$/s.exec(to)?.[1];
}
