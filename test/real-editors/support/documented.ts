import { execFileSync } from "node:child_process";
import { documented } from "../../docs/pages.ts";
import { builtParser, GRAMMAR } from "./programs.ts";

/** The text of a named fence in docs/editors.md. */
export const setting = (name) => documented(name, "docs/editors.md")[name];

/** Runs the page's commands that copy the parser and its queries. */
export function installGrammar(name, env) {
  builtParser();
  execFileSync("sh", ["-ec", setting(name)], { cwd: GRAMMAR, env });
}
