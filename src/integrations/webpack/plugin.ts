/** The plugin for webpack and Rspack, whose interfaces are alike. */
import type { PackageOptions } from "../../project/options.ts";
import { Project } from "../bundler/project.ts";
import { ofSources, SOURCE } from "./conditions.ts";
import { ordersExtensions, withSourceExtensions } from "./extensions.ts";
import type { SourceLoaderOptions } from "./loading.ts";
import { packagedFile } from "./packaged-file.ts";
import { withSources } from "./rules.ts";
import { StandIns } from "./stand-ins.ts";
import type { Compiler, Rule } from "./types.ts";
import { resolveLeftovers } from "./unresolved.ts";

const NAME = "tsx-case";
const TYPESCRIPT_OR_SOURCE = /\.([cm]?ts|[jt]sx|tsx-case)$/i;

export class WebpackLikePlugin {
  readonly #options: PackageOptions;
  readonly #inNext: boolean;

  /** Next.js resolves and lowers all TypeScript, so there nothing is left over for us. */
  constructor(options: PackageOptions = {}, inNext = false) {
    this.#options = options;
    this.#inNext = inNext;
  }

  apply(host: object): void {
    const compiler = host as Compiler;
    const hasOwnOrder = ordersExtensions(compiler.options.resolve);
    // By then the defaults and other plugins' rules are in, and ours have had no say in the defaults.
    compiler.hooks.afterEnvironment.tap(NAME, () => this.#join(compiler, hasOwnOrder));
  }

  #join(compiler: Compiler, hasOwnOrder: boolean): void {
    const { options: config, hooks } = compiler;
    const { rules } = config.module;
    const begin = (): { project: Project; standIns: StandIns } => {
      const project = new Project(this.#options);
      return { project, standIns: new StandIns(project, rules) };
    };
    let build = begin();
    hooks.thisCompilation.tap(NAME, () => {
      build = begin();
    });
    // webpack's own support for TypeScript refuses a `.tsx` file by its name, even once it is JavaScript.
    const forTsx = config.experiments?.typescript ? [{ test: /\.tsx$/i, parser: { typescript: false } }] : [];
    config.resolve = withSourceExtensions(config.resolve);
    config.module.rules = [
      ...withSources(rules, () => build.standIns),
      ...forTsx,
      ...this.#ownRules(() => build.standIns),
    ];
    if (this.#inNext) return;
    const setup = { compiler, rules, hasOwnOrder, project: () => build.project };
    hooks.normalModuleFactory.tap(NAME, (factory) => resolveLeftovers(factory, setup));
  }

  /** They come last, so each runs first in its stage: one before all other loaders, one after the ordinary ones. */
  #ownRules(standIns: () => StandIns): Rule[] {
    const compiling = (output: SourceLoaderOptions["output"]): Rule => ({
      enforce: "pre",
      loader: packagedFile("source-loader"),
      options: { given: this.#options, output, inNext: this.#inNext } satisfies SourceLoaderOptions,
    });
    const oneOf = [
      { test: ofSources((path) => standIns().hasLoaders(path)), ...compiling("typescript") },
      { test: SOURCE, ...compiling("javascript") },
    ];
    const lowering: Rule = {
      test: TYPESCRIPT_OR_SOURCE,
      exclude: ofSources((path) => !standIns().hasLoaders(path)),
      enforce: "post",
      loader: packagedFile("lowering-loader"),
    };
    return this.#inNext ? [{ oneOf }] : [{ oneOf }, lowering];
  }
}
