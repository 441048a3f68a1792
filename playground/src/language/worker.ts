/** The compiler, TypeScript and Prettier, kept off the page's thread. */
import ts from "typescript-6";
import type { Compilation } from "../../../src/compile.ts";
import type { Diagnostic } from "../../../src/diagnostics/problem.ts";
import { JSX_FACTORY } from "../sandbox/jsx.ts";
import { type Hover, hoverAt } from "./hover.ts";
import { problemsIn } from "./problems.ts";
import { OPTIONS } from "./service.ts";
import { compileSource } from "./source.ts";

export type Emitted = Pick<Compilation, "code" | "extension" | "stretches">;

const methods = {
  emit(text: string): Emitted {
    const { code, extension, stretches } = compileSource(text, "tools").compilation;
    return { code, extension, stretches };
  },

  check: (text: string): Diagnostic[] => problemsIn(compileSource(text, "tools")),

  hover: (text: string, offset: number): Promise<Hover | null> => hoverAt(compileSource(text, "editor"), offset),

  async format(text: string): Promise<string> {
    const [{ format }, { default: plugin }] = await Promise.all([
      import("prettier/standalone"),
      import("../../../src/integrations/plugins/prettier.ts"),
    ]);
    return format(text, { parser: "tsx-case", plugins: [plugin] });
  },

  /** A JavaScript module with no imports. */
  script(text: string): string {
    const { code, extension, diagnostics } = compileSource(text, "tools").compilation;
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) throw new Error(`Fix the error on line ${error.line} first. ${error.message}`);
    const jsx = { jsx: ts.JsxEmit.React, jsxFactory: JSX_FACTORY, jsxFragmentFactory: `${JSX_FACTORY}.Fragment` };
    const compilerOptions = { ...OPTIONS, ...jsx };
    const { outputText } = ts.transpileModule(code, { fileName: `program${extension}`, compilerOptions });
    const [{ fileName } = {}] = ts.preProcessFile(outputText).importedFiles;
    if (fileName === undefined) return outputText;
    throw new Error(`Cannot import "${fileName}": the playground has only this file. Paste in what you need.`);
  },
};

export type Methods = typeof methods;

export interface Request {
  id: number;
  method: keyof Methods;
  parameters: unknown[];
}

export type Reply = { id: number; result: unknown } | { id: number; error: string };

addEventListener("message", async ({ data: { id, method, parameters } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, result: await Reflect.apply(methods[method], methods, parameters) } satisfies Reply);
  } catch (error) {
    postMessage({ id, error: error instanceof Error ? error.message : String(error) } satisfies Reply);
  }
});
