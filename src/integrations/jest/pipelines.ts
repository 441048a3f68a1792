/** What Jest would do with a file of a given name, if we were not there. */
import { createRequire } from "node:module";
import { dirname, extname } from "node:path";
import { remember } from "../../collections.ts";
import type { PackageOptions } from "../../project/options.ts";
import { babelJest, stripsTypes, throughBabel, UNCONFIGURED } from "./babel.ts";
import type { Pipeline, ProjectConfig, Transformer, TransformOptions } from "./host.ts";
import { chain, detachMap } from "./maps.ts";
import { OwnPipeline } from "./own-pipeline.ts";

type Entry = ProjectConfig["transform"][number];

const require = createRequire(import.meta.url);

export class Pipelines {
  readonly #byEntry = new Map<string, Pipeline>();
  readonly #ownFolder = dirname(require.resolve("tsx-case/jest"));
  readonly #options: PackageOptions | undefined;

  constructor(options: PackageOptions | undefined) {
    this.#options = options;
  }

  for(name: string, config: ProjectConfig): Pipeline {
    const entry = config.transform.find(
      ([pattern, path]) => dirname(path) !== this.#ownFolder && new RegExp(pattern).test(name),
    );
    const key = JSON.stringify(entry ?? null);
    return remember(this.#byEntry, key, () => this.#create(entry, config));
  }

  #create(entry: Entry | undefined, config: ProjectConfig): Pipeline {
    if (entry === undefined) return babelPipeline(babelJest(config), this.#options);
    const [, path, settings = {}] = entry;
    const packageName = /.*[\\/]node_modules[\\/]([^\\/]+)/.exec(path)?.[1];
    if (packageName === "babel-jest") return babelPipeline(load(path, settings), this.#options);
    const transformer = packageName === "ts-jest" ? uncheckedTsJest(path, settings, config) : load(path, settings);
    return otherPipeline(transformer, settings);
  }
}

/** Jest's default. Without a Babel config that reads TypeScript, that is left to us. */
function babelPipeline(babel: Transformer, packageOptions: PackageOptions | undefined): Pipeline {
  const verdicts = new Map<string, boolean>();
  const ownByRun = new WeakMap<object, Pipeline>();
  function standIn(name: string, options: TransformOptions): Pipeline | undefined {
    if (/\.[cm]?jsx?$/.test(name)) return undefined;
    const kind = dirname(name) + extname(name);
    if (remember(verdicts, kind, () => stripsTypes(babel, name, options))) return undefined;
    return remember(ownByRun, options.cacheFS, () => new OwnPipeline(packageOptions));
  }
  return {
    cacheKey: (code, names, options) =>
      `${babel.getCacheKey?.(code, names.name, options)} ${standIn(names.name, options)?.cacheKey(code, names, options)}`,
    run: (input, names, options) =>
      standIn(names.name, options)?.run(input, names, options) ?? throughBabel(babel, input, names.name, options),
  };
}

function otherPipeline(transformer: Transformer, transformerConfig: object): Pipeline {
  const own = (options: TransformOptions): TransformOptions => ({ ...options, transformerConfig, instrument: false });
  return {
    cacheKey: (code, { name }, options) => transformer.getCacheKey?.(code, name, own(options)) ?? "",
    run(input, { path, name }, options) {
      const output = chain(detachMap(transformer.process(input.code, name, own(options))), input, path);
      if (!options.instrument) return output;
      const counting = babelJest(options.config, { ...UNCONFIGURED, excludeJestPreset: true });
      return throughBabel(counting, output, name, options);
    },
  };
}

/** ts-jest cannot find the sources that a source imports, so its type errors there would be false. */
function uncheckedTsJest(path: string, settings: object, projectConfig: ProjectConfig): Transformer {
  const tsJest = load(path, { ...settings, diagnostics: false });
  // It shares one compiler among equal configs, and that reads files from the first cache that it was given.
  const config = { ...projectConfig, globals: { ...projectConfig.globals, "tsx-case": true } };
  const cacheFS = new Map<string, string>();
  const showing = (code: string, name: string, options: TransformOptions): TransformOptions => ({
    ...options,
    config,
    cacheFS: cacheFS.set(name, code),
  });
  return {
    getCacheKey: (code, name, options) => tsJest.getCacheKey?.(code, name, showing(code, name, options)) ?? "",
    process: (code, name, options) => tsJest.process(code, name, showing(code, name, options)),
  };
}

function load(path: string, settings: object): Transformer {
  const loaded = require(path);
  const exported = loaded.default ?? loaded;
  const transformer = exported.createTransformer?.(settings) ?? exported;
  if (typeof transformer.process === "function") return transformer;
  throw new Error(
    `tsx-case cannot hand TypeScript to ${path}, which is only asynchronous. Transform .ts and .tsx files with babel-jest or ts-jest.`,
  );
}
