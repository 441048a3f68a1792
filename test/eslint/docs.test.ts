import { expect, test } from "vitest";
import { fencesOf } from "../docs/pages.ts";
import { runEslint } from "./project.ts";

const [config, withoutTypes] = fencesOf("docs/eslint.md")
  .filter(({ info }) => info === "js")
  .map(({ text }) => text);
const SOURCE = "export const f = (o: unknown) => o case Some(n) ? (1 as any) : 0;\n";
const REPORTS = [
  "a.tsx-case:1:46 @typescript-eslint/no-unused-vars",
  "a.tsx-case:1:57 @typescript-eslint/no-explicit-any",
];

test("the config works as printed, with and without JSX", async () => {
  const jsx = "export const View = (o: unknown) => o case Some(n) ? <b>{n}</b> : null;\ndebugger;\n";
  expect(await runEslint({ "eslint.config.js": config, "a.tsx-case": SOURCE, "b.tsx-case": jsx })).toEqual({
    status: 1,
    reports: [...REPORTS, "b.tsx-case:2:1 no-debugger"],
  });
});

test("the entry for configs with type information works as printed", async () => {
  const typed = config
    .replace("tseslint.configs.recommended", "tseslint.configs.recommendedTypeChecked")
    .replace("];", `, { languageOptions: { parserOptions: { projectService: true } } }, ${withoutTypes}];`)
    .replace("default [", 'default [{ ignores: ["*.js"] }, ');
  expect(await runEslint({ "eslint.config.js": typed, "a.tsx-case": SOURCE })).toEqual({ status: 1, reports: REPORTS });
});
