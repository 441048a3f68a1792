/** Chains the source maps of what tsc wrote through those of what it read. */
import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, posix, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import remapping, { type EncodedSourceMap } from "@jridgewell/remapping";
import { findTsconfig } from "get-tsconfig";
import { globSync } from "tinyglobby";
import { writeAtomically } from "../project/atomic-write.ts";
import { fileError, isMissing, ProjectError } from "../project/errors.ts";
import { findMapComments, inlineMapUrl, type MapComment, mapComment, readInlineMap } from "../project/map-comment.ts";
import { displayPath, isSourcePath } from "../project/paths.ts";
import { parseTsconfig } from "../project/tsconfig.ts";
import { encodeChained, withHelpersUnmapped } from "./chain.ts";
import { type GeneratedFile, readGeneratedFile } from "./generated-file.ts";

/** The JavaScript and declarations that an argument names. A map stands for the file that it belongs to. */
export function findOutputs(input: string): string[] {
  try {
    if (!statSync(input).isDirectory()) return [input.replace(/\.map$/, "")];
  } catch (cause) {
    if (!isMissing(cause)) throw fileError("read", input, cause);
    throw new ProjectError(`There is no file or folder ${input}.`, "Run tsc first, and name its outDir.");
  }
  const options = { cwd: input, ignore: "**/node_modules/**", followSymbolicLinks: false, absolute: true };
  return globSync("**/*.{js,jsx,d.ts}", options).sort();
}

/** Leaves alone a file that does not come from a source, and one that is chained already. */
export function chainOutput(path: string): void {
  const code = read(path);
  const comments = findMapComments(code);
  const own = comments.at(-1);
  if (own === undefined) return;
  if (isCopiedFromInput(own, path)) {
    replaceFile(path, replaceComment(code, own, ""));
    return;
  }
  const inlineMap = readInlineMap(own.url);
  // Not by the comment's URL, which `mapRoot` can send anywhere.
  const mapPath = `${path}.map`;
  if (inlineMap === undefined && !existsSync(mapPath)) return;
  const map = parseMap(inlineMap ?? read(mapPath), inlineMap === undefined ? mapPath : path);

  const inputs = map.sources.map((source) => findInput(source ?? "", map.sourceRoot ?? "", dirname(path)));
  if (!inputs.some(Boolean)) return;
  // Editors ignore a declaration map that holds its sources' text.
  const chained = chain(map, inputs, { excludeContent: path.endsWith(".d.ts") });

  const rewrite = (comment: MapComment): string => {
    if (comment === own) return inlineMap === undefined ? own.text : mapComment(inlineMapUrl(chained));
    // tsc copied this one from its input. Its line stays, so that the map still fits.
    return inputs.some((input) => input?.comment === comment.text) ? "" : comment.text;
  };
  const rewritten = comments.reduceRight((text, comment) => replaceComment(text, comment, rewrite(comment)), code);
  // The map goes last: while it is not chained, the next run does all of this again.
  if (rewritten !== code) replaceFile(path, rewritten);
  if (inlineMap === undefined) replaceFile(mapPath, chained);
}

/** Where tsc wrote no map, the comment that it copied comes last, and would be believed. */
function isCopiedFromInput({ url }: MapComment, path: string): boolean {
  if (!/\.jsx?$/.test(path)) return false;
  const inlineMap = readInlineMap(url);
  if (inlineMap === undefined) {
    const stem = encodeURIComponent(basename(path, extname(path)));
    return [`${stem}.ts.map`, `${stem}.tsx.map`].includes(url) && !existsSync(new URL(url, pathToFileURL(path)));
  }
  const { file, sources } = parseMap(inlineMap, path);
  return /\.tsx?$/.test(file ?? "") && isSourcePath(sources[0] ?? "");
}

function replaceComment(code: string, { start, text }: MapComment, replacement: string): string {
  return code.slice(0, start) + replacement + code.slice(start + text.length);
}

function chain(
  map: EncodedSourceMap,
  inputs: readonly (GeneratedFile | undefined)[],
  options: { excludeContent: boolean },
): string {
  let index = 0;
  // `sourceRoot` is set aside, so that the new sources are relative to it as the old ones were.
  const chained = remapping(
    { ...map, sourceRoot: "" },
    (source, context) => {
      const input = context.depth === 1 ? inputs[index++] : undefined;
      if (input === undefined) return null;
      // tsc writes paths, but they are read as URLs.
      context.source = posix.join(posix.dirname(source).replace(/[%#?]/g, encodeURIComponent), "input");
      return withHelpersUnmapped(input);
    },
    options,
  );
  return encodeChained({ ...chained, sourceRoot: map.sourceRoot } as EncodedSourceMap);
}

function findInput(source: string, sourceRoot: string, mapFolder: string): GeneratedFile | undefined {
  const root = sourceRoot.startsWith("file:") ? fileURLToPath(sourceRoot) : sourceRoot;
  const path = resolve(mapFolder, root, source);
  if (sourceRoot === "" || existsSync(path)) return readGeneratedFile(path);
  // A `sourceRoot` may name a server. tsc then writes sources relative to `rootDir`.
  const config = findTsconfig(mapFolder) ?? findTsconfig();
  if (config === undefined) return undefined;
  const rootDir = parseTsconfig(config).compilerOptions?.rootDir ?? ".";
  return readGeneratedFile(resolve(dirname(config), rootDir, source));
}

function parseMap(text: string, path: string): EncodedSourceMap {
  try {
    const map = JSON.parse(text);
    // An index map, which tsc never writes, has no sources of its own.
    return { ...map, sources: [...(map.sources ?? [])] };
  } catch {
    throw new ProjectError(`The source map in ${displayPath(path)} is not valid.`, "Run tsc again.");
  }
}

function read(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (cause) {
    throw fileError("read", path, cause);
  }
}

/** The mode is kept, since the file may be a program. */
function replaceFile(path: string, text: string): void {
  writeAtomically(dirname(path), path, (draft) => {
    writeFileSync(draft, text, { flag: "wx" });
    chmodSync(draft, statSync(path).mode);
    return true;
  });
}
