/** Reads a config's rules as the host would, by a file's path. */
import { isAbsolute } from "node:path";
import picomatch from "picomatch";
import { withForwardSlashes } from "../../project/paths.ts";
import type { Condition, Rule, Rules } from "./types.ts";

export const SOURCE = /\.tsx-case$/i;

export function matches(condition: Condition, value: string): boolean {
  if (typeof condition === "string") return condition === "" ? value === "" : value.startsWith(condition);
  if (typeof condition === "function") return condition(value);
  if (condition instanceof RegExp) return value.search(condition) >= 0;
  if (Array.isArray(condition)) return condition.some((one) => one && matches(one, value));
  const { and = [], or, not, glob } = condition;
  return (
    and.every((one) => matches(one, value)) &&
    (!or || matches(or, value)) &&
    !(not && matches(not, value)) &&
    (!glob || matchesGlobs([glob].flat(), value))
  );
}

/** In webpack, a relative pattern matches at any depth, and one that starts with `!` excludes. */
function matchesGlobs(globs: string[], path: string): boolean {
  const fits = (glob: string): boolean =>
    picomatch.isMatch(withForwardSlashes(path), isAbsolute(glob) ? glob : `**/${glob.replace(/^(\.|\*\*)\//, "")}`, {
      dot: true,
    });
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const isExcluded = globs.some((glob) => glob.startsWith("!") && fits(glob.slice(1)));
  return !isExcluded && (wanted.length === 0 || wanted.some(fits));
}

export function withLeaves(condition: Condition, change: (leaf: Condition) => Condition): Condition {
  const descend = (inner: Condition): Condition => inner && withLeaves(inner, change);
  if (Array.isArray(condition)) return condition.map(descend);
  if (typeof condition !== "object" || condition instanceof RegExp || condition.glob) return change(condition);
  const { and, or, not } = condition;
  return {
    ...condition,
    ...(and && { and: and.map(descend) }),
    ...(or && { or: or.map(descend) }),
    ...(not && { not: descend(not) }),
  };
}

export function isRule(entry: Rules[number]): entry is Rule {
  return typeof entry === "object" && entry !== null;
}

/** The rules that may apply to a file that is imported with no query. Its importer is not known, so any will do. */
export function rulesFor(rules: Rules | undefined, path: string): Rule[] {
  return (rules ?? []).filter(isRule).flatMap((rule) => {
    const { glob, test, include, exclude, resource, realResource, resourceQuery } = rule;
    const applies =
      [glob && { glob }, test, include, resource, realResource].every(
        (condition) => !condition || matches(condition, path),
      ) &&
      !(exclude && matches(exclude, path)) &&
      (!resourceQuery || matches(resourceQuery, ""));
    return applies ? [rule, ...rulesFor(rule.rules, path), ...rulesFor(rule.oneOf, path)] : [];
  });
}

/** The same file with an extension that no rule can mean. */
export function asUnknown(path: string): string {
  return path.replace(/[^.]*$/, "unknown");
}

/** Whether a loader takes the file for its extension. One that takes all kinds need not understand this one. */
export function hasLoaders(rules: Rules, path: string): boolean {
  const forAny = rulesFor(rules, asUnknown(path));
  return rulesFor(rules, path).some(
    (rule) => (rule.use || rule.loader) && rule.enforce !== "post" && !forAny.includes(rule),
  );
}

/** With the pattern first, Rspack calls into JavaScript only for sources. webpack also asks about "". */
export function ofSources(holds: (path: string) => boolean): Condition {
  return { and: [SOURCE, (path) => SOURCE.test(path) && holds(path)] };
}
