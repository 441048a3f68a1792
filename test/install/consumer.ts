import type { Files } from "../support/temp-folder.ts";

const json = (value: unknown): string => JSON.stringify(value, null, 2);

/** A new user's project: a tree to compile, and a use of the API. */
export const CONSUMER: Files = {
  "package.json": json({ name: "consumer", private: true, type: "module" }),
  "tsconfig.json": json({
    compilerOptions: { strict: true, target: "es2022", module: "nodenext", types: [], rootDir: "gen", outDir: "out" },
    include: ["gen"],
  }),
  "src/shapes/area.tsx-case": `
export type Shape = { kind: "Circle"; radius: number } | { kind: "Rect"; w: number; h: number };

export function area(shape: Shape): number {
  if (shape case Circle(radius)) return 3 * radius ** 2;
  return shape.w * shape.h;
}
`,
  "src/main.tsx-case": `
import { area } from "./shapes/area.tsx-case";

const reply: { items: number[] } | null = JSON.parse('{ "items": [2, 5] }');
if (reply case { items: [radius, h] } if radius > 0) {
  console.log(area({ kind: "Circle", radius }), area({ kind: "Rect", w: 4, h }));
}
`,
  // No skipLibCheck and no ambient types: the declarations have to stand by themselves.
  "api/tsconfig.json": json({
    compilerOptions: { strict: true, target: "es2022", module: "nodenext", types: [], skipLibCheck: false },
  }),
  "api/use.ts": `
import { compile } from "tsx-case";

const { code, map, extension, diagnostics } = compile("export const one = 1 case 1;", { filename: "a.tsx-case" });
const typed: [string, string, ".ts" | ".tsx", number | undefined] = [code, map.mappings, extension, diagnostics[0]?.line];
console.log(typed[2], map.version, diagnostics.length);

export function misuse() {
  // @ts-expect-error: the file name is required
  compile("", {});
  // @ts-expect-error: a diagnostic is not any
  return diagnostics[0]?.missing;
}
`,
};
