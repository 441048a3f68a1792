/** Changes on the disk. The editor reports those in its workspace if it can, and we watch the rest. */
import { basename } from "node:path";
import { FSWatcher } from "chokidar";
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
} from "vscode-languageserver";
import { isWithin } from "../../project/paths.ts";
import { uriOf } from "./file.ts";
import { isCodePath, SKIPPED_NAME } from "./files.ts";

const QUIET_MS = 50;

export class Watcher {
  readonly #client: Connection;
  readonly #report: (events: FileEvent[]) => void;
  readonly #watchedByClient: readonly string[];
  #events: FileEvent[] = [];

  constructor(
    client: Connection,
    { workspace }: ClientCapabilities,
    roots: readonly string[],
    report: (events: FileEvent[]) => void,
  ) {
    this.#client = client;
    this.#report = report;
    this.#watchedByClient = workspace?.didChangeWatchedFiles?.dynamicRegistration ? roots : [];
  }

  start(): void {
    if (this.#watchedByClient.length === 0) return;
    this.#client.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
      .catch((error) => this.#client.console.warn(`The editor will not report changes on the disk: ${error}`));
  }

  add(folder: string): void {
    if (this.#watchedByClient.some((root) => isWithin(root, folder))) return;
    const ignored = (path: string, stats?: { isFile(): boolean }): boolean =>
      path !== folder &&
      (SKIPPED_NAME.test(basename(path)) || (stats?.isFile() === true && !isCodePath(path) && !path.endsWith(".json")));
    new FSWatcher({ ignored, ignoreInitial: true, ignorePermissionErrors: true, followSymlinks: false })
      .on("add", (path) => this.#note(path, FileChangeType.Created))
      .on("change", (path) => this.#note(path, FileChangeType.Changed))
      .on("unlink", (path) => this.#note(path, FileChangeType.Deleted))
      .on("error", (error) => this.#client.console.warn(`Cannot watch all of ${folder}: ${error}`))
      .add(folder);
  }

  #note(path: string, type: FileChangeType): void {
    if (this.#events.length === 0) setTimeout(() => this.#report(this.#events.splice(0)), QUIET_MS);
    this.#events.push({ uri: uriOf(path), type });
  }
}
