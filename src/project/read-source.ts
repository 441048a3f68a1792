/** Every source becomes text here. */
import { readFileSync, statSync } from "node:fs";
import { input } from "../diagnostics/input.ts";
import { Lines, locate } from "../diagnostics/lines.ts";
import { type Diagnostic, type Problem, problem } from "../diagnostics/problem.ts";
import { MOST_CHARACTERS } from "../limits.ts";
import { decode } from "./decode.ts";
import { fileError, ProjectError } from "./errors.ts";
import { statIfPresent } from "./files.ts";
import { displayPath } from "./paths.ts";

export interface Source {
  path: string;
  text: string;
}

/** More bytes than this are too many characters in any encoding, and so need not be read. */
export const MOST_BYTES = 3 * MOST_CHARACTERS;

/** A source that cannot be made text. It counts as an error in the source. */
export class SourceError extends ProjectError {
  readonly source: Source;
  readonly diagnostic: Diagnostic;

  constructor(source: Source, reason: Problem) {
    const [diagnostic] = locate([reason], new Lines(source.text)) as [Diagnostic];
    super(`${displayPath(source.path)}:${diagnostic.line}:${diagnostic.column}: ${reason.message}`, reason.hint);
    this.source = source;
    this.diagnostic = diagnostic;
  }
}

export function readSource(path: string): Source {
  return decodeSource(path, readBytes(path));
}

export function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size <= MOST_BYTES) return readFileSync(path);
  } catch (cause) {
    throw fileError("read", path, cause);
  }
  throw tooLarge(path);
}

export function decodeSource(path: string, bytes: Buffer): Source {
  if (bytes.length > MOST_BYTES) throw tooLarge(path);
  const { text, fault } = decode(bytes);
  if (fault === undefined) return { path, text };
  const span = { start: fault.offset, end: Math.min(fault.offset + 1, text.length) };
  throw new SourceError({ path, text }, problem(input.badEncoding, span, fault.encoding, fault.reason));
}

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/i;
const QUOTED_SOURCE_NAME = /\.tsx-case["'`?#]/i;

/** Whether a file that is not a source is worth parsing for imports of sources. */
export function mayImportSources(path: string): boolean {
  if (!SCRIPT.test(path) || (statIfPresent(path)?.size ?? 0) > MOST_BYTES) return false;
  // Without its zero bytes, UTF-16 spells the name as other encodings do.
  return QUOTED_SOURCE_NAME.test(readBytes(path).toString("latin1").replaceAll("\0", ""));
}

/** False only for a text that surely has no `import case`. */
export function mayImportCase(text: string): boolean {
  return /\bimport\s*(?:case\b|\/)/.test(text);
}

function tooLarge(path: string): SourceError {
  return new SourceError({ path, text: "" }, problem(input.fileTooLarge, { start: 0, end: 0 }, MOST_CHARACTERS));
}
