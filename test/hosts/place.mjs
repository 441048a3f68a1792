/** Plain JavaScript with no dependency, so that CI can install the hosts while it installs the checkout. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const checkout = createHash("sha256").update(ROOT).digest("hex").slice(0, 8);

/** Outside the checkout, whose packages would hide one that the archive fails to ask for. It is kept between runs. */
export const HOSTS = join(realpathSync(tmpdir()), `tsx-case-hosts-${checkout}`);

const QUIETLY = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];

/** What `npm run` sets would point a nested npm back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle)_|^npm_config_(local_)?prefix$/.test(name)),
);

export function npm(cwd, ...args) {
  execFileSync("npm", [...args, ...QUIETLY], { cwd, env, stdio: ["ignore", "ignore", "inherit"] });
}

export function installHosts() {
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
}
