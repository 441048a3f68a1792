/** Doc comments reach all that an enum or a `const case` becomes, in its own file and through its declarations. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript-6";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectLinesToStay } from "../support/invariants.ts";
import { buildProject, VERSIONS } from "../support/programs.ts";

const OLD = "/**\n * About it.\n * @deprecated gone\n */";
const MEMBERS = `{
  /** @internal */
  SecretFirst(SecretType),
  /**
   * Round.
   * @param radius How far.
   */
  Circle(radius: number),
  /** @deprecated gone */
  Old { size: number },
  // @internal
  SecretLast,
  /** Small. */ Dot,
}`;
const helper = (name) => `export namespace ${name} { export const extra = 1; }`;

/** All that is named "secret" is internal. */
const DECLARATIONS = `
${OLD}
export enum Tall {
  A(number),
}
${OLD}
export enum Flat<T> { A(T) }
/** About it. @deprecated gone */ export enum Beside { A(number) }
${OLD}
export enum Joined { A(number) }
/** @deprecated gone */
${helper("Joined")}
/** @internal */
export type SecretType = number;
export enum Shape ${MEMBERS}
export enum Merged ${MEMBERS}
${helper("Merged")}
export enum Emptied {
  /** @internal */
  SecretOnly(number),
}
/** @internal */
export enum SecretTall {
  /** Documented. */
  A(SecretType), // trailing
}
// @internal
export enum SecretFlat { A(SecretType) }
/** @internal */ export enum SecretBeside { A(import("./size.tsx-case").Size) }
/** @internal */ export enum SecretMerged { A(SecretType), default }
/** @internal */
${helper("SecretMerged")}

const pair = (): number[] => [1, 2];
${OLD}
export const case [first, second] = pair();
${OLD}
export let case [guarded, other] = pair() if guarded > 0 else throw new Error();
${OLD}
export const case { x: total, y: also } = { x: 1, y: 2 };
/** @internal */
export const case [secretA, secretB] = pair() case [n, _] ? [n, n] : [];
/** @internal */ export const case [secretC, _] = pair();
export const case [_, _] = pair();
`;
const SOURCE = `${DECLARATIONS}
export namespace Space {${DECLARATIONS}}
${OLD}
export const case [awaited, _] = await Promise.resolve(pair());
/** @internal */
export const case [secretAwaited, _] = await Promise.resolve(pair());
const maybe = pair() as number[] | null;
/** Exact. */
export const case [1 as one, _] = maybe;
export const narrowed: [1, number] = [one, maybe.length];
guarded = other = 5;
export function local() {
  type Size = number;
  ${OLD}
  enum Inner { A(Size) }
  enum Members {
    /** @deprecated gone */
    Old(Size),
  }
  ${OLD}
  const case [inner, _] = pair();
  return [Inner.A(1).value, Members.Old(inner).value];
}
console.log(JSON.stringify([first, second, Space.second, guarded, total, also, secretB, secretC, awaited, secretAwaited]));
console.log(JSON.stringify([Flat.A(1), SecretFlat.A(1), SecretBeside.A(1), Space.SecretMerged.A(1), Joined.A(1)].map((each) => each case A(n) && n)));
`;

let project;
beforeAll(() => {
  const options = { erasableSyntaxOnly: false, declaration: true, stripInternal: true };
  project = buildProject({ "lib.tsx-case": SOURCE, "size.tsx-case": "export type Size = number;" }, options);
});
afterAll(() => project?.remove());
const declarations = () => readFileSync(join(project.path, "js/lib.d.ts"), "utf8");

test("lines and comments stay", () => {
  const output = project.outputs["lib.tsx-case"];
  expectLinesToStay(SOURCE, output);
  const lines = output.code.split("\n");
  for (const [index, line] of SOURCE.split("\n").entries()) {
    expect(lines[index]).toContain(/\/\/.*|\/\*.*\*\/|^ \*.*|^\/\*\*$/.exec(line)?.[0].trim() ?? "");
  }
});

test.each(VERSIONS)("TypeScript %s strips what is internal, and no more", async (version) => {
  expect(await project.typeCheck(version)).toEqual([]);
  expect(declarations()).not.toMatch(/secret/i);
  expect((await project.run("lib")).stdout).toBe("[1,2,2,5,1,2,1,1,1,1]\n[1,1,1,1,1]\n");
  const user = `import { Shape, Space } from "./lib.js";
export const kinds: Record<(Shape | Space.Merged)["kind"], unknown> = { Circle: Shape.Circle, Old: Space.Merged.Old, Dot: Shape.Dot };`;
  const consumer = buildProject({ "lib.d.ts": declarations(), "user.ts": user }, { skipLibCheck: false, lib: ["es5"] });
  expect(await consumer.typeCheck().finally(consumer.remove)).toEqual([]);
});

describe.each(["./lib.js", "./js/lib.js"])("an editor, through %s", (specifier) => {
  const DEPRECATED = ["Tall", "Flat", "Beside", "Joined", "first", "second", "guarded", "other", "total", "also"];
  const ENUMS = ["Shape", "Merged", "Space.Shape", "Space.Merged"];
  const uses = [
    ...DEPRECATED.flatMap((name) => [`lib.${name}`, `lib.Space.${name}`]),
    "lib.awaited",
    ...ENUMS.flatMap((name) => [`lib.${name}.Old`, `lib.${name}.Dot`, `lib.${name}.Circle`, `lib.${name}.Circle(1)`]),
  ];
  const text = `import * as lib from "${specifier}";\n${uses.join(";\n")};\n`;
  const endOf = (use) => text.indexOf(`\n${use};`) + use.length;
  let service;
  let file;
  beforeAll(async () => {
    await project.typeCheck();
    file = join(project.path, "user.mts");
    service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, lib: ["lib.es5.d.ts"], types: [] }),
      getScriptFileNames: () => [file],
      getScriptVersion: () => "1",
      getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : readFileSync(name, "utf8")),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });
  });
  const hover = (use) => ts.displayPartsToString(service.getQuickInfoAtPosition(file, endOf(use)).documentation);
  const struck = (name, source) =>
    service
      .getSuggestionDiagnostics(name)
      .filter(({ reportsDeprecated }) => reportsDeprecated)
      .map(({ start, length }) => source.slice(source.lastIndexOf("\n", start) + 1, start + length));

  test("strikes out what is deprecated, and nothing else", () => {
    expect(struck(file, text)).toEqual(uses.filter((use) => !/Dot|Circle/.test(use)));
  });

  test("shows the text", () => {
    for (const use of uses.filter((each) => !/Shape|Merged/.test(each))) expect(hover(use), use).toContain("About it.");
    for (const name of ENUMS) {
      expect([hover(`lib.${name}.Circle`), hover(`lib.${name}.Dot`)]).toEqual(["Round.", "Small."]);
      const [signature] = service.getSignatureHelpItems(file, endOf(`lib.${name}.Circle(1)`), {}).items;
      expect(ts.displayPartsToString(signature.parameters[0].documentation), name).toBe("How far.");
    }
  });

  if (specifier !== "./lib.js") return;
  test("does so inside a function too", () => {
    const lines = struck(join(project.path, "lib.ts"), project.outputs["lib.tsx-case"].code);
    const names = lines.filter((line) => line.startsWith("  return [Inner")).map((line) => /\w+$/.exec(line)[0]);
    expect(new Set(names)).toEqual(new Set(["Inner", "Old", "inner"]));
  });
});
