/** From TypeScript to what Jest runs, for a project that has nothing to do that. */
import { extname } from "node:path";
import { version } from "esbuild";
import type { TsConfigJson } from "get-tsconfig";
import { transform } from "sucrase";
import type { PackageOptions } from "../../project/options.ts";
import { compilesJsx, TsconfigFinder } from "../../project/tsconfig.ts";
import { MetadataEmitter } from "../transpile/decorator-metadata.ts";
import { transformSyncWithRestart } from "../transpile/esbuild.ts";
import { SourceCompiler } from "../transpile/source-compiler.ts";
import { babelJest, throughBabel, UNCONFIGURED } from "./babel.ts";
import type { Names, Pipeline, Transformed, TransformOptions } from "./host.ts";
import { chain } from "./maps.ts";

type CompilerOptions = TsConfigJson.CompilerOptions;

const MAY_DECORATE = /^(?![ \t]*(?:\/\/|\/?\*)).*?(?<![\w"'`])@[\w$(]/m;
const EXPORTED_FUNCTION = /^export (default )?(?:async )?function\*? ([\w$]+)\(/gm;

/** It remembers what it read, so make a new one to see changes. */
export class OwnPipeline implements Pipeline {
  readonly #tsconfigs = new TsconfigFinder();
  readonly #metadata: MetadataEmitter;

  constructor(options: PackageOptions | undefined) {
    this.#metadata = new MetadataEmitter(this.#tsconfigs, new SourceCompiler(this.#tsconfigs, options));
  }

  /** Metadata depends on what other files declare, so it is part of the key. */
  cacheKey(code: string, names: Names): string {
    return JSON.stringify([
      version,
      this.#tsconfigs.compilerOptions(names.path),
      this.#withMetadata(code, names)?.code,
    ]);
  }

  run(input: Transformed, names: Names, options: TransformOptions): Transformed {
    const { path, name } = names;
    const compilerOptions = this.#tsconfigs.compilerOptions(path);
    const decorated = this.#withMetadata(input.code, names);
    const decorators = compilerOptions.experimentalDecorators ? "decorators-legacy" : "decorators";
    const plugins = ["typescript", decorators, "decoratorAutoAccessors", ...(name.endsWith(".tsx") ? ["jsx"] : [])];
    // Babel hoists `jest.mock` and counts coverage first, while the code is still as it was written.
    const babel = babelJest(options.config, { ...UNCONFIGURED, parserOpts: { plugins } });
    const hoisted = throughBabel(babel, decorated ? chain(decorated, input, path) : input, name, options);
    const stripped = chain(toJavaScript(hoisted.code, name, compilerOptions), hoisted, path);
    return options.supportsStaticESM ? stripped : chain(toCommonJs(stripped.code, name), stripped, path);
  }

  #withMetadata(code: string, { path, name }: Names): Transformed | undefined {
    const options = this.#tsconfigs.compilerOptions(path);
    if (!options.emitDecoratorMetadata || !options.experimentalDecorators || !MAY_DECORATE.test(code)) return undefined;
    return this.#metadata.lower({ path, extension: extname(name), code }, options);
  }
}

function toJavaScript(code: string, name: string, compilerOptions: CompilerOptions): Transformed {
  const isJsxChosen = compilesJsx(compilerOptions);
  return transformSyncWithRestart(code, {
    loader: name.endsWith(".tsx") ? "tsx" : "ts",
    target: `node${process.versions.node}`,
    sourcefile: name,
    sourcemap: "external",
    jsx: compilerOptions.jsxFactory ? "transform" : "automatic",
    tsconfigRaw: JSON.stringify({
      compilerOptions: { ...compilerOptions, jsx: isJsxChosen ? compilerOptions.jsx : undefined },
    }),
  });
}

/** Not by esbuild, whose exports `jest.spyOn` cannot replace. */
function toCommonJs(text: string, name: string): Transformed {
  // Sucrase exports a function where it is declared, which is too late for a circle of imports.
  const early = Array.from(text.matchAll(EXPORTED_FUNCTION), ([, isDefault, local]) => {
    return `if (typeof ${local} === "function") exports.${isDefault ? "default" : local} = ${local};`;
  });
  const { code, sourceMap } = transform(text, {
    transforms: ["imports"],
    disableESTransforms: true,
    filePath: name,
    sourceMapOptions: { compiledFilename: name },
  });
  if (early.length === 0 || code.startsWith("#!")) return { code, map: sourceMap };
  const prelude = `"use strict"; Object.defineProperty(exports, "__esModule", { value: true }); ${early.join(" ")}`;
  return { code: `${prelude}\n${code}`, map: { ...sourceMap, mappings: `;${sourceMap?.mappings}` } };
}
