import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { ROOT } from "../docs/pages.ts";
import { TIMEOUT } from "../property/settings.ts";
import { sampled } from "../support/long.ts";
import { format, STYLES } from "./format.ts";

/** `npm run fuzz` takes every file. */
const STEP = process.env.PROPERTY_RUNS ? 1 : 40;

test.each(sampled(["rxjs", "zod", "ra-ui-materialui"], (name) => name !== "zod"))(
  "the source of %s comes out as Prettier prints it",
  async (name) => {
    const folder = join(ROOT, "node_modules", name, "src");
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
    expect(files.length).toBeGreaterThan(200);
    const different = [];
    for (const [index, file] of files.sort().entries()) {
      if (index % STEP !== 0) continue;
      const source = readFileSync(join(folder, file), "utf8");
      const style = STYLES[index % STYLES.length];
      const expected = await prettier.format(source, { ...style, filepath: file });
      if ((await format(source, style)) !== expected) different.push(file);
    }
    expect(different).toEqual([]);
  },
  TIMEOUT,
);
