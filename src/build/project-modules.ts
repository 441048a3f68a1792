import { ModuleReader, type ReaderSettings } from "../project/module-reader.ts";
import type { Build } from "./builds.ts";
import { OutputFolders } from "./output-folders.ts";

/** A reader that takes each output folder for its sources, as `check` does. `builds` are known beforehand. */
export function projectModules(settings: ReaderSettings = {}, builds: readonly Build[] = []): ModuleReader {
  // A folder whose manifest cannot be read is taken as it is; its own build reports that.
  const layout = new OutputFolders(() => {});
  for (const build of builds) layout.add(build);
  return new ModuleReader({ ...settings, layout });
}
