/**
 * Turbopack tells a module's syntax by its name, so a source is renamed. But where a module crosses between server and
 * client, Turbopack looks for the new name on the disk. These modules lead it to files that are there.
 *
 * - On the server, a client component is renamed `a.tsx-case?.tsx`. As an import, that is the source with a query, and
 *   it forwards to the source without one, which keeps the component a single module.
 * - A file of actions forwards to a file of this package, whose query says which actions it is to declare. Each calls
 *   the one in the source. Next.js strips the calls and the import from the client's copy, as with any action.
 */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { build } from "esbuild";
import { relativeSpecifier } from "../../project/paths.ts";
import { packagedFile } from "./packaged-file.ts";

export const MAY_BE_CLIENT = /["']use client["']/;
export const ACTIONS_FILE = "tsx-case-actions";

const CLIENT_QUERY = /^\?\.tsx?$/;
const OWN_CODE_QUERY = "?tsx-case=actions";
const HAS_SERVER_DIRECTIVE = /^(\s|"[^"\n]*";|\/\*([^*]|\*(?!\/))*\*\/|(\/\/|#!).*\n)*?"use server";/;

export function mayTakeDetour(query: string, text: string): boolean {
  return CLIENT_QUERY.test(query) || (query !== OWN_CODE_QUERY && text.includes("use server"));
}

/** The code to use for a source instead of its own, if any. `javaScript` is as esbuild prints it. */
export async function detourOf(path: string, query: string, javaScript: string): Promise<string | undefined> {
  if (HAS_SERVER_DIRECTIVE.test(javaScript)) return actionsForwarder(path, await exportsOf(javaScript));
  if (!CLIENT_QUERY.test(query)) return undefined;
  const from = `from ${JSON.stringify(`./${basename(path)}`)};`;
  const hasDefault = (await exportsOf(javaScript)).includes("default");
  return `"use client"; export * ${from}${hasDefault ? ` export { default } ${from}` : ""}`;
}

function actionsForwarder(path: string, names: string[]): string {
  const file = packagedFile(ACTIONS_FILE);
  const source = relativeSpecifier(file, path);
  const query = Buffer.from(JSON.stringify([source, names])).toString("base64url");
  const list = names.map((name) => `${actionName(source, name)} as ${name}`).join(", ");
  return `export { ${list} } from ${JSON.stringify(`${relativeSpecifier(path, file)}?of=${query}`)};`;
}

export function actionsFor(query: string): string {
  const encoded = new URLSearchParams(query).get("of") ?? "";
  const [source, names] = JSON.parse(Buffer.from(encoded, "base64url").toString()) as [string, string[]];
  return [
    '"use server";',
    `import * as own from ${JSON.stringify(source + OWN_CODE_QUERY)};`,
    ...names.map(
      (name) => `export async function ${actionName(source, name)}(...args) { return own.${name}(...args); }`,
    ),
  ].join("\n");
}

/** An action's id comes from its file and its name, and all of these share one file. */
function actionName(source: string, name: string): string {
  return `${name}_${createHash("sha256").update(source).digest("hex").slice(0, 12)}`;
}

async function exportsOf(contents: string): Promise<string[]> {
  const { metafile } = await build({
    stdin: { contents },
    format: "esm",
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  return Object.values(metafile.outputs).flatMap(({ exports }) => exports);
}
