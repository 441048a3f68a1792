// typescript-eslint needs TypeScript's JavaScript API, and `typescript` in this checkout is version 7.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const id = require.resolve("typescript");
require.cache[id] = { id, filename: id, loaded: true, exports: require("typescript-6") };
