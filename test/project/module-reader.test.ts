import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { ModuleReader } from "../../src/project/module-reader.ts";
import { tempFolder } from "../support/temp-folder.ts";

const json = JSON.stringify;
const empty = (names) => Object.fromEntries(names.split(/\s+/).map((name) => [name, "export {};"]));
const found = (folder, specifier, importer = "src/main.tsx-case") => {
  const module = new ModuleReader().readModule(specifier, join(folder.path, importer));
  return module && relative(folder.path, module.path).replaceAll("\\", "/");
};

test("each specifier leads to the file that tsc finds", () => {
  const folder = tempFolder({
    "package.json": json({
      name: "self",
      exports: { "./own": "./out/a.js" },
      imports: { "#a": "./src/a.js", "#lib/*": "./src/lib/*.js", "#built/*": "./out/*.js", "#dep": "typed" },
    }),
    "tsconfig.json": json({ files: [], references: [{ path: "./tsconfig.app.json" }] }),
    "tsconfig.app.json": json({ extends: "./config/base.json", include: ["src"] }),
    "config/base.json": json({
      compilerOptions: {
        module: "preserve",
        baseUrl: "..",
        paths: { "@/*": ["nowhere/*", "src/*"], exact: ["src/view.tsx"], shadowed: ["nowhere"] },
        rootDirs: ["../src", "../extra"],
        customConditions: ["source"],
      },
    }),
    ...empty(`src/a.ts src/a.d.ts src/view.tsx src/only.d.ts src/m.mts src/c.d.cts src/lib/index.ts src/lib/b.ts
      src/lib.ts src/index.ts src/plain.js src/we#ird?.ts src/dotted.name.ts extra/merged.ts top.ts`),
    "node_modules/typed/package.json": json({ types: "lib/t.d.ts", main: "lib/m.js" }),
    "node_modules/typings/package.json": json({ typings: "lib/t" }),
    "node_modules/beside/package.json": json({ main: "./lib/m.js" }),
    "node_modules/untyped/package.json": json({ main: "index.js" }),
    "node_modules/mapped/package.json": json({
      exports: {
        ".": { require: { types: "./c.d.cts" }, import: { types: "./e.d.mts", default: "./e.mjs" } },
        "./js/*": "./lib/*.js",
        "./custom": { source: "./custom.ts", types: "./e.d.mts" },
        "./hidden": null,
      },
    }),
    "node_modules/versioned/package.json": json({
      types: "./index.d.ts",
      typesVersions: { "<4.0": { "*": ["old/*"] }, ">=4.0": { one: ["first.d.ts"], "*": ["new/*"] } },
    }),
    ...empty(`node_modules/versioned/index.d.ts node_modules/versioned/old/index.d.ts node_modules/versioned/first.d.ts
      node_modules/versioned/new/index.d.ts node_modules/versioned/new/sub.d.ts`),
    "packages/linked/package.json": json({ name: "linked", exports: "./src/index.ts" }),
    ...empty(`node_modules/typed/lib/t.d.ts node_modules/typed/lib/m.d.ts node_modules/typings/lib/t.d.ts
      node_modules/beside/lib/m.d.ts node_modules/untyped/index.js node_modules/@types/untyped/index.d.ts
      node_modules/@types/scope__name/sub.d.ts node_modules/shadowed/index.d.ts node_modules/chart.js/index.d.ts
      node_modules/mapped/c.d.cts node_modules/mapped/e.d.mts node_modules/mapped/lib/x.d.ts
      node_modules/mapped/custom.ts node_modules/mapped/hidden.d.ts packages/linked/src/index.ts`),
  });
  symlinkSync("../packages/linked", join(folder.path, "node_modules/linked"));
  const { options } = ts.getParsedCommandLineOfConfigFile(join(folder.path, "tsconfig.app.json"), {}, ts.sys);
  const byTsc = (specifier) => {
    const { resolvedModule } = ts.resolveModuleName(specifier, join(folder.path, "src/main.ts"), options, ts.sys);
    return resolvedModule && relative(folder.path, resolvedModule.resolvedFileName);
  };
  const present = `./a.js ./a ./a.ts ./view.js ./view.jsx ./view ./only.js ./only ./m.mjs ./c.cjs ./lib ./lib/ . ../src
    ./we#ird?.js ./dotted.name ./merged.js @/a @/lib/b.js exact top shadowed #a #lib/b #dep typed typed/lib/m.js typings
    beside untyped @scope/name/sub chart.js mapped mapped/js/x mapped/custom linked versioned versioned/one
    versioned/sub`.split(/\s+/);
  for (const specifier of present) {
    expect(byTsc(specifier), specifier).toBeDefined();
    expect(found(folder, specifier), specifier).toBe(byTsc(specifier));
  }
  for (const specifier of ["./no.js", "./plain.js", "./m", "mapped/hidden", "no", "#no", "#", "", "node:fs", "./a\0"]) {
    expect(found(folder, specifier), specifier).toBeUndefined();
  }
  expect(found(folder, "mapped", "src/main.cts")).toBe("node_modules/mapped/c.d.cts");
});

