/** Projects as people lay them out. Each has errors, so that a check that sees nothing cannot agree with tsc. */

export const config = (rest = {}, options = {}) =>
  JSON.stringify({ compilerOptions: { skipLibCheck: true, lib: ["es2015"], ...options }, ...rest });

const NODE = { strict: true, module: "nodenext" };
const GEN = { ...NODE, rootDir: "gen", outDir: "dist" };
const LIBRARY = { ...NODE, composite: true, declarationMap: true, outDir: "dist" };
const WRONG = "export const wrong: string = 1;\n";
const importing = (specifier) =>
  `import { Option } from "${specifier}";\nexport const n: string = Option.Some(1) case Some(v) ? v : "";\n`;
const OPTION = "export enum Option<T> { Some(T), None }\n";
const SOURCES = { "src/option.tsx-case": OPTION, "src/ui/a.tsx-case": importing("../option.tsx-case") };
const scripts = (build) => JSON.stringify({ type: "module", scripts: { build } });
const IN_PLACE = ["src -o src"];

const VITE = {
  ...SOURCES,
  "tsconfig.json":
    '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
  "tsconfig.app.json": config(
    { include: ["src"] },
    {
      strict: true,
      module: "esnext",
      moduleResolution: "bundler",
      jsx: "preserve",
      allowImportingTsExtensions: true,
      noEmit: true,
    },
  ),
  "tsconfig.node.json": config({ include: ["vite.config.ts"] }, { ...NODE, noEmit: true }),
  "vite.config.ts": "export default {};",
  "src/env.d.ts": "declare namespace JSX { interface IntrinsicElements { p: {} } }",
  "src/view.tsx-case": 'import "./main.ts";\nexport const view = <p />;',
  "src/main.ts": "export {};",
};

const workspace = (inputs, entry) => ({
  links: { "node_modules/lib": "lib" },
  files: {
    "tsconfig.json": '{ "files": [], "references": [{ "path": "app" }] }',
    "lib/package.json": JSON.stringify({ name: "lib", type: "module", exports: entry }),
    "lib/tsconfig.json": config({ include: [inputs] }, { ...LIBRARY, rootDir: inputs }),
    "lib/src/option.tsx-case": OPTION,
    "app/tsconfig.json": config(
      { include: [inputs], references: [{ path: "../lib" }] },
      { ...LIBRARY, rootDir: inputs },
    ),
    "app/src/a.tsx-case": importing("lib"),
  },
  builds: [`lib/src -o lib/${inputs}`, `app/src -o app/${inputs}`],
  tsc: "-b",
});

const OLD_HABITS = {
  "package.json": "{}",
  "node_modules/@types/host/index.d.ts": "declare const host: string;",
  "node_modules/deep/package.json": '{ "exports": { ".": "./index.js" } }',
  "node_modules/deep/inner.d.ts": "export const inner: 1;",
  "src/option.tsx-case": OPTION,
  "src/a.tsx-case": `import { Option } from "option";\nexport const f = (x) => host + x + Option;\n${WRONG}`,
  "src/b.ts": 'import { inner } from "deep/inner";\nexport const s: string = inner;',
};

/**
 * `builds` are the calls that come before `tsc`, and `check` has the arguments to compare it with. `built` is for a
 * layout that only its manifest reveals. `forTsc` has the files in the spelling that tsc needs.
 */
