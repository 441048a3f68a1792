// `npm run docs` runs this through esbuild, because Node 20 cannot load TypeScript.
import { writeFileSync } from "node:fs";
import { diagnosticsPage } from "./diagnostics-page.ts";

writeFileSync("docs/diagnostics.md", diagnosticsPage());
