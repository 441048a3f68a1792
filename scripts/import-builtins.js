import { isBuiltin } from "node:module";

/** An ES module has no `require`, so a bundled CommonJS library's `require("node:fs")` becomes an import. */
export const importBuiltins = {
  name: "import-builtins",
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ kind, path }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `import builtin from ${JSON.stringify(path)}; module.exports = builtin;`,
    }));
  },
};
