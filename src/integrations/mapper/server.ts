/** The process that TypeScript 7.1 starts to read `.tsx-case` files. It answers JSON-RPC on standard input and output. */
import { createMessageConnection } from "vscode-jsonrpc/node";
import { CODE_PREFIX } from "../../diagnostics/problem.ts";
import { OptionsFinder } from "../../project/options.ts";
import { configIdentity } from "./config-identity.ts";
import { ImportedModules } from "./imported-modules.ts";
import { OPTIONS_ERROR, transform } from "./transform.ts";

interface OpenProject {
  configFileName: string;
  options?: Record<string, unknown> | null;
}

let finder = new OptionsFinder();
const modules = new ImportedModules();

/** TypeScript opens the project again when one of the watched files changes, and maps afresh if the identity has. */
function openProject({ configFileName, options }: OpenProject): object {
  finder = new OptionsFinder();
  const optionDiagnostics = Object.keys(options ?? {}).map((key) => ({
    path: [key],
    code: OPTIONS_ERROR,
    messageText: 'tsx-case takes its options from "tsxCase" in package.json, so that every tool reads the same ones.',
  }));
  return { ...configIdentity(configFileName, finder, modules), optionDiagnostics };
}

const connection = createMessageConnection(process.stdin, process.stdout);
connection.onRequest("initialize", () => ({ positionEncoding: "utf-16", diagnosticSource: CODE_PREFIX }));
connection.onRequest("openProject", openProject);
connection.onRequest("transform", ({ fileName, content }) => transform(fileName, content, finder, modules));
connection.onRequest("closeProject", () => null);
connection.listen();
