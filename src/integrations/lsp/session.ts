/** The state of one editor's connection, and how its events reach TypeScript. */
import { resolve } from "node:path";
import type { MessageConnection } from "vscode-jsonrpc/node";
import {
  type CancellationToken,
  type Connection,
  FileChangeType,
  type FileEvent,
  type InitializeParams,
  type InitializeResult,
  type Location,
  type PublishDiagnosticsParams,
} from "vscode-languageserver";
import { isRecord } from "../../project/options.ts";
import { HELPERS } from "../mapper/transform.ts";
import { capabilitiesFor } from "./capabilities.ts";
import { DiskChanges } from "./disk-changes.ts";
import { type File, type FileSpan, pathOf, uriOf } from "./file.ts";
import { Files, isCodePath, type OpenBuffer } from "./files.ts";
import { MapperHost } from "./mapper-host.ts";
import { Projects } from "./projects.ts";
import { TypeScript } from "./typescript.ts";

const SECTIONS = ["js/ts", "typescript", "javascript", "editor"];
/** The tsconfigs that we open make a project with no config, for which TypeScript would have npm install types. */
const NO_DOWNLOADS = {
  disableAutomaticTypeAcquisition: true,
  tsserver: { automaticTypeAcquisition: { enabled: false } },
};
/** It would send ten messages for each edit, and nobody reads them. */
const NO_LOGS = 0;
const LANGUAGES: Record<string, string> = { tsx: "typescriptreact", jsx: "javascriptreact", js: "javascript" };

export class Session {
  readonly client: Connection;
  readonly params: InitializeParams;
  readonly files: Files = new Files();
  readonly mapper: MapperHost;
  readonly typescript: TypeScript;
  readonly projects: Projects;
  /** Called when diagnostics may have changed, with the buffer whose edit did that. */
  onChange: (path?: string) => void = () => {};
  readonly #roots: string[];
  readonly #disk: DiskChanges;
  readonly #faultyConfigs = new Set<string>();
  #pending: Promise<unknown> = Promise.resolve();
  #settings: object = { settings: { "js/ts": NO_DOWNLOADS } };

  constructor(client: Connection, params: InitializeParams) {
    this.client = client;
    this.params = params;
    const roots = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    this.#roots = roots.filter((uri) => uri.startsWith("file:")).map((uri) => resolve(pathOf(uri)));
    // TypeScript never starts a mapper twice.
    this.mapper = new MapperHost(this.files, () => this.typescript.kill());
    this.#disk = new DiskChanges(client, params.capabilities, this.#roots);
    this.typescript = new TypeScript({
      introduce: (connection) => this.#introduce(connection),
      onRequest: (method, params) => this.#answer(method, params),
      onNotification: (method, params) => this.#hear(method, params),
      onExit: () => {
        client.console.warn("TypeScript's server stopped, and will be started again.");
        this.mapper.reset();
      },
    });
    this.projects = new Projects(this.files, this.typescript, {
      mapperFolder: this.mapper.folder,
      runsExternalCode: params.initializationOptions?.runExternalCode === true,
      onFolder: (folder) => this.#disk.add(folder),
    });
  }

