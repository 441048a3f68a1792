/** Installs the hosts, and the archive that `npm pack` makes of the present build, before any test. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../docs/pages.ts";
import { HOSTS, installHosts, npm } from "./place.mjs";

export function setup(): void {
  installHosts();
  npm(ROOT, "pack", "--silent", "--pack-destination", HOSTS);
  rmSync(join(HOSTS, "node_modules/tsx-case"), { recursive: true, force: true });
  npm(HOSTS, "install", "--no-save", `./${manifest.name}-${manifest.version}.tgz`);
}
