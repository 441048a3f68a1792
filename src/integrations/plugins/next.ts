import type { PackageOptions } from "../../project/options.ts";
import { withTwins } from "../bundler/extensions.ts";
import type { SourceLoaderOptions } from "../webpack/loading.ts";
import { packagedFile } from "../webpack/packaged-file.ts";
import { WebpackLikePlugin } from "../webpack/plugin.ts";
import { MAY_HOLD_JSX } from "../webpack/stand-ins.ts";
import { ACTIONS_FILE, MAY_BE_CLIENT } from "../webpack/turbopack-detours.ts";

interface WebpackConfig {
  plugins?: unknown[];
}

interface Config {
  pageExtensions?: string[];
  turbopack?: { rules?: Record<string, unknown>; resolveExtensions?: string[] };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const SOURCES = "*.tsx-case";

/** Next.js has no way to add to these, only to replace them. */
const PAGE_EXTENSIONS = ["tsx", "ts", "jsx", "js"];
const TURBOPACK_EXTENSIONS = [".tsx", ".ts", ".jsx", ".js", ".mjs", ".json"];

/** Takes a Next.js config, a promise of one or a function that gives either, and returns the same kind. */
export default function withTsxCase<Given extends object = object>(
  config?: Given,
  options: PackageOptions = {},
): Given {
  const wrap = (given: unknown): unknown => {
    if (typeof given === "function") return (...args: unknown[]) => wrap(given(...args));
    return given instanceof Promise ? given.then(wrap) : extended((given ?? {}) as Config, options);
  };
  return wrap(config) as Given;
}

function extended(config: Config, options: PackageOptions): Config {
  const { pageExtensions = PAGE_EXTENSIONS, turbopack, webpack } = config;
  return {
    ...config,
    pageExtensions: withTwins(pageExtensions),
    turbopack: {
      ...turbopack,
      resolveExtensions: withTwins(turbopack?.resolveExtensions ?? TURBOPACK_EXTENSIONS),
      rules: turbopackRules(turbopack?.rules ?? {}, options),
    },
    webpack(given, context) {
      const result = webpack ? webpack(given, context) : given;
      result.plugins = [...(result.plugins ?? []), new WebpackLikePlugin(options, true)];
      return result;
    },
  };
}

function turbopackRules(rules: Record<string, unknown>, given: PackageOptions): Record<string, unknown> {
  const loaders = (output: SourceLoaderOptions["output"]): object[] => [
    {
      loader: packagedFile("source-loader"),
      options: JSON.parse(JSON.stringify({ given, output, inNext: true, inTurbopack: true })),
    },
  ];
  const isServersClient = { all: [{ not: "browser" }, { content: MAY_BE_CLIENT }] };
  const own = [
    { syntax: { content: MAY_HOLD_JSX }, extension: ".tsx", loaders: loaders("tsx") },
    { syntax: { not: { content: MAY_HOLD_JSX } }, extension: ".ts", loaders: loaders("typescript") },
  ].flatMap(({ syntax, extension, loaders }) => [
    { condition: { all: [syntax, isServersClient] }, loaders, as: `*?${extension}` },
    { condition: { all: [syntax, { not: isServersClient }] }, loaders, as: `*${extension}` },
  ]);
  return {
    ...rules,
    [`${ACTIONS_FILE}.js`]: { loaders: [packagedFile(ACTIONS_FILE)] },
    [SOURCES]: [...own, ...[rules[SOURCES] ?? []].flat()],
  };
}
