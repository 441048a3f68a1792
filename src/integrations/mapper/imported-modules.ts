/** What the sources of a project read by `import case`. TypeScript asks for that before it has any of them mapped. */
import { dirname } from "node:path";
import { confirm, type ModuleRecord, recordOf } from "../../build/module-record.ts";
import { projectModules } from "../../build/project-modules.ts";
import { compileFile } from "../../compile.ts";
import type { ModuleReader, Read } from "../../project/module-reader.ts";
import type { OptionsFinder } from "../../project/options.ts";
import { mayImportCase, readSource } from "../../project/read-source.ts";

export class ImportedModules {
  #reader = projectModules();
  readonly #unmapped = new Set<string>();
  /** A project is opened again at each save, which should not compile all of it. */
  readonly #known = new Map<string, { text: string; record: ModuleRecord | undefined }>();

  survey(sources: readonly string[], finder: OptionsFinder): Read[] {
    this.#reader = projectModules();
    for (const path of sources) this.#unmapped.add(path);
    return sources.flatMap((path) => this.#readsOf(path, finder));
  }

  /** A file that is mapped a second time has been edited, and may import what nobody watches. */
  readerFor(fileName: string): ModuleReader {
    return this.#unmapped.delete(fileName) ? this.#reader : projectModules();
  }

  #readsOf(path: string, finder: OptionsFinder): Read[] {
    const reads: Read[] = [];
    try {
      const { text } = readSource(path);
      if (!mayImportCase(text)) return [];
      const known = this.#known.get(path);
      const confirmed = known?.text === text && known.record && confirm(known.record, dirname(path), this.#reader);
      if (confirmed) return confirmed;
      compileFile(text, { ...finder.forSource(path), filename: path, readModule: this.#reader.recordingIn(reads) });
      this.#known.set(path, { text, record: recordOf(reads, dirname(path)) });
    } catch {
      // It is reported when the file is mapped.
    }
    return reads;
  }
}
