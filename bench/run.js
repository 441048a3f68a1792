/** `npm run bench [group…]`. Each group gets a fresh process, so that none warms or fills the heap for another. */
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";

const GROUPS = ["emitted", "forms", "size", "compile", "start", "tsc", "many-files", "scaling", "trees", "editor"];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !GROUPS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no group ${unknown}. The groups are ${GROUPS.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const group of asked.length > 0 ? asked : GROUPS) {
  console.log(`\n${group}`);
  const script = `import(${JSON.stringify(new URL(`${group}.js`, import.meta.url))}).then(({ run }) => run())`;
  const { status } = spawnSync(process.execPath, ["--expose-gc", "--eval", script], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
