import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";

await createVSIX({
  cwd: fileURLToPath(new URL("../editors/vscode", import.meta.url)),
  packagePath: resolve(process.argv[2] ?? "tsx-case.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
