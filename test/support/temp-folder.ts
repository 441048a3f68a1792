import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { onTestFinished } from "vitest";

export type Files = Record<string, string | Uint8Array>;

const BOOKKEEPING = [".tsx-case-manifest", ".tsx-case.d.cts"];

export interface TempFolder {
  path: string;
  read(file: string): string;
  /** Makes the folders that it needs. */
  write(files: Files): void;
  /** Puts each file in place in one step, so that a watcher never sees it empty. */
  save(files: Files): void;
  remove(fileOrFolder: string): void;
  /** The files under a subfolder, sorted and relative to it, less manifests and shared helpers; none if it does not exist. */
  list(subfolder?: string): string[];
}

/** A folder outside the checkout that holds `files` and is removed when the running test ends. */
export function tempFolder(files: Files = {}, parent = tmpdir()): TempFolder {
  const path = realpathSync(mkdtempSync(join(parent, "tsx-case-")));
  // A tool that has been stopped may still be writing its cache.
  onTestFinished(() => rm(path, { recursive: true, force: true, maxRetries: 10 }));
  const write = (files: Files): void => {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(join(path, file)), { recursive: true });
      writeFileSync(join(path, file), content);
    }
  };
  write(files);
  return {
    path,
    write,
    save(files) {
      for (const [file, content] of Object.entries(files)) {
        mkdirSync(dirname(join(path, file)), { recursive: true });
        writeFileSync(`${path}.draft`, content);
        renameSync(`${path}.draft`, join(path, file));
      }
    },
    remove: (file) => rmSync(join(path, file), { recursive: true }),
    read: (file) => readFileSync(join(path, file), "utf8"),
    list: (subfolder = ".") =>
      readdirSync(path, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && !BOOKKEEPING.includes(entry.name))
        .map((entry) => relative(join(path, subfolder), join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
        .filter((file) => !file.startsWith("../"))
        .sort(),
  };
}
