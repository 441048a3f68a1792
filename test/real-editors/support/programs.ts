import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { ROOT } from "../../docs/pages.ts";

/** By the environment variable that may give its path: conda-forge's package, the program in it, and any pins. */
const PROGRAMS = {
  CODE_SERVER: ["code-server=4.114.0", "code-server"],
  NEOVIM: ["nvim=0.12.2", "nvim"],
  // It does not start with later releases of these libraries.
  OLD_NEOVIM: ["nvim=0.9.5", "nvim", "unibilium=2.1.1", "libtree-sitter=0.22.6"],
  HELIX: ["helix=25.07.1", "hx"],
  TREE_SITTER: ["tree-sitter-cli=0.26.7", "tree-sitter"],
};

export function program(variable: keyof typeof PROGRAMS): string {
  const given = process.env[variable];
  if (given && !existsSync(given)) throw new Error(`${variable} is ${given}, which does not exist.`);
  if (given) return given;

  const [spec, name, ...pins] = PROGRAMS[variable];
  const { uid } = userInfo();
  const home = join(tmpdir(), `tsx-case-editors-${uid}`);
  mkdirSync(home, { recursive: true, mode: 0o700 });
  if (statSync(home).uid !== uid) throw new Error(`${home} belongs to another user. Set TMPDIR to a folder of yours.`);

  const prefix = join(home, spec.replace("=", "-"));
  const path = join(prefix, "bin", name);
  if (existsSync(path)) return path;
  const args = ["create", "--quiet", "--yes", "--prefix", prefix, "--override-channels", "-c", "conda-forge", spec];
  const { status, error, stderr } = spawnSync("micromamba", [...args, ...pins], { encoding: "utf8" });
  if (status === 0) return path;
  throw new Error(`Set ${variable} to the path of ${name}, or let micromamba install ${spec}: ${error ?? stderr}`);
}

/** An environment in which a program finds its neighbours first. */
export const beside = (path: string) => ({ ...process.env, PATH: dirname(path) + delimiter + process.env.PATH });

export const GRAMMAR = join(ROOT, "editors/tree-sitter");

/** Builds the parser as docs/editors.md says, unless it was last built from the same sources. */
export function builtParser(): string {
  const parser = join(GRAMMAR, "tsx_case.so");
  const stamp = join(GRAMMAR, "src/built-from.txt");
  const sources = globSync(["grammar.js", "rules/*", "src/scanner.c", "package-lock.json"], { cwd: GRAMMAR })
    .sort()
    .map((file) => readFileSync(join(GRAMMAR, file), "utf8"))
    .join("");
  if (existsSync(parser) && existsSync(stamp) && readFileSync(stamp, "utf8") === sources) return parser;

  const options = { cwd: GRAMMAR, env: beside(program("TREE_SITTER")) };
  execFileSync("npm", ["ci"], options);
  execFileSync("npm", ["run", "build"], options);
  writeFileSync(stamp, sources);
  return parser;
}
