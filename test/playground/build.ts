import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const PLAYGROUND = fileURLToPath(new URL("../../playground/", import.meta.url));

export function setup() {
  const npm = (command) => execSync(`npm ${command}`, { cwd: PLAYGROUND, stdio: "inherit" });
  if (!existsSync(`${PLAYGROUND}node_modules`)) npm("ci --no-audit --no-fund");
  npm("run -s typecheck");
  npm("run -s build");
}