export const LAYOUTS = {
  "an output folder beside scripts that import it": {
    files: {
      ...SOURCES,
      "tsconfig.json": config({ include: ["gen", "scripts"] }, NODE),
      "src/plain.ts": WRONG,
      "scripts/s.ts": 'import { Option } from "../gen/option.js";\nexport const s: string = Option.None;',
    },
  },
  "globs, excludes and paths into an output folder, inherited from a list of bases": {
    files: {
      ...SOURCES,
      "tsconfig.json": '{ "extends": ["./conf/options.json", "./conf/middle.json"] }',
      "conf/options.json": config({}, { ...NODE, rootDir: "../out/ts", paths: { "@/*": ["../out/ts/*"] } }),
      "conf/middle.json": '{ "extends": "./inputs.json" }',
      "conf/inputs.json": '{ "include": ["../out/ts/**/*.ts"], "exclude": ["../out/ts/**/*.test.ts"] }',
      "src/b.tsx-case": importing("@/option.tsx-case"),
      "src/b.test.tsx-case": WRONG,
    },
    builds: ["src -o out/ts"],
  },
  "a base from a package, with the config's folder in it": {
    files: {
      ...SOURCES,
      "tsconfig.json": '{ "extends": "base/tsconfig.json" }',
      "node_modules/base/tsconfig.json": config({ include: [`\${configDir}/gen`] }, NODE),
    },
  },
  "a build of the whole folder": {
    files: {
      "tsconfig.json": config({ include: ["gen/src"] }, GEN),
      "src/a.tsx-case": importing("../lib/option.js"),
      "lib/option.tsx-case": OPTION,
    },
    builds: [". -o gen"],
  },
  "files in an output folder": {
    files: { ...SOURCES, "tsconfig.json": config({ files: ["gen/ui/a.ts"] }, GEN), "src/unused.tsx-case": WRONG },
  },
  "two inputs and flags in a script": {
    files: {
      ...SOURCES,
      "package.json": scripts('rm -rf x && tsx-case src "lib/**/*.tsx-case" --ignore "*.test.*" -o built; tsc'),
      "tsconfig.json": config({ include: ["built"] }, NODE),
      "lib/b.tsx-case": importing("./option.js"),
      "lib/plain.ts": WRONG,
      "src/a.test.tsx-case": WRONG,
    },
    builds: ["src lib/**/*.tsx-case --ignore *.test.* -o built"],
  },
  "an output folder that only its manifest explains": {
    built: true,
    files: {
      "tsconfig.json": config({ include: ["x", "scripts"] }, NODE),
      "one/a.tsx-case": WRONG,
      "two/b.tsx-case": WRONG,
      "scripts/s.ts": "export {};",
    },
    builds: ["one -o x"],
  },
  "rootDir in the output folder, and no include": {
    files: { ...SOURCES, "package.json": scripts("tsx-case src -o gen"), "tsconfig.json": config({}, GEN) },
  },
  "sources and outputs joined by rootDirs": {
    files: {
      ...SOURCES,
      "package.json": scripts("tsx-case src -o gen --no-copy"),
      "tsconfig.json": config({ include: ["src", "gen"] }, { ...NODE, rootDirs: ["src", "gen"] }),
      "src/main.ts": 'import { Option } from "./option.js";\nexport const s: string = Option.None;',
    },
    builds: ["src -o gen --no-copy"],
  },
  "an inherited glob of sources": {
    files: {
      ...SOURCES,
      "tsconfig.json": '{ "extends": "./base.json" }',
      "base.json": config({ include: ["src/**/*.tsx-case", "scripts"] }, NODE),
      "scripts/s.ts": "export {};",
    },
    forTsc: { "base.json": config({ include: ["src/**/*.ts", "scripts"] }, NODE) },
    builds: IN_PLACE,
  },
  "create-vite, by path": { files: VITE, builds: IN_PLACE, tsc: "-b", check: "src" },
  "create-vite on TypeScript 5": { files: VITE, builds: IN_PLACE, tsc: "-b", version: 5 },
  "a composite library, by path": {
    files: {
      ...SOURCES,
      "tsconfig.json": config(
        { include: ["gen"] },
        { ...LIBRARY, rootDir: "gen", emitDeclarationOnly: true, declarationDir: "types", tsBuildInfoFile: "info" },
      ),
      "src/hidden.tsx-case": "export const C = class { private p = 1; };",
    },
    check: "src",
  },
  "globals that lie outside the path": {
    files: {
      "tsconfig.json": config({ include: ["src", "setup"] }, NODE),
      "setup/globals.ts": "export {};\ndeclare global { var mode: 1; }",
      "src/a.tsx-case": "export const m: string = mode;",
    },
    builds: IN_PLACE,
    check: "src",
  },
  "paths and imports that name sources": {
    files: {
      "package.json": '{ "type": "module", "imports": { "#o": "./src/option.tsx-case", "#s/*": "./src/*.tsx-case" } }',
      "tsconfig.json": config({}, { ...NODE, paths: { o: ["./src/option.tsx-case"], "~/*": ["./src/*.tsx-case"] } }),
      "src/option.tsx-case": OPTION,
      ...Object.fromEntries(["#o", "#s/option", "o", "~/option"].map((to, n) => [`src/${n}.tsx-case`, importing(to)])),
    },
    forTsc: {
      "package.json": '{ "type": "module", "imports": { "#o": "./src/option.js", "#s/*": "./src/*.js" } }',
      "tsconfig.json": config({}, { ...NODE, paths: { o: ["./src/option.ts"], "~/*": ["./src/*.ts"] } }),
    },
    builds: IN_PLACE,
  },
  "a workspace with references and output folders": workspace("gen", "./dist/option.js"),
  "a workspace on TypeScript 5": { ...workspace("gen", "./dist/option.js"), version: 5 },
  "a workspace whose exports name a source, by path": {
    ...workspace("src", "./src/option.tsx-case"),
    forTsc: { "lib/package.json": '{ "name": "lib", "type": "module", "exports": "./dist/option.js" }' },
    check: "app/src lib/src",
  },
  "TypeScript 5 with baseUrl, node resolution and its defaults": {
    files: {
      ...OLD_HABITS,
      "tsconfig.json": config({ include: ["gen"] }, { baseUrl: "gen", moduleResolution: "node", outDir: "dist" }),
    },
    version: 5,
  },
  "TypeScript 5 with classic resolution, ES5 and outFile": {
    files: {
      ...OLD_HABITS,
      "tsconfig.json": config({ include: ["src"] }, { module: "amd", target: "es5", outFile: "all.js" }),
    },
    builds: IN_PLACE,
    version: 5,
    check: "src",
  },
  "a config in a folder of its own": {
    files: { ...SOURCES, "conf/tsconfig.json": config({ include: ["../gen"] }, { ...NODE, noEmit: true }) },
    tsc: "-p conf",
    check: "-p conf",
  },
  "TypeScript 5 with typeRoots in the output folder": {
    files: {
      "tsconfig.json": config({ files: ["gen/a.ts"] }, { noEmit: true, typeRoots: ["gen/types"] }),
      "src/types/host/index.d.ts": "declare const host: 1;",
      "src/a.tsx-case": "export const s: string = host;",
    },
    version: 5,
  },
  "TypeScript 6 with deprecated options": {
    files: {
      ...OLD_HABITS,
      "tsconfig.json": config(
        { include: ["gen"] },
        { baseUrl: "gen", module: "commonjs", moduleResolution: "node10", ignoreDeprecations: "6.0" },
      ),
    },
    version: 6,
  },
};
