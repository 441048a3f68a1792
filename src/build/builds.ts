/** Which folders a build fills from which, going by its manifests and by the scripts in package.json. */
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { unlessFaulty } from "../project/errors.ts";
import { globTest, ignoreTest, isGlob } from "../project/glob.ts";
import { isFolder } from "../project/inputs.ts";
import { isRecord, readPackageJson } from "../project/options.ts";
import { isSourcePath, portablePath, withForwardSlashes } from "../project/paths.ts";
import { Manifest } from "./manifest.ts";

/** One input of a build. Its paths are absolute. */
export interface Build {
  /** The folder whose layout the output keeps. */
  root: string;
  output: string;
  takes(path: string, isFolder: boolean): boolean;
}

export interface RecordedBuilds {
  builds: Build[];
  /** The hashes that each output may have. */
  written: Map<string, string[]>;
  sources: Set<string>;
}

/** A manifest does not say what was left out on purpose, so each root is taken whole, with the files that are new. */
export function recordedBuilds(output: string): RecordedBuilds {
  const rootOfSource = new Map<string, string>();
  const written = new Map<string, string[]>();
  for (const claim of new Manifest(output).all()) {
    const [source, path] = [resolve(output, claim.source), join(output, claim.output)];
    const root = resolve(source, ...claim.output.split("/").map(() => ".."));
    if (!isFolder(root)) continue;
    rootOfSource.set(source, root);
    written.set(path, [...(written.get(path) ?? []), claim.hash]);
  }
  const builds = [...new Set(rootOfSource.values())].map(
    (root): Build => ({ root, output, takes: (path) => (rootOfSource.get(path) ?? root) === root }),
  );
  return { builds, written, sources: new Set(rootOfSource.keys()) };
}

const SHELL_WORD = /(?:"[^"]*"|'[^']*'|[^\s"';&|()])+|[;&|()]/g;
const FLAGS = {
  "out-dir": { type: "string", short: "o" },
  ignore: { type: "string", multiple: true },
  helpers: { type: "string" },
  format: { type: "string" },
  "source-map": { type: "string" },
  "import-extension": { type: "string" },
} as const;

/** The builds that the scripts of a package.json in `folder` run. */
export function scriptedBuilds(folder: string): Build[] {
  // A package.json that is broken is reported when a source takes its options from it.
  const manifest = unlessFaulty(() => readPackageJson(join(folder, "package.json")));
  if (!isRecord(manifest) || !isRecord(manifest.scripts)) return [];
  return Object.values(manifest.scripts).flatMap((script) => buildsOfScript(String(script), folder));
}

function buildsOfScript(script: string, start: string): Build[] {
  const commands: string[][] = [[]];
  for (const word of script.match(SHELL_WORD) ?? []) {
    if (/^[;&|()]$/.test(word)) commands.push([]);
    else commands.at(-1)?.push(word.replace(/(["'])(.*?)\1/g, "$2"));
  }
  let folder = start;
  return commands.flatMap((words) => {
    if (words[0] === "cd") folder = resolve(folder, words[1] ?? "");
    // A runner such as concurrently takes whole commands in quotes.
    const quoted = words.filter((word) => word !== script && /(?:^|\s)tsx-case\s/.test(word));
    if (quoted.length > 0) return quoted.flatMap((command) => buildsOfScript(command, folder));
    const at = words.findIndex((word) => /^tsx-case(?:\.js)?$/.test(basename(word)));
    const args = at < 0 ? [] : words.slice(at + 1);
    return /^(?:check|run|remap)$/.test(args[0] ?? "") ? [] : buildsOfCall(args, folder);
  });
}

function buildsOfCall(args: string[], folder: string): Build[] {
  const { values, positionals } = parseArgs({ args, options: FLAGS, strict: false });
  if (typeof values["out-dir"] !== "string") return [];
  const output = resolve(folder, values["out-dir"]);
  const ignored = ignoreTest((values.ignore ?? []).map(String));
  return positionals.flatMap((argument) => {
    const input = resolve(folder, argument);
    if (!existsSync(input) && !isGlob(withForwardSlashes(argument))) return [];
    let root = input;
    while (!isFolder(root) && dirname(root) !== root) root = dirname(root);
    const matches = existsSync(input) ? null : globTest(portablePath(root, input));
    const takes = (path: string, isFolder: boolean): boolean => {
      if (ignored(portablePath(root, path)) || ignored(portablePath(folder, path))) return false;
      if (isFolder) return true;
      if (values["no-copy"] && !isSourcePath(path)) return false;
      return matches === null ? root === input || path === input : matches(portablePath(root, path));
    };
    return { root, output, takes };
  });
}
