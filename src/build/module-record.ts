/** What `import case` asked for and got, in a form that can be stored. Asking again shows whether an output is stale. */
import { resolve } from "node:path";
import type { ModuleText } from "../analyze/module-text.ts";
import { remember } from "../collections.ts";
import type { ModuleReader, Read } from "../project/module-reader.ts";
import { portablePath } from "../project/paths.ts";
import { hashOf } from "./hash.ts";

export interface ModuleRecord {
  asked: [importer: string, specifier: string][];
  /** A hash of each module's place, text and options. */
  answers: string;
}

/** Its paths are relative to `base`. Undefined if nothing was asked for. */
export function recordOf(reads: readonly Read[], base: string): ModuleRecord | undefined {
  if (reads.length === 0) return undefined;
  const answers = reads.map(({ lookup: { module, failure } }) =>
    module ? [portablePath(base, module.path), hashOfModule(module)] : (failure?.message ?? null),
  );
  return {
    asked: reads.map(({ importer, specifier }) => [portablePath(base, importer), specifier]),
    answers: hashOf(JSON.stringify(answers)),
  };
}

/** The record's questions with today's answers, if those are the same. */
export function confirm({ asked, answers }: ModuleRecord, base: string, modules: ModuleReader): Read[] | undefined {
  const reads = asked.map(([from, specifier]) => {
    const importer = resolve(base, from);
    return { specifier, importer, lookup: modules.lookUp(specifier, importer) };
  });
  return recordOf(reads, base)?.answers === answers ? reads : undefined;
}

export function isModuleRecord(value: unknown): value is ModuleRecord {
  const isQuestion = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && pair.every((part) => typeof part === "string" && !part.includes("\0"));
  const { asked, answers } = (value ?? {}) as Record<string, unknown>;
  return typeof answers === "string" && Array.isArray(asked) && asked.every(isQuestion);
}

const hashes = new WeakMap<ModuleText, string>();

function hashOfModule(module: ModuleText): string {
  return remember(hashes, module, () => hashOf(JSON.stringify([module.tag, module.payload]) + module.text));
}
