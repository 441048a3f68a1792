/** Both the file that Turbopack finds on the disk for a source's server actions, and the loader that fills it. */
import { actionsFor } from "../webpack/turbopack-detours.ts";

export default function actionsLoader(this: { resourceQuery: string }): string {
  return actionsFor(this.resourceQuery);
}
