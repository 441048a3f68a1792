import type { Plugin, ResolvedConfig, ViteDevServer } from "vite";
import type { PackageOptions } from "../../project/options.ts";
import { mayImportCase } from "../../project/read-source.ts";
import { pathOf, SOURCE_ID } from "../bundler/ids.ts";
import { mapOf } from "../bundler/maps.ts";
import { type Outcome, Project } from "../bundler/project.ts";
import { errorOf, warningTexts } from "../bundler/report.ts";
import { pathsToWatch, ServedImporters } from "../bundler/vite-importers.ts";
import { Pipeline } from "../bundler/vite-pipeline.ts";
import { COMPILED_ID, markAsImport } from "../bundler/vite-requests.ts";
import { addSourceExtensions, resolvePlugins } from "../bundler/vite-resolve.ts";
import { scanPlugin } from "../bundler/vite-scan.ts";
import { settingsOf } from "../bundler/vite-settings.ts";
import { chooseSourcesToo, type FileChoice } from "../bundler/vitest-include.ts";

interface VitestHooks {
  configureVitest(context: {
    project: { config: FileChoice };
    vitest: { vite: ViteDevServer; config: FileChoice };
    experimental_defineCacheKeyGenerator?(
      generate: (file: { id: string; sourceCode: string }) => false | undefined,
    ): void;
  }): void;
}

export default function tsxCase(options?: PackageOptions): Plugin | Plugin[] {
  return pluginsFor(options);
}

function pluginsFor(options: PackageOptions | undefined): Plugin[] {
  let project: Project;
  let resolved: ResolvedConfig;
  const currentProject = (): Project => project;
  const startAfresh = (): Project => {
    project = new Project(options, settingsOf(resolved));
    return project;
  };
  const importers = new ServedImporters(startAfresh);
  const pipeline = new Pipeline(currentProject);
  const compiler: Plugin & VitestHooks = {
    name: "tsx-case",
    enforce: "pre",

    config: () => ({
      optimizeDeps: {
        extensions: [".tsx-case"],
        rolldownOptions: { plugins: [scanPlugin(currentProject, () => resolved)] },
      },
      // A build bundles each worker apart, without the main list of plugins.
      worker: { plugins: () => pluginsFor(options) },
    }),
    configResolved: {
      // Other plugins may add to the lists that this extends.
      order: "post",
      handler(config) {
        resolved = config;
        startAfresh();
        addSourceExtensions(config);
        pipeline.join(config, compiler);
      },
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
      for (const choice of [config, vitest.config]) chooseSourcesToo(choice);
    },
    closeBundle: () => importers.close(),
    watchChange: () => void startAfresh(),

    transform: {
      order: "pre",
      filter: { id: COMPILED_ID },
      async handler(text, id) {
        const outcome = project.toTypeScript(id, text);
        const { mode, config } = this.environment;
        if (mode === "dev" && !config.experimental.bundledDev)
          await importers.record(outcome.source.path, outcome.reads);
        else for (const path of pathsToWatch(outcome, config)) this.addWatchFile(path);
        for (const warning of warningTexts(outcome)) this.warn(warning);
        const { output } = outcome;
        if (!output) return this.error(locatedError(outcome, id));
        return { code: output.code, map: mapOf(output, pathOf(id)), moduleType: pipeline.enter(this, id, output) };
      },
    },
  };
  return [compiler, ...resolvePlugins(currentProject)];
}

/** The overlay links to `loc`. The message has a code frame, so a blank one keeps Vite from adding another. */
function locatedError(outcome: Outcome, id: string): Error {
  const [first] = outcome.errors;
  const loc = first && { file: pathOf(id), line: first.line, column: first.column };
  return Object.assign(errorOf(outcome), { loc, frame: " " });
}
