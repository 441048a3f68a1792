/** Makes a config's rules select a source wherever they would select its stand-in. Other files match as before. */
import { asUnknown, isRule, matches, ofSources, SOURCE, withLeaves } from "./conditions.ts";
import { withSourceExtensions } from "./extensions.ts";
import { withSourceOptions } from "./loader-options.ts";
import type { StandIns } from "./stand-ins.ts";
import type { Condition, Rules } from "./types.ts";

const BY_PATH = ["test", "include", "exclude", "resource", "realResource", "issuer"] as const;

/** The rules are copied, since configs share them. */
export function withSources(rules: Rules, standIns: () => StandIns): Rules {
  const widen = (leaf: Condition): Condition => ({
    or: [
      { and: [{ not: SOURCE }, leaf] },
      ofSources((path) => matches(leaf, standIns().pathOf(path)) || namesSource(leaf, path)),
    ],
  });
  return rules.map((entry) => {
    if (!isRule(entry)) return entry;
    const { glob, ...rule } = entry;
    if (glob) rule.resource = { and: [{ glob }, ...(rule.resource ? [rule.resource] : [])] };
    for (const key of BY_PATH) if (rule[key]) rule[key] = withLeaves(rule[key], widen);
    for (const key of ["oneOf", "rules"] as const) if (entry[key]) rule[key] = withSources(entry[key], standIns);
    if (entry.resolve) rule.resolve = withSourceExtensions(entry.resolve);
    return withSourceOptions(rule, (path) => standIns().holdsJsx(path));
  });
}

/** A condition may ask for sources outright, which is not the same as one that lets every unknown file through. */
function namesSource(leaf: Condition, path: string): boolean {
  return matches(leaf, path) && !matches(leaf, asUnknown(path));
}
