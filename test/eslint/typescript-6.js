// typescript-eslint needs TypeScript's JavaScript API, and `typescript` in this checkout is version 7.
import Module, { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const id = require.resolve("typescript");
require.cache[id] = { id, filename: id, loaded: true, exports: require("typescript-6") };

// Its project service asks for a path that version 7 does not export.
const resolve = Module._resolveFilename;
Module._resolveFilename = (request, ...rest) =>
  resolve(request === "typescript/lib/tsserverlibrary" ? "typescript-6/lib/tsserverlibrary" : request, ...rest);
