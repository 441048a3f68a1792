/** Node's module hooks. They run on a thread of their own. */
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { ExitStatus } from "../../diagnostics/terminal.ts";
import { ProjectError } from "../../project/errors.ts";
import { inlineMapUrl, mapComment } from "../../project/map-comment.ts";
import { readSource, SourceError } from "../../project/read-source.ts";
import { TsconfigFinder } from "../../project/tsconfig.ts";
import { resolveImport } from "../transpile/resolve.ts";
import { isTranspiled, Transpiler } from "../transpile/transpiler.ts";
import { printDiagnostics, printFailure } from "./report.ts";

export interface LoaderSettings {
  colour: boolean;
  /** One URL to load in place of another. */
  redirect?: { from: string; to: string } | undefined;
}

const tsconfigs = new TsconfigFinder();
const transpiler = new Transpiler({ target: `node${process.versions.node}`, tsconfigs });
let settings: LoaderSettings = { colour: false };

export const initialize: InitializeHook<LoaderSettings> = (given) => {
  settings = given;
};

export const resolve: ResolveHook = (specifier, context, nextResolve) =>
  exitOnFailure(async () => {
    if (specifier === settings.redirect?.from) return nextResolve(settings.redirect.to, context);
    const importer = pathOf(context.parentURL);
    if (importer === undefined || !isTranspiled(importer)) return nextResolve(specifier, context);
    return resolveImport(specifier, importer, tsconfigs, async (found) => nextResolve(found, context));
  });

export const load: LoadHook = (url, context, nextLoad) =>
  exitOnFailure(async () => {
    const path = pathOf(url);
    // TypeScript lets JSON be imported without the attribute that Node asks for.
    const isBareJson = path?.endsWith(".json") && context.importAttributes?.type === undefined;
    if (path === undefined || !(isTranspiled(path) || isBareJson)) return nextLoad(url, context);

    const source = readSource(path);
    const { output, diagnostics } = await transpiler.transpile(source);
    await printDiagnostics(source, diagnostics, settings);
    if (output === undefined) process.exit(ExitStatus.sourceErrors);
    const map = JSON.stringify({ ...output.map, sources: [url] });
    return { format: output.format, source: `${output.code}${mapComment(inlineMapUrl(map))}\n`, shortCircuit: true };
  });

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/** Node would print a thrown error with a stack trace. An exit on this thread ends the whole process. */
async function exitOnFailure<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    if (error instanceof SourceError) {
      await printDiagnostics(error.source, [error.diagnostic], settings);
      process.exit(ExitStatus.sourceErrors);
    }
    await printFailure(error, settings);
    process.exit(ExitStatus.usageOrIo);
  }
}
