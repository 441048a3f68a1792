// Node 21 to 22.2 lack this function, which TypeScript's API and the bundled libraries call.
import { createRequire } from "node:module";

process.getBuiltinModule ??= createRequire(import.meta.url);
