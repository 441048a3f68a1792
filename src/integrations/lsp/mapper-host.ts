/**
 * The content mapper, run in this process so that it sees unsaved buffers and shares its compilations. TypeScript
 * starts a mapper from a package, so a private folder holds one whose program only relays to a socket there.
 */
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { CODE_PREFIX } from "../../diagnostics/problem.ts";
import { failed, transformed } from "../mapper/transform.ts";
import { type File, pathOf, uriOf } from "./file.ts";
import type { Files } from "./files.ts";

const RELAY = `const socket = require("node:net").connect(process.argv[2]);
process.stdin.pipe(socket).on("close", () => process.exit()).pipe(process.stdout);
`;

export class MapperHost {
  readonly folder: string = realpathSync(mkdtempSync(join(tmpdir(), "tsx-case-")));
  /** TypeScript maps all files afresh when told that this one has changed. */
  readonly stamp: string = join(this.folder, "stamp.json");
  readonly manifest: object;
  /** The files as TypeScript last had them mapped. */
  readonly mapped = new Map<string, File>();
  readonly #files: Files;
  readonly #sockets = new Set<Socket>();
  #generation = 0;

  constructor(files: Files, onLost: () => void) {
    this.#files = files;
    const address =
      process.platform === "win32" ? `\\\\.\\pipe\\${basename(this.folder)}` : join(this.folder, "socket");
    const relay = join(this.folder, "relay.cjs");
    const contentMapper = { exec: [process.execPath, relay, address], extensions: [".tsx-case"], dynamicConfig: true };
    const identity = { name: "tsx-case", version: "0.0.0" };
    this.manifest = { ...identity, ...contentMapper, cwd: this.folder };
    writeFileSync(relay, RELAY);
    writeFileSync(this.stamp, "0");
    writeFileSync(join(this.folder, "package.json"), JSON.stringify({ ...identity, typescript: { contentMapper } }));
    createServer((socket) => this.#serve(socket, onLost)).listen(address);
    process.on("exit", () => rmSync(this.folder, { recursive: true, force: true }));
  }

  /** For when TypeScript has stopped. */
  reset(): void {
    this.mapped.clear();
    for (const socket of this.#sockets) socket.destroy();
    this.#sockets.clear();
  }

  /** Whether any of these, with no edit of its own, now compiles to something else. If so, the stamp is new. */
  expire(paths: Iterable<string>): boolean {
    let isStale = false;
    for (const path of paths) {
      const before = this.mapped.get(path);
      if (before === undefined || (this.#files.buffers.get(path) ?? before).text !== before.text) continue;
      const now = this.#files.get(path, before.text);
      isStale ||= now.compilation?.code !== before.compilation?.code || `${now.failure}` !== `${before.failure}`;
      this.mapped.set(path, now);
    }
    if (isStale) this.#generation++;
    return isStale;
  }

  #serve(socket: Socket, onLost: () => void): void {
    const connection = createMessageConnection(socket, socket);
    this.#sockets.add(socket);
    const projects = new Set<unknown>();
    connection.onRequest("initialize", () => ({ positionEncoding: "utf-16", diagnosticSource: CODE_PREFIX }));
    connection.onRequest("openProject", ({ projectHandle }) => {
      projects.add(projectHandle);
      return { configIdentity: `${this.#generation}`, watchedFiles: [this.stamp] };
    });
    connection.onRequest("closeProject", ({ projectHandle }) => {
      projects.delete(projectHandle);
      return null;
    });
    connection.onRequest("transform", ({ fileName, content }) => {
      const file = this.#files.get(pathOf(uriOf(fileName)), content);
      this.mapped.set(file.path, file);
      return file.compilation ? transformed(content, file.compilation) : failed(file.failure);
    });
    connection.onClose(() => this.#sockets.delete(socket) && projects.size > 0 && onLost());
    connection.listen();
  }
}
