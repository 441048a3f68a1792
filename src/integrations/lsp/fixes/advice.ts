/** The fixes that tsc's messages advise, where the compiler misread a variant: another pattern, or `import case`. */
import { parse } from "../../../parser/index.ts";
import type { Finding } from "../diagnostics.ts";
import { type File, touches } from "../file.ts";
import type { Files } from "../files.ts";
import { type Fix, insert, instanceFix, isPattern, replace } from "./fix.ts";
import { withoutName } from "./imports.ts";

export function importCaseFixes(files: Files, file: File, { shown }: Finding): Fix[] {
  const [, line] = /`(import case [^`]*;)`/.exec(shown.message) ?? [];
  const wanted = line && parse(line).program?.body[0];
  if (!line || !wanted || wanted.kind !== "Import") return [];
  const imports = (file.program?.body ?? [])
    .filter((node) => node.kind === "Import")
    .filter(({ from }) => from === wanted.from);
  const [name] = wanted.names;
  const holder = imports.find(({ names }) => names.some(({ local }) => local.name === name?.local.name));
  const last = holder ?? imports.at(-1);
  if (last === undefined || name === undefined) return [];
  const title = `Add \`import case\` for \`${name.local.name}\``;
  const own = holder?.names.find(({ local }) => local.name === name.local.name);
  if (holder && (name.typeOnly || !own?.typeOnly)) {
    const edits = [insert(holder.start + "import".length, " case")];
    // Its other names may be types that `import case` cannot read.
    if (files.edited(file, edits).count(({ code }) => /22\d\d$/.test(code)) === 0) return [{ title, edits }];
  }
  if (holder?.names.length === 1) return [replace(holder, line, title)];
  const taken = holder && own ? withoutName(file, holder, own.local.start) : [];
  return [{ title, edits: [...taken, insert(last.end, file.lineEnd + line)] }];
}

export function patternFixes(file: File, finding: Finding): Fix[] {
  const [, before = "", advised] = /^(.*): write `(.*)`\.$/m.exec(finding.shown.message) ?? [];
  if (advised === undefined || advised.startsWith("Enum.") || !isPattern(advised)) return [];
  const words = `${before} ${advised}`.split(/[^\p{ID_Continue}$]+/u);
  // The first test of a value carries the errors of all the variants that are tried on it.
  const owner = file.syntax.names.find(({ pattern }) => touches(pattern, finding.start))?.owner;
  const pattern = file.syntax.names.find(
    (use) => use.owner === owner && use.pattern.end >= finding.start && words.includes(use.name.name),
  )?.pattern;
  if (pattern === undefined) return [];
  if (advised.startsWith("instanceof ")) return [instanceFix(file, pattern)];
  const [only, ...others] = pattern.arguments ?? [];
  const [, name, key] = /^(\S+) \{ ([\w$]+) \}$/.exec(advised) ?? [];
  if (key !== undefined && only && others.length === 0 && file.textOf(only) !== key)
    return [replace(pattern, `${name} { ${key}: ${file.textOf(only)} }`)];
  if (!advised.startsWith("{")) return [replace(pattern, advised)];
  const tag = advised.replaceAll("'", '"');
  const payload =
    only &&
    (others.length > 0
      ? `[${file.textOf({ start: only.start, end: others.at(-1)?.end ?? only.end })}]`
      : file.textOf(only));
  const rest = payload
    ? `${file.facts?.keys.payload}: ${payload}`
    : pattern.fields && file.textOf(pattern.fields).slice(1, -1).trim();
  return [replace(pattern, rest ? `${tag.slice(0, -2)}, ${rest} }` : tag)];
}
