import { readFile } from "node:fs/promises";
import type { Plugin } from "rollup";
import { createRollupPlugin } from "unplugin";
import { recordOf } from "../../build/module-record.ts";
import { pathsOf } from "../../project/dependents.ts";
import type { PackageOptions } from "../../project/options.ts";
import { ASSET_QUERY, pathOf, queryOf, SOURCE_ID, TYPESCRIPT_ID, VIRTUAL_ID } from "../bundler/ids.ts";
import { Project } from "../bundler/project.ts";
import { errorOf, warningTexts } from "../bundler/report.ts";

const id = { include: [SOURCE_ID, TYPESCRIPT_ID], exclude: [ASSET_QUERY, VIRTUAL_ID] };

const tsxCase: (options?: PackageOptions) => Plugin | Plugin[] = createRollupPlugin<PackageOptions | undefined, false>(
  (options) => {
    let project: Project;
    return {
      name: "tsx-case",
      buildStart() {
        project = new Project(options);
      },
      resolveId: (specifier, importer) => project.resolve(specifier, importer),
      load: {
        filter: { id },
        handler(id) {
          // Rollup would take the query for a part of the file's name.
          if (queryOf(id) === "") return undefined;
          this.addWatchFile(pathOf(id));
          return readFile(pathOf(id), "utf8");
        },
      },
      transform: {
        filter: { id },
        async handler(text, id) {
          const outcome = await project.compile(id, text);
          for (const path of Object.values(pathsOf(outcome.reads)).flat()) this.addWatchFile(path);
          for (const warning of warningTexts(outcome)) this.warn(warning);
          if (!outcome.output) throw errorOf(outcome);
          const meta = { "tsx-case": recordOf(outcome.reads, ".") };
          return { code: outcome.output.code, map: JSON.stringify(outcome.output.map), meta };
        },
      },
      rollup: {
        // Rollup's cache goes by a module's own text. Null leaves the question to the other plugins.
        shouldTransformCachedModule: ({ meta }) =>
          meta["tsx-case"] && !project.confirms(meta["tsx-case"], ".") ? true : null,
      },
    };
  },
);

export default tsxCase;
