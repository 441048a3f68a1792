/** `tsx-case/eslint` */
import type { ESLint, Linter } from "eslint";
import { processor } from "../eslint/processor.ts";

interface Plugin extends ESLint.Plugin {
  processors: { "tsx-case": Linter.Processor };
  configs: { recommended: Linter.Config[] };
}

const recommended: Linter.Config[] = [
  { name: "tsx-case/sources", files: ["**/*.tsx-case"], processor },
  // ESLint skips compiled code that no config names, which would look like a clean file.
  { name: "tsx-case/compiled", files: ["**/*.tsx-case/*.{ts,tsx}"] },
];

/** It is also a processor, for `processor: tsxCase`. */
const plugin: Plugin & Linter.Processor = {
  ...processor,
  processors: { "tsx-case": processor },
  configs: { recommended },
};

export default plugin;
