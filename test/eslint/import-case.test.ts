import "./typescript-6.js";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import tsxCase from "../../src/integrations/plugins/eslint.ts";
import { tempFolder } from "../support/temp-folder.ts";

// Imported late, so that it finds TypeScript 6.
const { default: tseslint } = await import("typescript-eslint");

test("a running ESLint reads declarations as they are now", async () => {
  const folder = tempFolder({
    "a.tsx-case": `import case { State } from "./state.js";
export const f = (s: State) => match (s) { case Idle: 0; case Job(id): 1; };
export const g = (s: State) => match (s) { case State.Idle: 0; case State.Job(id): id; };`,
  });
  const overrideConfig = [...tseslint.configs.recommended, ...tsxCase.configs.recommended];
  const eslint = new ESLint({ cwd: folder.path, overrideConfigFile: true, overrideConfig });
  const reports = async () => (await eslint.lintFiles("a.tsx-case"))[0].messages.map((m) => `${m.line} ${m.message}`);
  expect(await reports()).toContainEqual(expect.stringMatching(/^1 .*state\.js/));
  folder.write({ "state.tsx-case": "export enum State { Idle, Job(number) }" });
  expect(await reports()).toEqual([expect.stringMatching(/^2 'id' is .* never used/)]);
  folder.write({ "state.tsx-case": Buffer.from([0x20, 0xff]) });
  expect(await reports()).toEqual([expect.stringContaining("state.tsx-case:1:2")]);
});