test("moduleSuffixes choose among files as for tsc, also from a config in UTF-16", () => {
  const compilerOptions = { module: "preserve", moduleSuffixes: [".ios", ""], paths: { "@/*": ["./src/*"] } };
  const folder = tempFolder({
    "tsconfig.json": Buffer.from(`\uFEFF${json({ compilerOptions })}`, "utf16le"),
    ...empty("src/a.ts src/a.ios.tsx-case src/b.tsx-case src/b.ios.ts src/c.ts src/c.ios.d.ts src/d/index.ios.ts"),
  });
  expect(["./a", "@/a.js", "./b", "./c", "./d", "./b.tsx-case"].map((name) => found(folder, name))).toEqual(
    ["a.ios.tsx-case", "a.ios.tsx-case", "b.ios.ts", "c.ts", "d/index.ios.ts", "b.tsx-case"].map(
      (name) => `src/${name}`,
    ),
  );
});

test("a source comes before its stale output, and before what tsc will make of it", () => {
  const folder = tempFolder({
    "package.json": json({ name: "self", exports: "./out/a.js", imports: { "#*": { types: "./out/*.d.ts" } } }),
    "tsconfig.json": json({ compilerOptions: { rootDir: "src", outDir: "out" } }),
    ...empty("src/a.tsx-case src/a.ts src/b/index.tsx-case out/a.d.ts"),
  });
  for (const specifier of ["./a.js", "./a", "./a.ts", "./a.tsx-case", "self", "#a"]) {
    expect(found(folder, specifier), specifier).toBe("src/a.tsx-case");
  }
  expect(found(folder, "./b")).toBe("src/b/index.tsx-case");
});

test("a module has its own package's options, and is one object until it or they change", () => {
  const folder = tempFolder({
    "lib/package.json": json({ tsxCase: { tag: "type" } }),
    "lib/a.ts": Buffer.from("\uFEFFtype É = 1;", "utf16le"),
  });
  const read = (settings?) => new ModuleReader(settings).readModule("./lib/a.js", join(folder.path, "main.tsx-case"));
  const first = read();
  expect(first).toMatchObject({ text: "type É = 1;", tag: "type" });
  expect(read()).toBe(first);
  expect(read({ options: { tag: "op" } }).tag).toBe("op");
  folder.write({ "lib/a.ts": "type É = 2;" });
  expect(read().text).toBe("type É = 2;");
  folder.write({ "lib/package.json": json({ tsxCase: { payload: "data" } }) });
  expect(read()).toMatchObject({ tag: undefined, payload: "data" });
});

test("an answer names the files that it rests on, and the places where a file would change it", () => {
  const folder = tempFolder({
    "package.json": "{}",
    "tsconfig.json": json({ extends: "./base" }),
    "base.json": json({ compilerOptions: { paths: { "@/*": ["./src/*"] } } }),
    "src/a.ts": "",
  });
  const { files, missing } = new ModuleReader().lookUp("@/a", join(folder.path, "src/main.tsx-case"));
  const inFolder = (names) => names.map((name) => join(folder.path, name));
  expect(files.sort()).toEqual(inFolder(["base.json", "package.json", "src/a.ts", "tsconfig.json"]));
  expect(missing).toEqual(
    expect.arrayContaining(inFolder(["src/a.tsx-case", "src/package.json", "src/tsconfig.json"])),
  );
});

test.each([
  ["./bad.js", /bad\.ts:1:1: .*UTF-8/],
  ["broken", /broken.package\.json is not valid JSON/],
])("%s cannot be read, which is said", (specifier, message) => {
  const folder = tempFolder({ "src/bad.ts": Buffer.from([0xff, 0x20]), "node_modules/broken/package.json": "{" });
  expect(() => found(folder, specifier)).toThrow(message);
});
