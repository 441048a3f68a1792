/** Keeps the editor's diagnostics current: it pushes them, or tells a client that pulls to do so again. */
import type { CancellationToken, Diagnostic } from "vscode-languageserver";
import { diagnose } from "./diagnostics.ts";
import type { Session } from "./session.ts";

/** Other files wait for a pause in the typing. */
const QUIET_MS = 150;

export class Publisher {
  readonly #session: Session;
  readonly #pulls: boolean;
  readonly #waiting = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #isPushing = false;

  constructor(session: Session) {
    this.#session = session;
    this.#pulls = session.params.capabilities.textDocument?.diagnostic !== undefined;
  }

  async diagnosticsOf(path: string, token?: CancellationToken): Promise<Diagnostic[]> {
    const session = this.#session;
    await session.settle();
    return (await diagnose(session, session.files.get(path), token)).map(({ shown }) => shown);
  }

  changed(edited?: string): void {
    const { files, client, params } = this.#session;
    if (edited !== undefined && !this.#pulls) void this.#push([edited]);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const others = [...files.buffers.keys()].filter((path) => path !== edited || this.#pulls);
      if (!this.#pulls) void this.#push(others);
      else if (params.capabilities.workspace?.diagnostics?.refreshSupport && others.some((path) => path !== edited)) {
        client.sendRequest("workspace/diagnostic/refresh").catch((error) => client.console.warn(`${error}`));
      }
    }, QUIET_MS);
  }

  closed(uri: string): void {
    if (!this.#pulls) void this.#session.client.sendDiagnostics({ uri, diagnostics: [] });
  }

  async #push(paths: readonly string[]): Promise<void> {
    const { files, client } = this.#session;
    for (const path of paths) this.#waiting.add(path);
    if (this.#isPushing) return;
    this.#isPushing = true;
    for (const path of this.#waiting) {
      this.#waiting.delete(path);
      const buffer = files.buffers.get(path);
      if (buffer === undefined) continue;
      try {
        const diagnostics = await this.diagnosticsOf(path);
        if (files.buffers.get(path) === buffer)
          await client.sendDiagnostics({ uri: buffer.uri, version: buffer.version, diagnostics });
      } catch (error) {
        client.console.error(`No diagnostics for ${path}: ${error}`);
      }
    }
    this.#isPushing = false;
  }
}
