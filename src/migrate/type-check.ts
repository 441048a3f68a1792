/** Type-checks the project as it would be with other texts in some of its files. */
import { resolve } from "node:path";
import { bundledChecker, startApi } from "../check/bundled-typescript.ts";
import type { ParseCache, TscError } from "../check/checker.ts";
import { type Job, Planner } from "../check/configs.ts";
import { ownChecker } from "../check/own-typescript.ts";
import { nearestConfig, ProjectReader } from "../check/projects.ts";
import { VirtualTree } from "../check/virtual-tree.ts";

export interface TypeFault extends TscError {
  /** The file on the disk, or empty. */
  path: string;
}

/** `texts` is plain TypeScript, by path. Each of those files is checked, even if its tsconfig leaves it out. */
export function typeFaults(texts: ReadonlyMap<string, string>, cache: ParseCache): TypeFault[] {
  const tree = new VirtualTree({ visit: () => {}, failure: () => {} });
  for (const [path, text] of texts) tree.add(tree.nameOf(path), text);
  const api = startApi(tree);
  try {
    const planner = new Planner(new ProjectReader(api, tree), tree);
    const unseen = new Set(texts.keys());
    const faults = new Map<string, TypeFault>();
    const run = ({ project, config }: Job): void => {
      const own = project === null || project.usesMappers ? null : ownChecker(project.config, tree, cache);
      const program = (own ?? bundledChecker(api)).open(config);
      for (const name of program.fileNames) unseen.delete(resolve(name)) || unseen.delete(tree.originOf(name));
      for (const error of program.otherErrors()) {
        const path = error.fileName ? tree.originOf(error.fileName) : "";
        faults.set(`${path} ${error.pos} ${error.code} ${error.text}`, { ...error, path });
      }
    };
    for (const project of new Set([...texts.keys()].map(nearestConfig))) {
      if (project !== null) planner.jobsFor({ project, paths: [] }).forEach(run);
    }
    if (unseen.size > 0) planner.jobsFor({ project: undefined, paths: [...unseen] }).forEach(run);
    return [...faults.values()];
  } finally {
    api.close();
  }
}
