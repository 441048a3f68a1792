const { existsSync, readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");

/**
 * The tsx-case that Node would find from a folder. `require.resolve` would remember its answer across an upgrade.
 * @param {string} folder
 * @returns {{ cli: string, hasServer: boolean } | undefined}
 */
exports.installedCopy = function installedCopy(folder) {
  const home = join(folder, "node_modules", "tsx-case");
  if (!existsSync(join(home, "package.json"))) {
    return dirname(folder) === folder ? undefined : installedCopy(dirname(folder));
  }
  const manifest = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
  // The server and the Prettier plugin were first released together.
  return { cli: join(home, "bin", "tsx-case.js"), hasServer: manifest.exports?.["./prettier"] !== undefined };
};
