/** Runs ESLint in this process. */
import "./typescript-6.js";
import js from "@eslint/js";
import { ESLint } from "eslint";
import tsxCase from "../../src/integrations/plugins/eslint.ts";
import { ROOT } from "../docs/pages.ts";

// Imported late, so that it finds TypeScript 6.
export const { default: tseslint } = await import("typescript-eslint");

export const STRICT = [js.configs.recommended, ...tseslint.configs.strict, ...tseslint.configs.stylistic];
export const UNUSED = "@typescript-eslint/no-unused-vars";
export const only = (rules) => [tseslint.configs.base, { rules }];

export function eslintWith(configs, options = {}) {
  const overrideConfig = [...configs, ...tsxCase.configs.recommended];
  return new ESLint({ cwd: ROOT, overrideConfigFile: true, overrideConfig, ...options });
}

export async function lint(source: string, configs = STRICT, options = {}) {
  const [result] = await eslintWith(configs, options).lintText(source, { filePath: "a.tsx-case" });
  return result;
}

/** Each message as its line, its rule and the source text that it marks. */
export async function marked(source: string, configs = STRICT, options = {}) {
  const lines = source.replace(/^\uFEFF/, "").split(/\r?\n/);
  return (await lint(source, configs, options)).messages.map(({ line, column, endColumn, ruleId }) =>
    `${line} ${ruleId} ${lines[line - 1].slice(column - 1, (endColumn ?? column) - 1)}`.trim(),
  );
}
