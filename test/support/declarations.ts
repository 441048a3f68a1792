/** A project for `import case` in which the compiled importer shows, by its tag key, which declaration it saw. */
import type { Files } from "./temp-folder.ts";

export const union = (key: string): string => `export type Shape = { ${key}: "A"; n: number } | { ${key}: "B" };\n`;
export const importer = (specifier: string): string => `import case type { Shape } from "${specifier}";
export const size = (s: Shape) => match (s) { case A(n): n; case B: 0; };
`;
export const tsconfig = (paths: object, rest = {}): string =>
  JSON.stringify({ compilerOptions: { strict: true, module: "preserve", types: [], lib: ["es2022"], paths }, ...rest });

/** It starts with an error: the barrel leads nowhere. Its sources are in `app`, and its declarations outside that. */
export const PROJECT: Files = {
  "app/package.json": '{ "type": "module" }',
  "app/tsconfig.json": '{ "extends": "../base.json" }',
  "base.json": tsconfig({ "@/*": ["./types/*"] }),
  "app/src/main.tsx-case": importer("@/index.js"),
  "types/package.json": "{}",
  "types/index.ts": 'export * from "./model.js";\n',
  "other/index.ts": union("keyOfAlias"),
};

const TWO_TAGS =
  'export type Shape = { keyOfRival: "A"; keyOfOption: "A"; n: number } | { keyOfRival: "B"; keyOfOption: "B" };';

/** Each change to `PROJECT`, in order, and the key that the importer tests after it. */
export const CHANGES: [key: string, files: Files][] = [
  ["keyOfNew", { "types/model.ts": union("keyOfNew") }],
  ["keyOfEdit", { "types/model.ts": union("keyOfEdit") }],
  ["keyOfRival", { "types/model.tsx-case": TWO_TAGS }],
  ["keyOfOption", { "types/package.json": '{ "tsxCase": { "tag": "keyOfOption" } }' }],
  ["keyOfAlias", { "base.json": tsconfig({ "@/*": ["./other/*"] }) }],
];