  initialized(): void {
    void this.#followDisk();
    this.wait(() => this.configure());
    for (const root of this.#roots) this.projects.addFolder(root);
  }

  /** Whether TypeScript is told of it. It could not map a buffer that has no name yet. */
  isShared(uri: string): boolean {
    const path = pathOf(uri);
    return uri.startsWith("file:") ? isCodePath(path) : !this.files.isSource(path);
  }

  put(buffer: OpenBuffer): void {
    const { uri, text } = buffer;
    const path = pathOf(uri);
    const isNew = !this.files.buffers.has(path);
    this.files.open(buffer);
    if (this.isShared(uri)) {
      if (isNew) this.projects.prepare(path);
      this.projects.edited(path);
      this.typescript.put(uri, LANGUAGES[/[jt]sx?$/.exec(path)?.[0] ?? ""] ?? "typescript", text);
      if (isNew) this.#adopt(path);
    }
    this.onChange(path);
  }

  close(uri: string): void {
    this.files.buffers.delete(pathOf(uri));
    if (this.isShared(uri)) this.typescript.drop(uri);
    this.onChange();
  }

  diskChanged(changes: readonly FileEvent[]): void {
    this.files.diskChanged();
    this.typescript.notify("workspace/didChangeWatchedFiles", { changes });
    this.projects.diskChanged(changes.map(({ uri }) => pathOf(uri)));
    for (const { uri, type } of changes) {
      if (type === FileChangeType.Deleted) this.mapper.mapped.delete(pathOf(uri));
      if (type === FileChangeType.Created && this.files.buffers.has(pathOf(uri))) this.#adopt(pathOf(uri));
    }
    this.remap(this.mapper.mapped.keys());
    this.onChange();
  }

  /** Passes on the user's settings for TypeScript: those that the client gives when asked, or else those that it sent. */
  async configure(sent?: unknown): Promise<void> {
    let settings = sent;
    if (this.params.capabilities.workspace?.configuration) {
      const values = await this.client.workspace.getConfiguration(SECTIONS.map((section) => ({ section })));
      settings = Object.fromEntries(SECTIONS.map((section, index) => [section, values?.[index] ?? {}]));
    }
    if (!isRecord(settings)) return;
    const own = isRecord(settings["js/ts"]) ? settings["js/ts"] : {};
    const tsserver = { ...(isRecord(own.tsserver) && own.tsserver), ...NO_DOWNLOADS.tsserver };
    this.#settings = { settings: { ...settings, "js/ts": { ...own, ...NO_DOWNLOADS, tsserver } } };
    this.typescript.notify("workspace/didChangeConfiguration", this.#settings);
    this.onChange();
  }

  /** Brings TypeScript up to date for a request. Closed files that `import case` an unsaved one wait until it matters. */
  async settle(): Promise<void> {
    await this.#pending;
    this.remap(this.files.buffers.keys());
  }

  remap(paths: Iterable<string>): void {
    if (!this.mapper.expire(paths)) return;
    const changes = [{ uri: uriOf(this.mapper.stamp), type: FileChangeType.Changed }];
    this.typescript.notify("workspace/didChangeWatchedFiles", { changes });
  }

  /** Makes a file that is not open ready to be asked about. */
  async load(path: string): Promise<void> {
    this.projects.prepare(path);
    await this.projects.adopt(path);
  }

  async ask<Result>(method: string, file: File, rest: object = {}, token?: CancellationToken): Promise<Result | null> {
    if (!this.isShared(file.uri)) return null;
    return this.typescript.request(`textDocument/${method}`, { ...rest, textDocument: { uri: file.uri } }, token);
  }

  /** For a request that gives locations. */
  async places(method: string, file: File, offset: number, rest: object = {}): Promise<FileSpan[]> {
    const found = await this.ask<Location | Location[]>(method, file, { ...rest, position: file.positionAt(offset) });
    return [found ?? []].flat().flatMap(({ uri, range }) => {
      const source = this.projects.sourceBehind(pathOf(uri));
      if (source !== undefined)
        return method === "references" ? [] : { file: this.files.get(source), span: { start: 0, end: 0 } };
      if (this.isGenerated(uri)) return [];
      const target = this.files.at(uri);
      return { file: target, span: target.spanOf(range) };
    });
  }

  isGenerated(uri: string): boolean {
    return pathOf(uri) === pathOf(uriOf(HELPERS)) || this.projects.sourceBehind(pathOf(uri)) !== undefined;
  }

  async #followDisk(): Promise<void> {
    for await (const events of this.#disk.start()) {
      try {
        this.diskChanged(events);
      } catch (error) {
        this.client.console.error(`${error}`);
      }
    }
  }

  #adopt(path: string): void {
    this.wait(() => this.projects.adopt(path));
  }

  /** Has later requests wait for some work. */
  wait(work: () => Promise<void>): void {
    this.#pending = this.#pending.then(work).catch((error) => this.client.console.error(`${error}`));
  }

  async #introduce(connection: MessageConnection): Promise<InitializeResult> {
    const { params, mapper } = this;
    // The mapper is our own, and must lie in a workspace folder.
    const workspaceFolders = [...this.#roots, mapper.folder].map((folder) => ({ uri: uriOf(folder), name: folder }));
    const result: InitializeResult = await connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: workspaceFolders[0]?.uri,
      workspaceFolders,
      capabilities: capabilitiesFor(params.capabilities),
      initializationOptions: {
        ...params.initializationOptions,
        runExternalCode: true,
        userPreferences: NO_DOWNLOADS,
        logVerbosity: NO_LOGS,
      },
    });
    await connection.sendNotification("initialized", {});
    const inferredProjectContribution = { manifest: mapper.manifest };
    await connection.sendRequest("custom/setContentMapperContributions", {
      contributions: [{ contributorId: "tsx-case", extensions: [".tsx-case"], inferredProjectContribution }],
      openDocuments: [],
    });
    await connection.sendNotification("workspace/didChangeConfiguration", this.#settings);
    return result;
  }

  #answer(method: string, params: unknown): unknown {
    if (!/^workspace\/.*\/refresh$/.test(method)) return null;
    const feature = method.split("/")[1] as "inlayHint";
    if (this.params.capabilities.workspace?.[feature]?.refreshSupport) void this.client.sendRequest(method, params);
    return null;
  }

  #hear(method: string, params: unknown): void {
    if (method === "window/showMessage") void this.client.sendNotification(method, params);
    if (method !== "textDocument/publishDiagnostics") return;
    const { uri, diagnostics } = params as PublishDiagnosticsParams;
    if (!uri.endsWith(".json")) return;
    const shown = this.projects.isAsWritten(pathOf(uri)) ? diagnostics : [];
    if (this.#faultyConfigs.delete(uri) || shown.length > 0)
      void this.client.sendDiagnostics({ uri, diagnostics: shown });
    if (shown.length > 0) this.#faultyConfigs.add(uri);
  }
}
