/** Lets Vite find the packages that sources import, and pre-bundle a package that ships sources. */
import type { ResolvedConfig, Rolldown } from "vite";
import { isInPackage } from "../../project/paths.ts";
import { SOURCE_ID } from "./ids.ts";
import type { Project } from "./project.ts";
import { errorOf } from "./report.ts";

/** The scan follows `import.meta.glob` only in a file whose extension it knows. */
const FOR_GLOBS = /\.tsx-case\.tsx?$/i;

export function scanPlugin(project: () => Project, config: () => ResolvedConfig): Rolldown.Plugin {
  return {
    name: "tsx-case:scan",
    resolveId: { filter: { id: FOR_GLOBS }, handler: (id) => id },
    load: {
      filter: { id: [SOURCE_ID, FOR_GLOBS] },
      async handler(id) {
        const path = FOR_GLOBS.test(id) ? id.replace(/\.tsx?$/i, "") : id;
        const { jsx } = config().optimizeDeps.rolldownOptions?.transform ?? {};
        // As with Solid, whose JSX needs no package. Otherwise the tsconfig, which Rolldown would not find, names one.
        const isJsxSettled = typeof jsx === "object" ? jsx.runtime === "classic" : jsx !== undefined;
        const outcome = isJsxSettled ? project().toTypeScript(path) : await project().compile(path);
        const { output } = outcome;
        // An error in the project's own file would stop the scan, and is reported when the file is served.
        if (!output && isInPackage(path)) throw errorOf(outcome);
        if (!output) return { code: "", moduleType: "js" };
        const extension = "extension" in output ? output.extension : undefined;
        if (path === id && !isInPackage(path) && output.code.includes("import.meta.glob")) {
          return { code: `import ${JSON.stringify(path + (extension ?? ".tsx"))};`, moduleType: "js" };
        }
        return { code: output.code, moduleType: extension?.slice(1) ?? "jsx" };
      },
    },
  };
}
