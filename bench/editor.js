/** Diagnostics after an edit, from our language server and from TypeScript's on the same project by hand. */
import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { compilerOptions, FILES, SHAPE, STYLES } from "./many-files.js";
import { atMost, interleave, median, ratio, report, timed } from "./measure.js";
import { CLI, ROOT, workspace } from "./workspace.js";

const ROUNDS = 41;

async function serve({ extension, text }) {
  const sources = Array.from({ length: FILES }, (_, n) => [`src/file${n}.${extension}`, text(n)]);
  const config = JSON.stringify({ compilerOptions, include: ["src"] });
  const folder = workspace({ ...Object.fromEntries(sources), "src/shape.ts": SHAPE, "tsconfig.json": config });
  const command = extension === "ts" ? [join(ROOT, "node_modules/typescript/bin/tsc"), "--lsp"] : [CLI, "lsp"];
  const child = spawn(process.execPath, [...command, "--stdio"], { cwd: folder });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.onRequest(() => null);
  connection.listen();
  const rootUri = pathToFileURL(folder).href;
  const capabilities = {
    textDocument: { diagnostic: {} },
    workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  };
  await connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities });
  await connection.sendNotification("initialized", {});

  const edited = { source: [`${rootUri}/src/file0.${extension}`, text(0)], union: [`${rootUri}/src/shape.ts`, SHAPE] };
  for (const [uri, text] of Object.values(edited)) {
    const languageId = uri.endsWith(".ts") ? "typescript" : "tsx-case";
    await connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId, version: 0, text } });
  }
  let version = 0;
  const change = ([uri], text) =>
    connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text }],
    });
  /** Each edit makes one error, so that a stale answer cannot pass. */
  const afterEdit = (file, edit) =>
    timed(async () => {
      const name = `wrong${version}`;
      await change(file, edit(file[1], name));
      const { items } = await connection.sendRequest("textDocument/diagnostic", {
        textDocument: { uri: edited.source[0] },
      });
      if (!items.some(({ message }) => message.includes(name))) throw new Error(`No error names ${name}.`);
    });
  return {
    "a match": () => afterEdit(edited.source, (text, name) => text.replace("0 * ", `${name} * `)),
    "its union": () => afterEdit(edited.union, (text, name) => text.replace('"Dot"', `"${name}"`)),
    reset: () => change(edited.source, edited.source[1]),
    stop() {
      connection.dispose();
      child.stdin.end();
    },
  };
}

export async function run() {
  const styles = ["import case", "plain import", "by hand"];
  const servers = await Promise.all(styles.map((style) => serve(STYLES[style])));
  for (const edit of ["a match", "its union"]) {
    const rivals = Object.fromEntries(styles.map((style, index) => [style, servers[index][edit]]));
    const samples = await interleave(rivals, { rounds: ROUNDS, warmUp: 10 });
    for (const style of styles.slice(0, -1)) {
      const detail = `${median(samples[style]).toFixed(1)} ms, by hand ${median(samples["by hand"]).toFixed(1)}`;
      report(`${style}: an edit to ${edit} / by hand`, ratio(samples[style], samples["by hand"]), atMost(1.5), detail);
    }
    for (const server of servers) await server.reset();
  }
  for (const server of servers) server.stop();
}
