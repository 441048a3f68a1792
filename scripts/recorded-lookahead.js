import { build } from "esbuild";

const RECORD = `
import { rules } from "./engine.ts";
import "./index.ts";
import { analyseGrammar } from "./recorder.ts";

analyseGrammar(false);
export default rules.map(({ name, api }) => [name, Array.from(api.tableBuilders, (table) => table?.().join())]);`;

const replay = (tables) => `
import { rules } from "./engine.ts";

export function analyseGrammar() {
  const tables = new Map(JSON.parse(${JSON.stringify(JSON.stringify(tables))}));
  for (const { name, api } of rules) {
    for (const table of tables.get(name)) api.tableBuilders.push(() => Int32Array.from(table.split(",")));
  }
}`;

/** Has Chevrotain analyse the grammar now, and bundles the tables that it gives. No start then has to. */
export const recordedLookahead = {
  name: "recorded-lookahead",
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]src[\\/]parser[\\/]recorder\.ts$/ }, async () => {
      const stdin = { contents: RECORD, resolveDir: "src/parser" };
      const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
      const { default: tables } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
      return { contents: replay(tables) };
    });
  },
};
