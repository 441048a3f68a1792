/** TypeScript's own language server. If it dies, the next request starts another and tells it all that the last one knew. */
import { type ChildProcess, spawn } from "node:child_process";
import fs from "node:fs";
import module, { createRequire } from "node:module";
import path from "node:path";
import { PassThrough } from "node:stream";
import url from "node:url";
import { CancellationToken, createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";
import { type InitializeResult, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { missingBinaryError } from "../../project/errors.ts";
import { pathOf } from "./file.ts";
import type { OpenBuffer } from "./files.ts";

interface Host {
  /** Sends `initialize`, and whatever must come before the first document. */
  introduce(connection: MessageConnection): Promise<InitializeResult>;
  onRequest(method: string, params: unknown): unknown;
  onNotification(method: string, params: unknown): void;
  onExit(): void;
}

interface Running {
  connection: MessageConnection;
  result: InitializeResult;
  hasExited(): boolean;
}

const ATTEMPTS = 3;

export class TypeScript {
  readonly #host: Host;
  readonly #documents = new Map<string, OpenBuffer>();
  #running: Promise<Running> | undefined;
  /** Set once it has been given the documents. */
  #connection: MessageConnection | undefined;
  #child: ChildProcess | undefined;

  constructor(host: Host) {
    this.#host = host;
    process.on("exit", () => this.kill());
  }

  start(): Promise<Running> {
    this.#running ??= this.#launch();
    return this.#running;
  }

  kill(): void {
    this.#child?.kill("SIGKILL");
  }

  async request<Result>(method: string, params: object, token = CancellationToken.None): Promise<Result | null> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const { connection, hasExited } = await this.start();
      try {
        return await connection.sendRequest(method, withoutNulls(params), token);
      } catch (error) {
        // The two libraries each have a class for errors, and each passes on the code of its own only.
        const { code = LSPErrorCodes.RequestFailed, message } = error as ResponseError;
        if (!hasExited()) throw new ResponseError(code, message);
      }
    }
    throw new ResponseError(LSPErrorCodes.RequestFailed, `TypeScript's server stopped ${ATTEMPTS} times at ${method}.`);
  }

  notify(method: string, params: object): void {
    void this.#connection?.sendNotification(method, params);
  }

  /** Opens a document, or changes it. It need not be on the disk. */
  put(uri: string, languageId: string, text: string): void {
    const before = this.#documents.get(pathOf(uri));
    if (before?.text === text) return;
    const document = { uri, languageId, text, version: (before?.version ?? 0) + 1 };
    this.#documents.set(pathOf(uri), document);
    const textDocument = { uri, version: document.version };
    if (before) this.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    else this.notify("textDocument/didOpen", { textDocument: document });
  }

  drop(uri: string): void {
    if (this.#documents.delete(pathOf(uri))) this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  async #launch(): Promise<Running> {
    const child = spawn(await executable(), ["--lsp", "--stdio"], { windowsHide: true });
    child.stderr.pipe(process.stderr);
    // A write to a server that has died is dropped, and the request fails when its exit is seen.
    const input = new PassThrough();
    input.pipe(child.stdin).on("error", () => input.resume());
    const connection = createMessageConnection(child.stdout, input);
    let hasExited = false;
    const onExit = (): void => {
      if (hasExited) return;
      hasExited = true;
      const wasServing = this.#connection !== undefined;
      this.#running = this.#connection = undefined;
      connection.dispose();
      this.kill();
      if (wasServing) this.#host.onExit();
    };
    this.#child = child.on("exit", onExit).on("error", onExit);
    connection.onClose(onExit);
    connection.onRequest((method, params) => this.#host.onRequest(method, params));
    connection.onNotification((method, params) => this.#host.onNotification(method, params));
    connection.listen();
    const result = await this.#host.introduce(connection);
    this.#connection = connection;
    for (const textDocument of this.#documents.values()) this.notify("textDocument/didOpen", { textDocument });
    return { connection, result, hasExited: () => hasExited };
  }
}

/** Editors send `null` for what is left out, and TypeScript refuses that. */
function withoutNulls(params: object): object {
  return JSON.parse(JSON.stringify(params, (_, value) => value ?? undefined));
}

/** The package's `tsc` would put a Node process between us and the server. */
async function executable(): Promise<string> {
  const manifest = url.pathToFileURL(createRequire(import.meta.url).resolve("typescript/package.json"));
  const { default: getExePath } = await import(new URL("lib/getExePath.js", manifest).href);
  try {
    return getExePath({ fs, module, path, url });
  } catch {
    throw missingBinaryError("TypeScript");
  }
}
