/** What `require` gets of a plugin: the plugin itself, which is also its own `default`. */
import { writeFileSync } from "node:fs";
import { build } from "esbuild";

/** Node 22.0 to 22.11 cannot require an ES module, so they get a second copy of the plugins. */
const FALLBACK = "commonjs.cjs";

const IMPORT_META = `const { pathToFileURL: __toUrl } = require("node:url");
const __importMeta = {
  url: __toUrl(__filename).href,
  filename: __filename,
  dirname: __dirname,
  resolve: (specifier) => __toUrl(require.resolve(specifier)).href,
};`;

const entryOf = (name) => `"use strict";
function load() {
  try {
    return require("./${name}.js");
  } catch (error) {
    if (error.code !== "ERR_REQUIRE_ESM") throw error;
    return require("./${FALLBACK}")["${name}"]();
  }
}

const exported = load();
module.exports = exported.default;
for (const key of Object.keys(exported)) {
  if (!Object.hasOwn(module.exports, key)) Object.defineProperty(module.exports, key, { value: exported[key] });
}
`;

const typesOf = (
  name,
) => `import type * as exported from "./types/integrations/plugins/${name}.js" with { "resolution-mode": "import" };

declare const plugin: typeof exported.default & typeof exported;
export = plugin;
`;

/** `names` are those of the plugins with a default export, and `options` those of the ES bundle. */
export function buildCommonJs(names, options) {
  for (const name of names) {
    writeFileSync(`dist/${name}.cjs`, entryOf(name));
    writeFileSync(`dist/${name}.d.cts`, typesOf(name));
  }
  const contents = names.map((name) => `exports["${name}"] = () => require("./${name}.ts");`).join("\n");
  return build({
    ...options,
    stdin: { contents, resolveDir: "src/integrations/plugins" },
    outfile: `dist/${FALLBACK}`,
    format: "cjs",
    banner: { js: `"use strict";\n${IMPORT_META}` },
    define: { "import.meta": "__importMeta" },
  });
}
