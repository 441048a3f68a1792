/** The loader that compiles a source, for webpack, Rspack and Turbopack. It runs before all others. */
import { encodedMap, TraceMap } from "@jridgewell/trace-mapping";
import { transform } from "esbuild";
import type { CompileResult } from "../../index.ts";
import { pathsOf } from "../../project/dependents.ts";
import { withoutSourceExtension } from "../../project/paths.ts";
import { withHelpersUnmapped } from "../../remap/chain.ts";
import { ASSET_QUERY } from "../bundler/ids.ts";
import type { Outcome } from "../bundler/project.ts";
import {
  otherLoaders,
  projectFor,
  reportErrors,
  reportWarnings,
  type SourceLoaderOptions,
} from "../webpack/loading.ts";
import { unreadExportError } from "../webpack/next-exports.ts";
import { detourOf, mayTakeDetour } from "../webpack/turbopack-detours.ts";
import type { LoaderContext } from "../webpack/types.ts";

type ThisLoader = LoaderContext<SourceLoaderOptions>;

interface Loaded {
  code: string;
  map?: object;
}

/** These record the module under its path, for Next.js to find it again. */
const NEEDS_REAL_PATH = /next-flight-/;

export default function sourceLoader(this: ThisLoader, text: string): void {
  const done = this.async();
  load(this, text).then(({ code, map }) => done(null, code, map), done);
}

async function load(context: ThisLoader, text: string): Promise<Loaded> {
  const { given, output: wanted, inNext, inTurbopack } = context.getOptions();
  const { resourcePath: path, resourceQuery } = context;
  const isAlone = otherLoaders(context).length === 0;
  if (ASSET_QUERY.test(resourceQuery) && (isAlone || wanted === "javascript")) return { code: text };
  const project = projectFor(context, given);
  if (inTurbopack && mayTakeDetour(resourceQuery, text)) {
    const outcome = await project.compile(path, text);
    const code = outcome.output && (await detourOf(path, resourceQuery, outcome.output.code));
    // The warnings come with the source's own code.
    if (code) return reported(context, { ...outcome, warnings: [], output: { code } });
  }

  if (wanted !== "javascript") {
    const outcome = project.toTypeScript(path, text);
    const { output } = outcome;
    if (output === undefined) return reported(context, outcome);
    const failure = inNext && unreadExportError(context.rootContext, path, output.code);
    if (failure) return reported(context, { ...outcome, output: undefined, failure });
    if (wanted === "typescript" || (await parsesAsTsx(output))) {
      if (!isAlone) showAs(context, withoutSourceExtension(path) + output.extension);
      const map = encodedMap(new TraceMap(withHelpersUnmapped(output)));
      return reported(context, { ...outcome, output: { code: output.code, map: JSON.parse(JSON.stringify(map)) } });
    }
  }
  return reported(context, await project.compile(path, text));
}

function reported(context: ThisLoader, outcome: Outcome<Loaded | undefined>): Loaded {
  const { files, missing } = pathsOf(outcome.reads);
  for (const file of files) context.addDependency(file);
  for (const path of missing) context.addMissingDependency(path);
  reportWarnings(context, outcome);
  return outcome.output ?? { code: reportErrors(context, outcome) };
}

/** Not if it has a cast such as `<T>x`. */
async function parsesAsTsx({ code, extension }: CompileResult): Promise<boolean> {
  if (extension === ".tsx") return true;
  return transform(code, { loader: "tsx" }).then(
    () => true,
    () => false,
  );
}

/** The loaders that follow tell the syntax by the file's name. */
function showAs(context: ThisLoader, standIn: string): void {
  const { resourcePath: real, addDependency } = context;
  Object.defineProperty(context, "resourcePath", {
    configurable: true,
    enumerable: true,
    get: () => (NEEDS_REAL_PATH.test(context.loaders[context.loaderIndex]?.path ?? "") ? real : standIn),
    set: (value: string) => Object.defineProperty(context, "resourcePath", { value, writable: true }),
  });
  context.addDependency = (file) => addDependency.call(context, file === standIn ? real : file);
}
