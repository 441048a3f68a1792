/** Two loaders need other options for a source than for a file that is on the disk under its TypeScript name. */
import { isSourcePath } from "../../project/paths.ts";
import { pathOf } from "../bundler/ids.ts";
import { ofSources, SOURCE } from "./conditions.ts";
import type { Rule, Use, Uses } from "./types.ts";

interface Options {
  instance?: string;
  jsc?: { parser?: { syntax?: string } };
}

const TS_LOADER = /(^|[\\/])ts-loader($|[\\/?])/;
const BUILTIN_SWC = "builtin:swc-loader";

export function withSourceOptions(rule: Rule, holdsJsx: (path: string) => boolean): Rule {
  const { loader, options, use: given, ...rest } = rule;
  const use = loader ? { loader, ...(options && { options }) } : given;
  const items = [use].flat();
  if (items.some((item) => typeof item === "function")) return { ...rule, use: decidedLater(use, holdsJsx) };
  if (!items.some((item) => item && adapted(item as Use, true) !== item)) return rule;
  const stage = rule.enforce && { enforce: rule.enforce };
  const oneOf = [
    { test: ofSources(holdsJsx), use: allAdapted(use, true), ...stage },
    { test: SOURCE, use: allAdapted(use, false), ...stage },
    { use, ...stage },
  ];
  const { enforce: _, ...conditions } = rest;
  return { ...conditions, rules: [{ oneOf }, ...(rule.rules ?? [])] };
}

function decidedLater(use: Uses, holdsJsx: (path: string) => boolean): Uses {
  if (Array.isArray(use))
    return use.map((item) => (typeof item === "function" ? decidedLater(item, holdsJsx) : item)) as Uses;
  if (typeof use !== "function") return use;
  return (module) => {
    const path = pathOf(module.realResource ?? module.resource ?? "");
    if (!isSourcePath(path)) return use(module);
    const resource = module.resource?.replace(/\.tsx-case(?=\?|$)/i, holdsJsx(path) ? ".tsx" : ".ts");
    return allAdapted(use({ ...module, ...(resource && { resource }) }), holdsJsx(path));
  };
}

function allAdapted(use: Uses, isTsx: boolean): Uses {
  return [use].flat().map((item) => (!item || typeof item === "function" ? item : adapted(item, isTsx)));
}

function adapted(use: Use, isTsx: boolean): Use {
  const { loader = "", options = {}, ident } = typeof use === "string" ? { loader: use } : use;
  const changed = (next: object): Use => ({
    ...(typeof use === "object" && use),
    loader: pathOf(loader),
    options: next,
    ...(ident && { ident: `${ident}-tsx-case-${isTsx}` }),
  });
  if (TS_LOADER.test(loader)) {
    const given = optionsOf(options, loader);
    // This mode compiles the text alone. The others want the file on the disk, and some input in the tsconfig.
    return changed({
      ...given,
      happyPackMode: true,
      ...(given.instance && { instance: `${given.instance}-tsx-case` }),
    });
  }
  if (pathOf(loader) !== BUILTIN_SWC) return use;
  // It runs outside JavaScript, where it sees the real name and so cannot tell the syntax.
  const { jsc, ...others } = optionsOf(options, loader);
  return changed({ ...others, jsc: { ...jsc, parser: { ...jsc?.parser, syntax: "typescript", tsx: isTsx } } });
}

function optionsOf(options: string | object, loader: string): Options {
  const query = typeof options === "string" ? options : loader.slice(pathOf(loader).length + 1);
  if (query === "") return typeof options === "object" ? options : {};
  return query.startsWith("{") ? JSON.parse(query) : Object.fromEntries(new URLSearchParams(query));
}
