/** Makes TypeScript of a source, and hands that to the project's pipeline under a `.ts` or `.tsx` name. */
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { hashOf, hashOfFile } from "../../build/hash.ts";
import { remember } from "../../collections.ts";
import type { PackageOptions } from "../../project/options.ts";
import { isSourcePath, withoutSourceExtension } from "../../project/paths.ts";
import { withHelpersUnmapped } from "../../remap/chain.ts";
import { Project } from "../bundler/project.ts";
import { errorOf, warningTexts } from "../bundler/report.ts";
import type { Transformed, Transformer, TransformOptions } from "./host.ts";
import { chain, withInlineMap } from "./maps.ts";
import { withHelpersOpenToFactories } from "./mock-factories.ts";
import { withModuleMocks } from "./module-mocks.ts";
import { Pipelines } from "./pipelines.ts";

interface Handover {
  name: string;
  code: string;
  warnings: string[];
  /** The code with its map, which a cache key does not need. */
  mapped(): Transformed;
}

export function createTransformer(packageOptions?: PackageOptions): Transformer {
  const tool = hashOfFile(fileURLToPath(import.meta.url));
  const pipelines = new Pipelines(packageOptions);
  const projects = new WeakMap<object, Project>();

  function handOver(text: string, path: string, { cacheFS }: TransformOptions): Handover {
    if (!isSourcePath(path)) return { name: path, code: text, warnings: [], mapped: () => ({ code: text }) };
    const project = remember(projects, cacheFS, () => new Project(packageOptions));
    const outcome = project.toTypeScript(path, text);
    const { output, source } = outcome;
    if (!output) throw reportable(errorOf(outcome));
    const { code, extension } = output;
    return {
      name: withoutSourceExtension(path) + extension,
      code,
      warnings: warningTexts(outcome),
      mapped: () =>
        withHelpersOpenToFactories(chain({ code, map: withHelpersUnmapped(output) }, { code }, path), source),
    };
  }

  return {
    canInstrument: true,

    // The compiled code stands for the options and for all that `import case` read.
    getCacheKey(text, path, options) {
      const { name, code } = handOver(text, path, options);
      const { config, configString, instrument, supportsStaticESM } = options;
      const theirs = pipelines.for(name, config).cacheKey(code, { path, name }, options);
      return hashOf(JSON.stringify([tool, path, text, code, theirs, configString, instrument, supportsStaticESM]));
    },

    process(text, path, options) {
      const { name, warnings, mapped } = handOver(text, path, options);
      for (const warning of warnings) process.stderr.write(`${warning}\n`);
      const output = pipelines.for(name, options.config).run(mapped(), { path, name }, options);
      // By its bare name, since Jest reads a map's source as a URL, where a folder such as `C#` would end it.
      const result = chain(withModuleMocks(output, name, options), { code: text }, basename(path));
      // Jest reads the one, and a debugger the other.
      return { code: withInlineMap(result), map: result.map };
    },
  };
}

/** Jest prints an error's stack in place of its message. */
function reportable(error: Error): Error {
  return Object.assign(error, { stack: error.message });
}
