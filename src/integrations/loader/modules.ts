/** What each kind of hook makes of a file. One thread has one set of these. */
import type { LoadFnOutput, LoadHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inlineMapUrl, mapComment } from "../../project/map-comment.ts";
import { readSource } from "../../project/read-source.ts";
import { TsconfigFinder } from "../../project/tsconfig.ts";
import { type Format, type FormatWanted, isTranspiled, type Transpiled, Transpiler } from "../transpile/transpiler.ts";
import { exitOnFailure, outputOrExit } from "./report.ts";

type Output = NonNullable<Transpiled["output"]>;

export const tsconfigs = new TsconfigFinder();
const transpiler = new Transpiler({ target: `node${process.versions.node}`, tsconfigs });

/** The file behind a URL, if it is one whose imports we help to resolve. */
export function transpiledPath(url: string | undefined): string | undefined {
  const path = url?.startsWith("file:") ? fileURLToPath(url) : undefined;
  return path !== undefined && isTranspiled(path) ? path : undefined;
}

/** The file behind a URL, if it is ours to load. */
export function pathToLoad(url: string, { importAttributes }: Partial<LoadHookContext>): string | undefined {
  // TypeScript lets JSON be imported without the attribute that Node asks for.
  const isBareJson = /^file:[^?#]*\.json([?#]|$)/.test(url) && importAttributes?.type === undefined;
  return isBareJson ? fileURLToPath(url) : transpiledPath(url);
}

export async function forImport(path: string, url: string): Promise<LoadFnOutput> {
  try {
    const source = readSource(path);
    return imported(outputOrExit(source, await transpiler.transpile(source)), url);
  } catch (error) {
    return exitOnFailure(error);
  }
}

export function forImportSync(path: string, url: string): LoadFnOutput {
  return imported(transpileSync(path), url);
}

export function forRequire(path: string, format: FormatWanted): { code: string; format: Format } {
  const output = transpileSync(path, format);
  return { code: withMap(output, pathToFileURL(path).href), format: output.format };
}

function transpileSync(path: string, format?: FormatWanted): Output {
  try {
    const source = readSource(path);
    return outputOrExit(source, transpiler.transpileSync(source, [], format));
  } catch (error) {
    return exitOnFailure(error);
  }
}

function imported(output: Output, url: string): LoadFnOutput {
  const { format } = output;
  return { format, source: withMap(format === "commonjs" ? withRealRequire(output) : output, url), shortCircuit: true };
}

/** The `require` that Node gives to CommonJS from a hook has no cache, and cannot load an ES module. */
function withRealRequire({ code, map, format }: Output): Output {
  const strictness = /^(?:#!.*\n)?"use strict";/.test(code) ? '"use strict"; ' : "";
  const line = `${strictness}require = require("node:module").createRequire(__filename);\n`;
  return { code: line + code.replace(/^#!/, "//"), map: { ...map, mappings: `;${map.mappings}` }, format };
}

function withMap({ code, map }: Output, url: string): string {
  return `${code}${mapComment(inlineMapUrl(JSON.stringify({ ...map, sources: [url] })))}\n`;
}
