/** Changes on the disk. The editor reports those in its workspace if it can, and we watch the rest. */
import { basename } from "node:path";
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
} from "vscode-languageserver";
import { isWithin } from "../../project/paths.ts";
import { walk } from "../../project/walk.ts";
import { Watcher } from "../../project/watcher.ts";
import { uriOf } from "./file.ts";
import { isCodePath, SKIPPED_NAME } from "./files.ts";

function matters(path: string, isFolder: boolean): boolean {
  return !SKIPPED_NAME.test(basename(path)) && (isFolder || isCodePath(path) || path.endsWith(".json"));
}

export class DiskChanges {
  readonly #client: Connection;
  readonly #watchedByClient: readonly string[];
  readonly #watcher = new Watcher({ poll: false, signal: new AbortController().signal }, matters);
  readonly #folders = new Set<string>();
  /** TypeScript must be told whether a file is new. */
  readonly #known = new Set<string>();

  constructor(client: Connection, { workspace }: ClientCapabilities, roots: readonly string[]) {
    this.#client = client;
    this.#watchedByClient = workspace?.didChangeWatchedFiles?.dynamicRegistration ? roots : [];
  }

  /** Gives the changes that the editor does not report, and never ends. */
  async *start(): AsyncGenerator<FileEvent[]> {
    if (this.#watchedByClient.length > 0) {
      this.#client.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .catch((error) => this.#client.console.warn(`The editor will not report changes on the disk: ${error}`));
    }
    for await (const paths of this.#watcher.changes()) {
      const events = this.#eventsAt(paths);
      if (events.length > 0) yield events;
    }
  }

  /** Call it before anything in the folder is read. */
  add(folder: string): void {
    if (this.#watchedByClient.some((root) => isWithin(root, folder))) return;
    this.#folders.add(folder);
    for (const path of this.#watch(folder)) this.#known.add(path);
    void this.#watcher.started().then((failure) => failure && this.#client.console.warn(failure.message));
  }

  /** Gives the files at and below `start`. */
  #watch(start: string): string[] {
    return walk(start, (path, isFolder) => this.#folders.has(path) || matters(path, isFolder), this.#watcher).files;
  }

  #eventsAt(paths: readonly string[]): FileEvent[] {
    const present = new Set(paths.flatMap((path) => this.#watch(path)));
    const others = paths.filter((path) => !present.has(path));
    const gone = [...this.#known].filter((file) => !present.has(file) && others.some((path) => isWithin(path, file)));
    const events = [
      ...gone.map((path): FileEvent => ({ uri: uriOf(path), type: FileChangeType.Deleted })),
      ...[...present].map(
        (path): FileEvent => ({
          uri: uriOf(path),
          type: this.#known.has(path) ? FileChangeType.Changed : FileChangeType.Created,
        }),
      ),
    ];
    for (const path of gone) this.#known.delete(path);
    for (const path of present) this.#known.add(path);
    return events;
  }
}
