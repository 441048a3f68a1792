import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";

test.each(["rxjs", "zod", "ra-ui-materialui"])("every source file of %s comes out byte for byte", (name) => {
  const folder = fileURLToPath(new URL(`../../node_modules/${name}/src`, import.meta.url));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(200);
  const faults = files.flatMap((file) => {
    const source = readFileSync(join(folder, file), "utf8");
    const { code, extension, diagnostics } = compile(source, { filename: `${file}-case` });
    if (diagnostics.length > 0) return diagnostics.map(({ line, message }) => `${file}:${line}: ${message}`);
    if (extension === ".tsx" && !file.endsWith(".tsx")) return [`${file} was read as JSX`];
    return code === source ? [] : [`${file} was changed`];
  });
  expect(faults).toEqual([]);
});
