import { isBuiltin } from "node:module";

/** An ES module has no `require`, which a bundled CommonJS library uses for `node:fs` and the like. */
export const importBuiltins = {
  name: "import-builtins",
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ kind, path }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => {
      const builtin = `process.getBuiltinModule(${JSON.stringify(path)})`;
      // Commander asks for this one at once, though we never make it use it. It takes 10 ms to load.
      const isSlow = path.endsWith("child_process");
      return {
        contents: `module.exports = ${isSlow ? `new Proxy({}, { get: (_, key) => ${builtin}[key] })` : builtin};`,
      };
    });
  },
};
