/** The only door to the code under test. The generators and oracles here know nothing else of `src`. */
import { transformSync } from "esbuild";
import { compileFile } from "../../src/compile.ts";
import { compile } from "../../src/index.ts";
import { HELPERS_NAME } from "../../src/project/paths.ts";
import { buildProject } from "../support/programs.ts";

export { compile };
export const compileForEditor = (source, options) => compileFile(source, options, "editor");

/** The options for each kind of output that tsc checks. Every test of generated programs runs once for each. */
export const MODES = [{ name: "default", options: {} }];
export const RUNNING = { name: "running", options: { view: "run" } };

export const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");

/**
 * Compiles each program's `files` and runs tsc once on them all. Each gains its `outputs`, and `errors`: the
 * compiler's if it has any, else those of tsc. `globals` is a declaration file that all of them see.
 */
export async function checkAll(programs, mode, globals = "") {
  const checked = programs.map((program) => ({ ...program, ...compileAll(program.files, mode) }));
  const written = checked.flatMap(({ outputs, errors }, index) =>
    errors.length > 0 ? [] : Object.entries(outputs).map(([name, code]) => [`${index}/${name}.ts`, code]),
  );
  const files = { ...Object.fromEntries(written), "globals.d.ts": globals };
  const project = buildProject(files, { noUnusedParameters: false, noEmit: true }, "shared");
  try {
    for (const error of await project.typeCheck()) {
      const [index, file] = error.file.split("/");
      checked[index].errors.push({ ...error, file });
    }
    return checked;
  } finally {
    project.remove();
  }
}

/** Reads a program's other files, for `import case`. */
export const readerOf = (files) => (path) => ({ path, text: files[path.slice("./".length, -".tsx-case".length)] });

export function compileAll(files, mode) {
  const [outputs, errors] = [{}, []];
  for (const [file, source] of Object.entries(files)) {
    // About half the files share their helpers' types, which tests both ways for the price of one.
    const helpersFrom = source.length % 2 === 0 ? `../${HELPERS_NAME}` : undefined;
    const result = compile(source, {
      ...mode.options,
      helpersFrom,
      readModule: readerOf(files),
      filename: `${file}.tsx-case`,
      importExtension: "js",
    });
    outputs[file] = result.code;
    errors.push(...errorsOf(result).map(({ code, line, message }) => ({ file, line, message: `${code}: ${message}` })));
  }
  return { outputs, errors };
}

/** Runs a program's outputs in this process, and gives what they export between them. */
export function loadOutputs(outputs) {
  const modules = {};
  const load = (name) => {
    if (!modules[name]) {
      modules[name] = { exports: {} };
      const { code } = transformSync(outputs[name], { loader: "ts", format: "cjs", target: "node20" });
      const require = (specifier) => load(specifier.slice("./".length, -".js".length));
      new Function("module", "require", `"use strict";${code}`)(modules[name], require);
    }
    return modules[name].exports;
  };
  return Object.assign({}, ...Object.keys(outputs).map(load));
}
