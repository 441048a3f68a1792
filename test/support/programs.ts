import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { helpersSpecifier } from "../../src/build/shared-helpers.ts";
import { compile, sharedHelpers } from "../../src/index.ts";
import { ModuleReader } from "../../src/project/module-reader.ts";
import { HELPERS_NAME } from "../../src/project/paths.ts";
import { sampled } from "./long.ts";

const NODE_MODULES = fileURLToPath(new URL("../../node_modules", import.meta.url));

/** The package of each TypeScript that the output must satisfy. */
export const COMPILERS = { "5.9": "typescript-5", "6": "typescript-6", "7.1": "typescript" };
export const VERSIONS = sampled(Object.keys(COMPILERS), (version) => version !== "6");

export const STRICTEST = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  noPropertyAccessFromIndexSignature: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
};

/** Writes the files to a new folder, which sees this project's packages. `readModule` takes names relative to it. */
export function writeSources(files, compilerOptions = {}) {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "tsx-case-")));
  const write = (name, text) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  };
  for (const [name, source] of Object.entries(files)) write(name, source);
  const defaults = {
    target: "es2023",
    module: "nodenext",
    jsx: "react",
    types: [],
    skipLibCheck: true,
    outDir: "js",
    rootDir: ".",
  };
  write("package.json", '{ "type": "module" }');
  write("tsconfig.json", JSON.stringify({ compilerOptions: { ...defaults, ...STRICTEST, ...compilerOptions } }));
  symlinkSync(NODE_MODULES, join(path, "node_modules"), "junction");
  const reader = new ModuleReader();
  return {
    path,
    write,
    readModule: (specifier, importer) => reader.readModule(specifier, resolve(path, importer)),
    remove: () => rmSync(path, { recursive: true, force: true }),
  };
}

/**
 * Compiles the `.tsx-case` files among `files` into a new folder, which sees this project's packages.
 * A file with errors throws. `helpers` is as on the command line. Call `remove()` when done.
 */
export function buildProject(files, compilerOptions = {}, helpers = "inline") {
  const { path, write, readModule, remove } = writeSources(files, compilerOptions);
  if (helpers === "shared") write(HELPERS_NAME, sharedHelpers());
  const outputs = {};
  for (const [filename, source] of Object.entries(files)) {
    const helpersFrom = helpers === "shared" ? helpersSpecifier(filename) : undefined;
    if (filename.endsWith(".tsx-case"))
      outputs[filename] = compileCleanly(source, { filename, importExtension: "js", helpersFrom, readModule });
  }
  for (const [name, source] of Object.entries(files)) {
    if (name in outputs) write(name.replace(/\.tsx-case$/, outputs[name].extension), outputs[name].code);
    else write(name, source.replace(/(from "[^"]+)\.tsx-case"/g, '$1.js"'));
  }

  return {
    path,
    outputs,
    /** Runs tsc, which also writes JavaScript to `js`, and gives its errors. `file` has no extension. */
    async typeCheck(version = "7.1") {
      const tsc = join(NODE_MODULES, COMPILERS[version], "bin/tsc");
      const { stdout, stderr, status } = await node([tsc, "-p", ".", "--pretty", "false"], path);
      const errors = stdout
        .split(/^(?=\S)/m)
        .filter(Boolean)
        .map(readError);
      if (status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${stderr}`);
      return errors;
    },
    /** Runs what `typeCheck` wrote for a file, named without its extension. */
    run: (name) => node([`js/${name}.js`], path),
    remove,
  };
}

function readError(text) {
  const [, file, line, message] = /^(.*?)\.tsx?\((\d+),\d+\): error (.*)/s.exec(text) ?? [];
  if (file === undefined) throw new Error(`tsc failed: ${text}`);
  return { file, line: Number(line), message: message.trim() };
}

function node(args, cwd) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

export function compileCleanly(source, options = {}) {
  const result = compile(source, { filename: "test.tsx-case", ...options });
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  const report = errors.map(({ line, column, message }) => `${options.filename ?? ""}:${line}:${column} ${message}`);
  if (errors.length > 0) throw new Error(report.join("\n"));
  return result;
}

/** Compiles a function's body and runs it in this process, without a type check. */
export function evaluate(body, variables = {}, options = {}) {
  const { code, extension } = compileCleanly(`function main() {\n${body}\n}`, options);
  const javaScript = transformSync(code, { loader: extension.slice(1), target: "node20" }).code;
  return new Function(...Object.keys(variables), `"use strict";${javaScript}\nreturn main();`)(
    ...Object.values(variables),
  );
}
