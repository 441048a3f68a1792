import { resolve } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import type { ResolvedConfig } from "vite";
import { TsconfigFinder } from "../../project/tsconfig.ts";
import type { TranspileSettings } from "../transpile/transpiler.ts";

/** For when Oxc cannot lower a source: what it would apply to a `.tsx` file. Vite's settings win over tsconfig.json. */
export function settingsOf({ oxc, isProduction, root, tsconfig }: ResolvedConfig): TranspileSettings {
  const { jsx: given, target } = oxc || {};
  const jsx = typeof given === "object" ? given : {};
  const compilerOptions: TsConfigJson.CompilerOptions = {
    ...(jsx.runtime && { jsx: jsx.runtime === "classic" ? "react" : "react-jsx" }),
    ...(jsx.importSource && { jsxImportSource: jsx.importSource }),
    ...(jsx.pragma && { jsxFactory: jsx.pragma }),
    ...(jsx.pragmaFrag && { jsxFragmentFactory: jsx.pragmaFrag }),
  };
  return {
    target,
    compilerOptions,
    jsx: { jsxDev: jsx.development ?? !isProduction, ...(given === "preserve" && { jsx: "preserve" }) },
    tsconfigs: new TsconfigFinder(tsconfig && resolve(root, tsconfig)),
  };
}
