/** What Jest loads for `"preset": "tsx-case"`. */
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { packageFolderOf } from "../../project/files.ts";
import { isRecord, readPackageJson } from "../../project/options.ts";

interface Preset {
  transform: Record<string, string>;
  resolver: string;
  moduleFileExtensions: string[];
  testMatch: string[];
  extensionsToTreatAsEsm: string[];
}

const require = createRequire(import.meta.url);
const transformer = require.resolve("tsx-case/jest");

/** A preset's lists replace Jest's defaults, so each repeats them. */
const preset: Preset = {
  // Jest puts the project's own patterns first.
  transform: { "\\.tsx-case$": transformer, "\\.(?:[jt]sx?|[cm]ts)$": transformer },
  resolver: require.resolve("tsx-case/jest-resolver"),
  moduleFileExtensions: ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "tsx-case", "json", "node"],
  testMatch: ["?([mc])[jt]s?(x)", "tsx-case"].flatMap((extension) => [
    `**/__tests__/**/*.${extension}`,
    `**/?(*.)+(spec|test).${extension}`,
  ]),
  // Jest heeds this only under --experimental-vm-modules.
  extensionsToTreatAsEsm: isInModulePackage() ? [".ts", ".tsx", ".mts", ".tsx-case"] : [],
};

export default preset;

/** Jest does not tell a preset where the project is, so this goes by the working folder. */
function isInModulePackage(): boolean {
  const folder = packageFolderOf(resolve("."));
  const manifest = folder && readPackageJson(join(folder, "package.json"));
  return isRecord(manifest) && manifest.type === "module";
}
