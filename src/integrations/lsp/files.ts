/** The files as the editor has them, saved or not. A source is compiled again only when something that it read changes. */
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { ModuleText, ReadModule } from "../../analyze/module-text.ts";
import { projectModules } from "../../build/project-modules.ts";
import { withoutByteOrderMark } from "../../diagnostics/lines.ts";
import { ProjectError } from "../../project/errors.ts";
import { OptionsFinder } from "../../project/options.ts";
import { isSourcePath, portablePath, relativeSpecifier, withoutSourceExtension } from "../../project/paths.ts";
import { readSource } from "../../project/read-source.ts";
import { walk } from "../../project/walk.ts";
import { compileForEditor } from "../mapper/transform.ts";
import { applied, type Edit, File, pathOf, uriOf } from "./file.ts";

export interface OpenBuffer {
  uri: string;
  text: string;
  languageId: string;
  version: number;
}

export const SKIPPED_NAME: RegExp = /^\.|^node_modules$/;

export function isCodePath(path: string): boolean {
  return /\.(?:tsx-case|[cm]?[jt]sx?)$/i.test(path);
}

/** Output folders are left out, as what they hold is not the user's to edit. */
export function codeFilesIn(folder: string): string[] {
  const takes = (path: string, isFolder: boolean): boolean =>
    path === folder || (!SKIPPED_NAME.test(basename(path)) && (isFolder || isCodePath(path)));
  const { files, outputFolders } = walk(folder, takes);
  const outputs = outputFolders.filter((output) => output !== folder);
  return files.filter(
    (path) => isSourcePath(path) || outputs.every((output) => portablePath(output, path).startsWith("../")),
  );
}

export class Files {
  readonly buffers = new Map<string, OpenBuffer>();
  /** The paths of buffers that were opened through a link, by where they really are. */
  readonly #linked = new Map<string, string>();
  readonly #known = new Map<string, { file: File; isCurrent(): boolean }>();
  readonly #unsaved = new Map<string, ModuleText>();
  /** What an import of some source may end in. It spares resolving all the others. */
  readonly #stems = new Set<string>();
  #reader = projectModules();
  #options = new OptionsFinder();

  open(buffer: OpenBuffer): void {
    const path = pathOf(buffer.uri);
    if (!this.buffers.has(path) && existsSync(path)) this.#linked.set(realpathSync(path), path);
    this.buffers.set(path, buffer);
    this.notice(path);
  }

  notice(path: string): void {
    if (!isSourcePath(path)) return;
    const stem = withoutSourceExtension(basename(path));
    this.#stems.add(stem);
    if (stem === "index")
      this.#stems
        .add(basename(dirname(path)))
        .add(".")
        .add("..")
        .add("");
  }

  diskChanged(): void {
    this.#reader = projectModules();
    this.#options = new OptionsFinder();
  }

  isSource(path: string): boolean {
    return isSourcePath(path) || this.buffers.get(path)?.languageId === "tsx-case";
  }

  /** Empty if it cannot be read. */
  textOf(path: string): string {
    try {
      return this.buffers.get(path)?.text ?? withoutByteOrderMark(readSource(path).text);
    } catch (error) {
      if (error instanceof ProjectError) return "";
      throw error;
    }
  }

  at(uri: string): File {
    return this.get(pathOf(uri));
  }

  get(path: string, text: string = this.textOf(path)): File {
    const uri = this.buffers.get(path)?.uri ?? uriOf(path);
    const known = this.#known.get(path);
    if (known?.file.text === text && known.file.uri === uri && known.isCurrent()) return known.file;
    const file = new File(uri, text);
    const checks = this.isSource(path) ? this.#compile(file) : [];
    this.#known.set(path, { file, isCurrent: () => file.failure === undefined && checks.every(holds) });
    return file;
  }

  /** The file as it would be after some edits. */
  edited({ uri, text }: File, edits: readonly Edit[]): File {
    const file = new File(uri, applied(text, edits));
    this.#compile(file);
    return file;
  }

  /** The source that a specifier such as `./a.js` stands for. */
  sourceNamedBy(specifier: string, importer: string): string | undefined {
    const stem = specifier.slice(specifier.lastIndexOf("/") + 1).replace(/\.[jt]sx?$/, "");
    if (!this.#stems.has(stem)) return undefined;
    const path = this.#reader.lookUp(specifier, importer).module?.path;
    return path !== undefined && isSourcePath(path) ? path : undefined;
  }

  readonly readModule: ReadModule = (specifier, importer) => {
    const module = this.#reader.readModule(specifier, importer);
    const text = module && this.buffers.get(this.#linked.get(module.path) ?? module.path)?.text;
    if (module === undefined || text === undefined || text === module.text) return module;
    const key = JSON.stringify([module.path, module.tag, module.payload]);
    if (this.#unsaved.get(key)?.text !== text) this.#unsaved.set(key, { ...module, text });
    return this.#unsaved.get(key);
  };

  /** Gives tests of whether all that it read is still the same. */
  #compile(file: File): (() => boolean)[] {
    const { path } = file;
    const checks: (() => boolean)[] = [];
    const read = <Answer>(ask: () => Answer): Answer => {
      const answer = ask();
      checks.push(() => ask() === answer);
      return answer;
    };
    const respell = (specifier: string): string | undefined => {
      const source = read(() => this.sourceNamedBy(specifier, path));
      return source && relativeSpecifier(path, source);
    };
    try {
      file.compilation = compileForEditor(file.text, {
        filename: path,
        tag: read(() => this.#options.forSource(path).tag),
        payload: read(() => this.#options.forSource(path).payload),
        readModule: (specifier, importer) => read(() => this.readModule(specifier, importer)),
        respell,
      });
    } catch (error) {
      file.failure = error;
    }
    return checks;
  }
}

function holds(check: () => boolean): boolean {
  try {
    return check();
  } catch (error) {
    if (error instanceof ProjectError) return false;
    throw error;
  }
}
