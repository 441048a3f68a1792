/** Lets `require` find and load what `import` can. `module.register` has no say in it. */
import Module, { isBuiltin } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileMeantBy } from "../transpile/resolve.ts";
import { isTranspiled, TRANSPILED_EXTENSIONS } from "../transpile/transpiler.ts";
import { forRequire } from "./modules.ts";
import { fileInDenoImports, fileInPaths, NAMES_A_FILE } from "./specifiers.ts";

interface Loading {
  filename?: string | null;
  _compile(code: string, filename: string, format?: "module"): void;
}

const internals = Module as unknown as {
  _extensions: Record<string, (module: Loading, filename: string) => void>;
  _resolveFilename(request: string, parent?: Loading | null, isMain?: boolean, options?: { paths?: unknown }): string;
};

/** `keepsModules` says that the imports of a required ES module would reach our hooks, so that it can stay one. */
export function registerRequireHooks(keepsModules: boolean): void {
  for (const extension of TRANSPILED_EXTENSIONS) {
    addExtension(extension, (module, path) => {
      const { code, format } = forRequire(path, keepsModules && extension !== ".cts" ? "as-written" : "commonjs");
      module._compile(code, path, format === "module" ? format : undefined);
    });
  }

  const resolveInNode = internals._resolveFilename;
  internals._resolveFilename = function (request, parent, ...rest) {
    const inNode = (name: string): string => resolveInNode.call(this, name, parent, ...rest);
    const importer = parent?.filename;
    if (!importer || !isTranspiled(importer) || rest[1]?.paths) return inNode(request);
    const aliased = isAbsolute(request) || isBuiltin(request) ? undefined : fileInPaths(request, importer);
    if (aliased !== undefined) return inNode(aliased);
    const isPath = NAMES_A_FILE.test(request) || isAbsolute(request);
    const meant = isPath
      ? fileMeantBy(resolve(dirname(importer), request) + (request.endsWith("/") ? "/" : ""))
      : undefined;
    try {
      const found = inNode(request);
      // As with `import`, a source hides its output.
      return meant !== undefined && meant !== found && fileMeantBy(found) === meant ? inNode(meant) : found;
    } catch (error) {
      const found = meant ?? fileInDenoImports(request, importer) ?? targetOfPackage(error);
      if (found === undefined) throw error;
      return inNode(found);
    }
  };
}

/** Not enumerable, or Node would try it in every package, before a folder's index. Another tool's handler wins. */
function addExtension(extension: string, handler: (typeof internals._extensions)[string]): void {
  const { _extensions: handlers } = internals;
  if (Object.hasOwn(handlers, extension)) return;
  Object.defineProperty(handlers, extension, {
    configurable: true,
    get: () => handler,
    set: (value) => Object.defineProperty(handlers, extension, { value, enumerable: true, writable: true }),
  });
}

/** Only the message, Node's or Yarn's, tells where a package's `imports` or `exports` led. */
function targetOfPackage(error: unknown): string | undefined {
  const [, path = ""] = /^(?:Cannot find module '|Source path: )(.*?)'?$/m.exec((error as Error).message) ?? [];
  return isAbsolute(path) ? fileMeantBy(path) : undefined;
}
