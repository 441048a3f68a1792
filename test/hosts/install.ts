/** Installs the hosts, and the archive that `npm pack` makes of the present build, before any test. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../docs/pages.ts";
import { HOSTS } from "./place.ts";

const QUIETLY = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];

/** What `npm run` sets would point a nested npm back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle)_|^npm_config_(local_)?prefix$/.test(name)),
);

function npm(cwd: string, ...args: string[]): void {
  execFileSync("npm", [...args, ...QUIETLY], { cwd, env, stdio: ["ignore", "ignore", "inherit"] });
}

export function setup(): void {
  mkdirSync(HOSTS, { recursive: true });
  for (const file of ["package.json", "package-lock.json", ".npmrc"]) {
    cpSync(join(ROOT, "test/hosts", file), join(HOSTS, file));
  }
  const lockfile = readFileSync(join(HOSTS, "package-lock.json"), "utf8");
  const stamp = join(HOSTS, "installed-lock.json");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== lockfile) {
    npm(HOSTS, "ci");
    writeFileSync(stamp, lockfile);
  }
  npm(ROOT, "pack", "--silent", "--pack-destination", HOSTS);
  rmSync(join(HOSTS, "node_modules/tsx-case"), { recursive: true, force: true });
  npm(HOSTS, "install", "--no-save", `./${manifest.name}-${manifest.version}.tgz`);
}
