/** Libraries that most runs do not need. `import()` would not do, since `compile` asks for a module synchronously. */
import "./older-nodes.ts";
import { createRequire } from "node:module";

interface Libraries {
  "enhanced-resolve": typeof import("enhanced-resolve");
  "get-tsconfig": typeof import("get-tsconfig");
}

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return createRequire(import.meta.url)(name);
}
