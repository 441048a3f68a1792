/** The CLI on one small file. Sucrase's takes only folders, so both build a folder of one file. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { atMost, interleave, median, ratio, report, timed } from "./measure.js";
import { moduleOf } from "./scenarios.js";
import { CLI, node, workspace } from "./workspace.js";

export async function run() {
  const folder = workspace({ "ours/a.tsx-case": moduleOf("ours", 1), "plain/a.ts": moduleOf("byHand", 1) });
  const afresh =
    (...args) =>
    () => {
      rmSync(join(folder, "out"), { recursive: true, force: true });
      return timed(() => node(folder, ...args));
    };
  const times = await interleave(
    {
      print: afresh(CLI, "ours/a.tsx-case"),
      write: afresh(CLI, "ours", "-o", "out"),
      sucrase: afresh("node_modules/sucrase/bin/sucrase", "plain", "-d", "out", "-t", "typescript"),
    },
    { rounds: 21 },
  );
  for (const name of ["print", "write"]) {
    const detail = `${median(times[name]).toFixed(0)} ms, Sucrase ${median(times.sucrase).toFixed(0)}`;
    report(`${name} one file / Sucrase's CLI`, ratio(times[name], times.sucrase), atMost(1.5), detail);
  }
}
