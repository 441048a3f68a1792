/** Aliases that name sources, respelled as the build respells the imports that use them. */
import { isSourcePath, withoutSourceExtension } from "../project/paths.ts";

/** The patterns for what the files that match a pattern become. */
export function forOutputs(pattern: string): string[] {
  return isSourcePath(pattern)
    ? [".ts", ".tsx"].map((extension) => withoutSourceExtension(pattern) + extension)
    : [pattern];
}

/** The `paths` of a tsconfig, or undefined if they name no source. `absolute` places a target. */
export function pathsForOutputs(
  paths: Record<string, string[]>,
  absolute: (target: string) => string,
): Record<string, string[]> | undefined {
  if (!Object.entries(paths).flat(2).map(String).some(isSourcePath)) return undefined;
  return Object.fromEntries(
    Object.entries(paths).map(([alias, targets]) => [
      respelled(alias),
      [targets].flat().map(String).map(absolute).flatMap(forOutputs),
    ]),
  );
}

/** The text of a package.json, or undefined if it names no source. */
export function packageForOutputs(text: string): string | undefined {
  if (!/\.tsx-case"/i.test(text)) return undefined;
  try {
    return JSON.stringify(withAllRespelled(JSON.parse(text.trimStart())));
  } catch {
    return undefined;
  }
}

function withAllRespelled(value: unknown): unknown {
  if (typeof value === "string") return respelled(value);
  if (Array.isArray(value)) return value.map(withAllRespelled);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [respelled(key), withAllRespelled(item)]));
}

function respelled(pattern: string): string {
  return isSourcePath(pattern) ? `${withoutSourceExtension(pattern)}.js` : pattern;
}
