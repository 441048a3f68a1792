import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, statSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { ROOT } from "../../docs/pages.ts";

/** By the environment variable that may give its path: conda-forge's package, and the program in it. */
const PROGRAMS = {
  CODE_SERVER: ["code-server=4.114.0", "code-server"],
  NEOVIM: ["nvim=0.12.2", "nvim"],
  OLD_NEOVIM: ["nvim=0.9.5", "nvim"],
  HELIX: ["helix=25.07.1", "hx"],
  TREE_SITTER: ["tree-sitter-cli=0.26.7", "tree-sitter"],
};

export function program(variable: keyof typeof PROGRAMS): string {
  const given = process.env[variable];
  if (given && !existsSync(given)) throw new Error(`${variable} is ${given}, which does not exist.`);
  if (given) return given;

  const [spec, name] = PROGRAMS[variable];
  const { uid } = userInfo();
  const home = join(tmpdir(), `tsx-case-editors-${uid}`);
  mkdirSync(home, { recursive: true, mode: 0o700 });
  if (statSync(home).uid !== uid) throw new Error(`${home} belongs to another user. Set TMPDIR to a folder of yours.`);

  const prefix = join(home, spec.replace("=", "-"));
  const path = join(prefix, "bin", name);
  if (existsSync(path)) return path;
  const args = ["create", "--quiet", "--yes", "--prefix", prefix, "--override-channels", "-c", "conda-forge", spec];
  const { status, error, stderr } = spawnSync("micromamba", args, { encoding: "utf8" });
  if (status === 0) return path;
  throw new Error(`Set ${variable} to the path of ${name}, or let micromamba install ${spec}: ${error ?? stderr}`);
}

/** An environment in which a program finds its neighbours first. */
export const beside = (path: string) => ({ ...process.env, PATH: dirname(path) + delimiter + process.env.PATH });

export const GRAMMAR = join(ROOT, "editors/tree-sitter");

/** Builds the parser as docs/editors.md says, unless it is newer than its sources. */
export function builtParser(): string {
  const parser = join(GRAMMAR, "tsx_case.so");
  const sources = ["grammar.js", "src/scanner.c", "rules/forms.js", "rules/operands.js", "rules/patterns.js"];
  const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (sources.every((source) => changed(join(GRAMMAR, source)) < changed(parser))) return parser;

  const options = { cwd: GRAMMAR, env: beside(program("TREE_SITTER")) };
  if (!existsSync(join(GRAMMAR, "node_modules"))) execFileSync("npm", ["ci"], options);
  execFileSync("npm", ["run", "build"], options);
  return parser;
}
