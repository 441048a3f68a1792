/** The plugin for webpack and Rspack, whose interfaces are alike. */
import type { UnpluginOptions } from "unplugin";
import { pathsOf } from "../../project/dependents.ts";
import type { PackageOptions } from "../../project/options.ts";
import { ASSET_QUERY, SOURCE_ID, TYPESCRIPT_ID } from "./ids.ts";
import { Project } from "./project.ts";
import { errorOf, warningTexts } from "./report.ts";

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => undefined): void;
}

interface Compiler {
  hooks: {
    thisCompilation: Hook<unknown>;
    normalModuleFactory: Hook<{ hooks: { resolve: Hook<{ request: string; contextInfo: { issuer: string } }> } }>;
  };
}

interface LoaderContext {
  addDependency(file: string): void;
  addMissingDependency(path: string): void;
}

export function webpackLikePlugins(options: PackageOptions | undefined): UnpluginOptions[] {
  let project = new Project(options);

  // unplugin's `resolveId` would make a virtual module of an id that has a query.
  const attach = ({ hooks }: Compiler): void => {
    hooks.thisCompilation.tap("tsx-case", () => {
      project = new Project(options);
    });
    hooks.normalModuleFactory.tap("tsx-case", (factory) => {
      factory.hooks.resolve.tap("tsx-case", (data) => {
        data.request = project.resolve(data.request, data.contextInfo.issuer) ?? data.request;
      });
    });
  };

  const transformOf = (include: RegExp): UnpluginOptions["transform"] => ({
    filter: { id: { include, exclude: ASSET_QUERY } },
    async handler(text, id) {
      const outcome = await project.compile(id, text);
      const { files, missing } = pathsOf(outcome.reads);
      const { loaderContext } = (this.getNativeBuildContext?.() ?? {}) as { loaderContext: LoaderContext };
      for (const file of files) loaderContext.addDependency(file);
      for (const path of missing) loaderContext.addMissingDependency(path);
      for (const message of warningTexts(outcome)) this.warn({ message, stack: "" });
      if (outcome.output) return { code: outcome.output.code, map: JSON.stringify(outcome.output.map) };
      const error = errorOf(outcome);
      this.error(error);
      // The bundle may be written despite errors.
      return `throw new SyntaxError(${JSON.stringify(error.message)});`;
    },
  });

  return [
    // Other loaders can read a source only after us, whereas one for TypeScript wants its types still there.
    { name: "tsx-case", enforce: "pre", transform: transformOf(SOURCE_ID), webpack: attach, rspack: attach },
    { name: "tsx-case:typescript", transform: transformOf(TYPESCRIPT_ID) },
  ];
}
