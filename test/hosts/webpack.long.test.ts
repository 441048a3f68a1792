import { test } from "vitest";
import { documented } from "../docs/pages.ts";
import { start } from "../support/cli.ts";
import { saveUntilSeen } from "../support/watching.ts";
import { hostProject } from "./project.ts";

test.for([
  { name: "webpack", from: "webpack" },
  { name: "rspack", from: "@rspack/core" },
])(
  "a watching $name follows a source that gains JSX, and its declarations, through a loader",
  async ({ name, from }) => {
    const main = (shown: string) => `import case type { Shape } from "./shape";
export const show = (shape: Shape) => shape case Dot ? ${shown} : 0;`;
    const shape = (key: string) => `export type Shape = { ${key}: "Dot" } | { ${key}: "Line" };`;
    const folder = hostProject({
      ...documented(`${name}.config.js`),
      ...documented(`${name}.rules.js`),
      "tsconfig.json": '{ "compilerOptions": { "target": "es2022", "jsx": "react", "jsxFactory": "h" } }',
      "src/main.tsx-case": main("<number>1"),
      "src/shape.ts": shape("firstKey"),
      "watch.js": `import bundle from "${from}";
import config from "./${name}.config.js";
import rules from "./${name}.rules.js";
bundle({ ...config, module: { rules } }).watch({}, () => {});`,
    });
    start(folder, "watch.js", []);
    const expectSeen = (files, text) => saveUntilSeen(folder, files, () => folder.read("dist/main.js"), text);
    await expectSeen({}, ".firstKey");
    await expectSeen({ "src/main.tsx-case": main("<b />") }, 'h("b"');
    await expectSeen({ "src/shape.ts": shape("secondKey") }, ".secondKey");
  },
);
