/**
 * Plugins choose files by extension, so they are shown `a.tsx-case` as `a.tsx`. The module keeps its own id, on which
 * watchers, hot updates, mocks, manifests and coverage depend.
 */
import { resolve } from "node:path";
import picomatch from "picomatch";
import { withForwardSlashes, withoutSourceExtension } from "../../project/paths.ts";
import { pathOf, queryOf } from "./ids.ts";
import type { Project } from "./project.ts";
import { errorOf } from "./report.ts";

type Pattern = string | RegExp;
type Patterns = Pattern | Pattern[];
type Filter = Patterns | { include?: Patterns; exclude?: Patterns };
export type Handler = (code: string, id: string, options?: object) => unknown;
export type Hook =
  | Handler
  | { handler: Handler; filter?: { id?: Filter; code?: Filter; moduleType?: string[] | { include?: string[] } } };

export interface Transformed {
  code: string;
  map?: unknown;
}

export interface Shown {
  code: string;
  /** The source's own. */
  id: string;
  extension: string;
  options?: { moduleType?: string } | undefined;
}

export function standInFor(id: string, extension: string): string {
  return withoutSourceExtension(pathOf(id)) + extension;
}

/** Runs a plugin's `transform` hook as its host would for the stand-in. Gives nothing if the plugin passes it over. */
export async function transformStandIn(
  hook: unknown,
  context: unknown,
  { code, id, extension, options }: Shown,
): Promise<Transformed | undefined> {
  if (!hook) return undefined;
  const given = hook as Hook;
  const { handler, filter = {} } = typeof given === "function" ? { handler: given } : given;
  const standIn = standInFor(id, extension);
  const shownId = standIn + queryOf(id);
  const types = Array.isArray(filter.moduleType) ? filter.moduleType : filter.moduleType?.include;
  if (types && !types.includes(options?.moduleType ?? "js")) return undefined;
  if (!passes(filter.id, shownId, matchesGlob) || !passes(filter.code, code, (text, part) => text.includes(part))) {
    return undefined;
  }
  // Code and messages may name the file, as when Fast Refresh has a module import itself.
  const restored = (text: string): string =>
    text.split(standIn).reduce((before, after) => before + (/^[\w.-]/.test(after) ? standIn : pathOf(id)) + after);
  try {
    const result = (await handler.call(context, code, shownId, options)) as Transformed | string | null | undefined;
    const transformed = typeof result === "string" ? { code: result } : result;
    if (transformed?.code == null) return undefined;
    const text = String(transformed.code);
    return { ...transformed, code: code.includes(`${standIn}"`) ? text : restored(text) };
  } catch (error) {
    if (error instanceof Error) error.message = restored(error.message);
    throw error;
  }
}

/** Makes JavaScript of a compiled source, where the host has not. */
export async function lowerStandIn(
  project: Project,
  { id, code, extension }: Shown,
): Promise<{ code: string; map: string }> {
  const outcome = await project.compile(standInFor(id, extension), code);
  if (!outcome.output) throw errorOf({ ...outcome, source: { path: pathOf(id), text: code } });
  return { code: outcome.output.code, map: JSON.stringify({ ...outcome.output.map, sources: [pathOf(id)] }) };
}

function passes(
  filter: Filter | undefined,
  text: string,
  matches: (text: string, pattern: string) => boolean,
): boolean {
  const isBare = typeof filter !== "object" || filter instanceof RegExp || Array.isArray(filter);
  const { include = [], exclude = [] } = isBare ? { include: filter } : filter;
  const isMet = (pattern: Pattern): boolean =>
    typeof pattern === "string" ? matches(text, pattern) : text.search(pattern) >= 0;
  const wanted = [include].flat();
  return ![exclude].flat().some(isMet) && (wanted.length === 0 || wanted.some(isMet));
}

function matchesGlob(id: string, glob: string): boolean {
  const whole = glob.startsWith("**") ? glob : withForwardSlashes(resolve(glob));
  return picomatch.isMatch(withForwardSlashes(id), whole, { dot: true });
}
