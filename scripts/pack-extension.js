import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import manifest from "../editors/vscode/package.json" with { type: "json" };
import { licenceNotices } from "./licence-notices.js";

const packagePath = resolve(process.argv[2] ?? "tsx-case.vsix");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const stage = realpathSync(mkdtempSync(join(tmpdir(), "tsx-case-extension-")));
const writeJson = (file, value) => writeFileSync(join(stage, file), JSON.stringify(value, null, 2));

try {
  // tsserver loads a plugin only as a package, and vsce packs a package only if it is a dependency.
  const [{ name: plugin }] = manifest.contributes.typescriptServerPlugins;
  const { metafile } = await build({
    entryPoints: {
      extension: "editors/vscode/src/extension.js",
      [`node_modules/${plugin}/index`]: "editors/vscode/src/tsserver-plugin.js",
    },
    absWorkingDir: process.cwd(),
    outdir: stage,
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
    logLevel: "warning",
  });
  writeJson(`node_modules/${plugin}/package.json`, { name: plugin, version: manifest.version });
  writeJson("package.json", { ...manifest, dependencies: { [plugin]: manifest.version } });
  writeFileSync(join(stage, "THIRD-PARTY-NOTICES.txt"), licenceNotices([metafile]));
  writeFileSync(join(stage, ".vscodeignore"), ".vscodeignore\n");
  cpSync("LICENSE", join(stage, "LICENSE"));
  for (const file of ["README.md", "language-configuration.json", "tsx-case.tmLanguage.json"]) {
    cpSync(join("editors/vscode", file), join(stage, file));
  }
  await createVSIX({ cwd: stage, packagePath, useYarn: false, allowMissingRepository: true });
} finally {
  rmSync(stage, { recursive: true });
}
