/** Building, rebuilding and watching trees through the CLI. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { atMost, interleave, median, ratio, report, timed } from "./measure.js";
import { moduleOf } from "./scenarios.js";
import { CLI, node, workspace } from "./workspace.js";

const SOURCE = moduleOf("ours", 7);
const PRINT_PEAK = "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";

function tree(size, source = SOURCE) {
  const file = (_, index) => [
    `src/${Math.floor(index / 50)}/${index % 50}.tsx-case`,
    `${source}export const id = ${index};\n`,
  ];
  return workspace(Object.fromEntries(Array.from({ length: size }, file)));
}

const build = (folder) => timed(() => node(folder, CLI, "src", "-o", "gen"));

function firstBuild(folder) {
  rmSync(join(folder, "gen"), { recursive: true, force: true });
  return build(folder);
}

async function watch(folder) {
  const child = spawn(process.execPath, [CLI, "src", "-o", "gen", "--watch", "--format", "json"], { cwd: folder });
  const builds = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  await builds.next();
  let edits = 0;
  return {
    edit: () =>
      timed(() => {
        writeFileSync(join(folder, "src/0/0.tsx-case"), `${SOURCE}export const edit = ${edits++};\n`);
        return builds.next();
      }),
    stop: () => child.kill() && once(child, "exit"),
  };
}

export async function run() {
  const [small, medium, large] = [50, 500, 5000].map((size) => tree(size));
  const times = await interleave(
    { medium: () => firstBuild(medium), large: () => firstBuild(large), unchanged: () => build(large) },
    { rounds: 3, warmUp: 0 },
  );
  const detail = `${median(times.unchanged).toFixed(0)} ms, first ${median(times.large).toFixed(0)}`;
  report("5,000 files unchanged / first build", ratio(times.unchanged, times.large), atMost(0.2), detail);
  report("first build, 5,000 files / 500", ratio(times.large, times.medium), atMost(12));

  const watchers = [await watch(small), await watch(large)];
  const edits = await interleave({ small: watchers[0].edit, large: watchers[1].edit }, { rounds: 21, warmUp: 5 });
  for (const { stop } of watchers) await stop();
  report(
    "watch, an edit among 5,000 files / 50",
    ratio(edits.large, edits.small),
    atMost(1.5),
    `${median(edits.large).toFixed(0)} ms`,
  );

  const kilobytes = Number(node(tree(50_000, moduleOf("ours", 1)), "--import", PRINT_PEAK, CLI, "src", "-o", "gen"));
  report("peak memory for 50,000 files, MB", kilobytes / 1024, atMost(500));
}
