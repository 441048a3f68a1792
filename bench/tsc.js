/** tsc's whole run on 200 matches. */
import { atMost, interleave, median, ratio, report, timed } from "./measure.js";
import { moduleOf } from "./scenarios.js";
import { compiled, node, workspace } from "./workspace.js";

const MATCHES = 200;

export async function run() {
  const texts = {
    ours: compiled(moduleOf("ours", MATCHES)).code,
    byHand: moduleOf("byHand", MATCHES),
    tsPattern: moduleOf("tsPattern", MATCHES),
  };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2023",
    module: "nodenext",
    types: [],
  };
  const tsconfig = JSON.stringify({ compilerOptions });
  const folders = Object.entries(texts).map(([name, text]) => [
    name,
    workspace({ "a.ts": text, "tsconfig.json": tsconfig }),
  ]);
  for (const [version, name] of Object.entries({ 7.1: "typescript", 5.9: "typescript-5" })) {
    const rivals = folders.map(([style, folder]) => [
      style,
      () => timed(() => node(folder, `node_modules/${name}/bin/tsc`)),
    ]);
    const times = await interleave(Object.fromEntries(rivals), { rounds: 5 });
    const detail = `${median(times.ours).toFixed(0)} ms, by hand ${median(times.byHand).toFixed(0)}`;
    report(`TypeScript ${version} / by hand`, ratio(times.ours, times.byHand), atMost(2), detail);
    report(`TypeScript ${version} / ts-pattern`, ratio(times.ours, times.tsPattern), atMost(1));
  }
}
