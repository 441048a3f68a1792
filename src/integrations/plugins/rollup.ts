import { readFile } from "node:fs/promises";
import type { Plugin, SourceDescription, TransformPluginContext } from "rollup";
import { recordOf } from "../../build/module-record.ts";
import { pathsOf } from "../../project/dependents.ts";
import type { PackageOptions } from "../../project/options.ts";
import { ASSET_QUERY, pathOf, queryOf, SOURCE_ID, TYPESCRIPT_ID, VIRTUAL_ID } from "../bundler/ids.ts";
import type { Lower } from "../bundler/javascript-plugins.ts";
import { mapOf } from "../bundler/maps.ts";
import { Project } from "../bundler/project.ts";
import { errorOf, warningTexts } from "../bundler/report.ts";
import { COMPILER, joined, type Passage, passageOf } from "../bundler/rollup-pipeline.ts";
import { RollupResolver } from "../bundler/rollup-resolve.ts";
import { lowerStandIn } from "../bundler/stand-in.ts";
import type { TranspileSettings } from "../transpile/transpiler.ts";

const exclude = [ASSET_QUERY, VIRTUAL_ID];
const KEEPING_JSX: TranspileSettings = { jsx: { jsx: "preserve" }, compilerOptions: { jsx: "preserve" } };

export default function tsxCase(options?: PackageOptions): Plugin | Plugin[] {
  let project: Project;
  let resolver: RollupResolver;
  let hasCompiler: boolean;
  const passages = new Map<string, Passage>();
  let takesJsx: boolean;

  function isReady(context: TransformPluginContext, code: string): boolean {
    try {
      context.parse(code, { jsx: takesJsx });
      return true;
    } catch {
      return false;
    }
  }

  async function lower(id: string, code: string): Promise<{ code: string; map: string }> {
    const outcome = await project.compile(id, code);
    if (!outcome.output) throw errorOf(outcome);
    return { code: outcome.output.code, map: JSON.stringify(outcome.output.map) };
  }

  const lowerEarly: Lower = (code, id) => {
    const extension = passages.get(id)?.extension;
    if (extension !== undefined) return lowerStandIn(project, { code, id, extension });
    return isOneOf(TYPESCRIPT_ID, id) ? lower(id, code) : undefined;
  };

  function compileSource(this: TransformPluginContext, text: string, id: string): SourceDescription {
    const outcome = project.toTypeScript(id, text);
    for (const path of Object.values(pathsOf(outcome.reads)).flat()) this.addWatchFile(path);
    for (const warning of warningTexts(outcome)) this.warn(warning);
    const { output } = outcome;
    if (!output) throw errorOf(outcome);
    passages.set(id, passageOf(output));
    return { code: output.code, map: mapOf(output, pathOf(id)), meta: { "tsx-case": recordOf(outcome.reads, ".") } };
  }

  const forSources: Plugin = {
    name: "tsx-case",
    options: async (given) => ({ ...given, plugins: await joined(given.plugins, lowering, passages, lowerEarly) }),
    buildStart({ plugins, jsx }) {
      takesJsx = Boolean(jsx);
      project = new Project(options, takesJsx ? KEEPING_JSX : {});
      hasCompiler = plugins.some(({ name }) => COMPILER.test(name));
      resolver = new RollupResolver(project, hasCompiler);
    },
    resolveId: {
      order: "pre",
      handler(specifier, importer, resolveOptions) {
        if (importer === undefined || VIRTUAL_ID.test(specifier)) return null;
        const ask = (name: string) => this.resolve(name, importer, { ...resolveOptions, skipSelf: true });
        return resolver.resolve(specifier, importer, ask);
      },
    },
    load: {
      order: "post",
      handler(id) {
        // Rollup would take the query for a part of the file's name.
        if (queryOf(id) === "" || !(isOneOf(SOURCE_ID, id) || isOneOf(TYPESCRIPT_ID, id))) return null;
        this.addWatchFile(pathOf(id));
        return readFile(pathOf(id), "utf8");
      },
    },
    transform: {
      order: "pre",
      handler(text, id) {
        return isOneOf(SOURCE_ID, id) ? compileSource.call(this, text, id) : null;
      },
    },
    // Rollup's cache goes by a module's own text. Null leaves the question to the other plugins.
    shouldTransformCachedModule: ({ meta }) =>
      meta["tsx-case"] && !project.confirm(meta["tsx-case"], ".") ? true : null,
  };
  const lowering: Plugin = {
    name: "tsx-case:lower",
    transform(code, id) {
      const passage = passages.get(id);
      if (passage === undefined || (passage.isCompiled && isReady(this, code))) return null;
      return lowerStandIn(project, { code, id, extension: passage.extension });
    },
  };
  const withoutCompiler: Plugin = {
    name: "tsx-case:typescript",
    transform(text, id) {
      const isForRollup = takesJsx && pathOf(id).endsWith(".jsx");
      return !hasCompiler && isOneOf(TYPESCRIPT_ID, id) && !isForRollup ? lower(id, text) : null;
    },
  };
  const afterCompiler: Plugin = {
    name: "tsx-case:left-over",
    transform: {
      order: "post",
      handler(text, id) {
        return hasCompiler && isOneOf(TYPESCRIPT_ID, id) && !isReady(this, text) ? lower(id, text) : null;
      },
    },
  };
  return [forSources, lowering, withoutCompiler, afterCompiler];
}

function isOneOf(kind: RegExp, id: string): boolean {
  return kind.test(id) && !exclude.some((pattern) => pattern.test(id));
}
