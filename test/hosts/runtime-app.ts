/** A program that asks something of every part of a loader, and prints what it found. */
export const APP = {
  "package.json": '{ "type": "module", "imports": { "#*": "./lib/*.js" } }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      module: "preserve",
      target: "es2022",
      lib: ["es2022"],
      types: [],
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      jsx: "react",
      jsxFactory: "h",
      paths: { "@/*": ["./lib/*"], typed: ["./typed.d.ts"] },
    },
    include: ["lib", "service.tsx-case"],
  }),
  "main.tsx-case": `
    import { area, Shape } from "./lib/shape.js";
    import { tag } from "@/view";
    import { tag as mapped } from "#view";
    import { typed } from "typed";
    import { types } from "./service";
    import { required } from "./typed.cts";
    import plain from "./plain.cjs";
    import { n } from "./data.json";
    const { cast } = await import("./lib/cast");
    console.log(area(Shape.Square(3)), tag, mapped, typed, types.join(), required, plain, n, cast, process.argv.slice(2).join());
    process.exitCode = 7;`,
  "lib/shape.tsx-case": `
    export enum Shape { Square(side: number), Dot }
    export const area = (shape: Shape) => match (shape) { case Square(side): side * side; case Dot: 0; };
    export class Ruler {}
    export interface Options { scale: number }`,
  "lib/view.tsx-case": "const h = (tag: string) => tag; export const tag = [1] case [_] && <b />;",
  "lib/cast.tsx-case": 'export const cast = <string>"cast";',
  "lib/jsx.d.ts": "declare namespace JSX { interface IntrinsicElements { b: {} } }",
  "service.tsx-case": `
    import { type Options, Ruler } from "./lib/shape.tsx-case";
    export const types: string[] = [];
    const metadata = (_key: string, all: Function[]) => () => void types.push(...all.map((type) => type.name));
    Object.assign(Reflect, { metadata });
    const injectable = (target: Function) => void types.push(target.name);
    @injectable export class Service { constructor(ruler: Ruler, options: Options, size: number) {} }`,
  "typed.cts": `
    const { area, Shape } = require("./lib/shape.tsx-case");
    export const required: string = [area(Shape.Square(2)), require("@/view").tag, require("#cast").cast].join();`,
  "plain.cjs": 'module.exports = require("./lib/view.tsx-case").tag + require("./data.json").n + typeof require.cache;',
  "data.json": '{ "n": 2 }',
  "typed.d.ts": "export declare const typed: string;",
  "node_modules/typed/package.json":
    '{ "name": "typed", "version": "1.0.0", "type": "module", "exports": "./index.js" }',
  "node_modules/typed/index.js": 'export const typed = "package";',
  // Hides the hosts' TypeScript 5, so that `check` uses the one that is a process of its own.
  "node_modules/typescript/package.json": '{ "version": "7.0.0" }',
  "broken.tsx-case": 'import "./bad.tsx-case";',
  "bad.tsx-case": "x case ;",
  "throws.tsx-case": 'type T = 1;\nif ([1] case [n]) throw new Error("no " + n);',
};

export const ARGUMENTS = ["--", "-v"];

export const RAN = {
  status: 7,
  stdout: "9 b b package Ruler,Object,Number,Service 4,b,cast b2object 2 cast --,-v\n",
  stderr: "",
};

export const CHECKED = { status: 0, stdout: "", stderr: "Checked 4 .tsx-case files: no errors.\n" };
