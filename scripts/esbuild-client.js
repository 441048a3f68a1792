import { deepStrictEqual } from "node:assert";
import { cpSync, writeFileSync } from "node:fs";
import esbuildManifest from "esbuild/package.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };

/**
 * The `esbuild` package has an install script, which package managers ask their users to approve. So its client is
 * shipped here as it is, and the binaries that it starts are our own optional dependencies.
 */
export const esbuildClient = {
  name: "esbuild-client",
  setup(build) {
    deepStrictEqual(manifest.optionalDependencies, esbuildManifest.optionalDependencies);
    for (const file of ["lib/main.js", "LICENSE.md"]) cpSync(`node_modules/esbuild/${file}`, `dist/esbuild/${file}`);
    writeFileSync("dist/esbuild/package.json", '{ "type": "commonjs" }\n');
    build.onResolve({ filter: /^esbuild$/ }, () => ({ path: "#esbuild", external: true }));
  },
};
