import { createVitePlugin } from "unplugin";
import type { Plugin, Rolldown, ViteDevServer } from "vite";
import type { PackageOptions } from "../../project/options.ts";
import { withForwardSlashes } from "../../project/paths.ts";
import { mayImportCase } from "../../project/read-source.ts";
import { pathOf, SOURCE_ID } from "../bundler/ids.ts";
import { type Outcome, Project } from "../bundler/project.ts";
import { errorOf, warningTexts } from "../bundler/report.ts";
import { pathsToWatch, ServedImporters } from "../bundler/vite-importers.ts";
import { hasFastRefresh, refreshPlugins } from "../bundler/vite-refresh.ts";
import { COMPILED_ID, markAsImport } from "../bundler/vite-requests.ts";
import { settingsOf } from "../bundler/vite-settings.ts";
import { withSourcePatterns } from "../bundler/vitest-include.ts";

interface VitestHooks {
  configureVitest(context: {
    project: { config: { include: string[] } };
    vitest: { vite: ViteDevServer };
    experimental_defineCacheKeyGenerator?(
      generate: (file: { id: string; sourceCode: string }) => false | undefined,
    ): void;
  }): void;
}

const tsxCase: (options?: PackageOptions) => Plugin | Plugin[] = createVitePlugin<PackageOptions | undefined, true>(
  (options) => [compilerPlugin(options), ...refreshPlugins()].map((vite) => ({ name: vite.name, vite })),
);

export default tsxCase;

function compilerPlugin(options: PackageOptions | undefined): Plugin & VitestHooks {
  let project: Project;
  let startAfresh: () => void;
  const importers = new ServedImporters(() => startAfresh());
  return {
    name: "tsx-case",
    enforce: "pre",

    config: () => ({
      optimizeDeps: { extensions: [".tsx-case"], rolldownOptions: { plugins: [scanPlugin(() => project)] } },
      // A build bundles each worker apart, without the main list of plugins.
      worker: { plugins: () => [compilerPlugin(options)] },
    }),
    configResolved(config) {
      startAfresh = () => {
        project = new Project(options, settingsOf(config));
      };
      startAfresh();
    },
    configureServer(server) {
      server.middlewares.use(markAsImport);
      importers.follow(server);
    },
    configureVitest({ project: { config }, vitest, experimental_defineCacheKeyGenerator }) {
      // Of several projects, only the root's server watches.
      importers.follow(vitest.vite);
      // Vitest's cache on the disk goes by a file's own text.
      experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) =>
        SOURCE_ID.test(id) && mayImportCase(sourceCode) ? false : undefined,
      );
      config.include = withSourcePatterns(config.include);
    },
    closeBundle: () => importers.close(),
    watchChange: () => startAfresh(),

    resolveId(specifier, importer, resolveOptions) {
      const id = project.resolveSource(specifier, importer);
      // By way of Vite, which follows links and marks files in packages.
      return id && this.resolve(withForwardSlashes(id), importer, { ...resolveOptions, skipSelf: true });
    },
    transform: {
      filter: { id: COMPILED_ID },
      async handler(text, id) {
        const outcome = await project.compile(id, text);
        const { mode, config } = this.environment;
        if (mode === "dev" && !config.experimental.bundledDev) await importers.record(outcome);
        else for (const path of pathsToWatch(outcome, config)) this.addWatchFile(path);
        for (const warning of warningTexts(outcome)) this.warn(warning);
        if (!outcome.output) return this.error(locatedError(outcome, id));

        const { code, map } = outcome.output;
        // With Fast Refresh the file passes through Vite's own transform, which adds this.
        const { jsxInject } = (!hasFastRefresh(this.environment) && this.environment.config.oxc) || {};
        const prelude = jsxInject ? `${jsxInject}\n` : "";
        const mappings = prelude.replace(/[^\n]/g, "").replaceAll("\n", ";") + map.mappings;
        return {
          code: prelude + code,
          map: JSON.stringify({ ...map, sources: [pathOf(id)], mappings }),
          moduleType: "js",
        };
      },
    },
  };
}

/** Lets Vite find the packages that sources import, and pre-bundle a package that ships sources. */
function scanPlugin(project: () => Project): Rolldown.Plugin {
  return {
    name: "tsx-case:scan",
    load: {
      filter: { id: SOURCE_ID },
      async handler(id) {
        const outcome = await project().compile(id);
        // An error in the project's own file would stop the scan, and is reported when the file is served.
        if (!outcome.output && id.includes("node_modules")) throw errorOf(outcome);
        return { code: outcome.output?.code ?? "", moduleType: "js" };
      },
    },
  };
}

/** The overlay links to `loc`. The message has a code frame, so a blank one keeps Vite from adding another. */
function locatedError(outcome: Outcome, id: string): Error {
  const [first] = outcome.errors;
  const loc = first && { file: pathOf(id), line: first.line, column: first.column };
  return Object.assign(errorOf(outcome), { loc, frame: " " });
}
