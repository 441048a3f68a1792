import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { HOSTS } from "./place.mjs";

/** That version of Node: the one that a variable such as `NODE_22_3` names, or else conda-forge's. */
export function nodeOf(version: string): string {
  const variable = `NODE_${version.split(".").slice(0, 2).join("_")}`;
  if (process.env[variable]) return process.env[variable];
  const prefix = join(HOSTS, "nodes", version);
  const node = join(prefix, process.platform === "win32" ? "node.exe" : "bin/node");
  if (existsSync(node)) return node;
  try {
    execFileSync("micromamba", ["create", "-q", "-y", "-p", prefix, "-c", "conda-forge", `nodejs=${version}`]);
  } catch (cause) {
    throw new Error(`This needs Node ${version}. Install micromamba, or set ${variable} to that Node's path.`, {
      cause,
    });
  }
  return node;
}
