/** The loader that makes JavaScript of whatever TypeScript or JSX the host's own loaders have left. */
import type { SourceMapInput } from "@jridgewell/remapping";
import { type Loader, transform } from "esbuild";
import { isSourcePath, withoutSourceExtension } from "../../project/paths.ts";
import { chainMaps } from "../../remap/chain.ts";
import { ASSET_QUERY } from "../bundler/ids.ts";
import { isTranspiled } from "../transpile/transpiler.ts";
import { otherLoaders, projectFor, reportErrors } from "../webpack/loading.ts";
import type { LoaderContext } from "../webpack/types.ts";

type ThisLoader = LoaderContext<unknown>;

/** `f<T>(x)` is JavaScript too, with another meaning. */
const MAY_HOLD_TYPE_ARGUMENTS = /[^=\s]\s*>\s*[(`]/;

/** A `.ts` file may be a video. */
export const raw = true;

function loweringLoader(this: ThisLoader, content: Buffer, map?: SourceMapInput, meta?: unknown): void {
  const done = this.async();
  lower(this, content, map).then(
    (lowered) => (lowered ? done(null, lowered.code, lowered.map) : done(null, content, map, meta)),
    done,
  );
}

export default Object.assign(loweringLoader, { raw });

async function lower(
  context: ThisLoader,
  content: Buffer,
  earlier: SourceMapInput | undefined,
): Promise<{ code: string; map?: object } | undefined> {
  const { resourcePath: path, resourceQuery, _module } = context;
  const isScript = _module?.type.startsWith("javascript") ?? true;
  if (!isScript || !isTranspiled(path) || ASSET_QUERY.test(resourceQuery)) return undefined;
  const text = content.toString();
  if (otherLoaders(context).length > 0 && (await isJavaScript(text))) return undefined;

  const project = projectFor(context);
  const names = isSourcePath(path) ? [".tsx", ".ts"].map((end) => withoutSourceExtension(path) + end) : [path];
  const [name = path, other] = names;
  let outcome = await project.compile(name, text);
  if (!outcome.output && other) outcome = await project.compile(other, text);
  if (!outcome.output) return { code: reportErrors(context, outcome) };
  const { code, map } = outcome.output;
  return { code, map: earlier ? JSON.parse(chainMaps([earlier, map])) : map };
}

async function isJavaScript(text: string): Promise<boolean> {
  const tsconfigRaw = { compilerOptions: { verbatimModuleSyntax: true } };
  const read = (loader: Loader): Promise<string | undefined> =>
    transform(text, { loader, tsconfigRaw, minifyWhitespace: true }).then(
      ({ code }) => code,
      () => undefined,
    );
  const asJavaScript = await read("js");
  if (asJavaScript === undefined) return false;
  return !MAY_HOLD_TYPE_ARGUMENTS.test(text) || ((await read("ts")) ?? asJavaScript) === asJavaScript;
}
