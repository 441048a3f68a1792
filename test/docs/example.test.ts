import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { ROOT } from "./pages.ts";

test("`npm run example` compiles, type-checks and runs the example", () => {
  const result = spawnSync("npm run --silent example", { cwd: ROOT, encoding: "utf8", shell: true });
  const lines = [
    "order: $42.50 to pay",
    '  refused: not a valid "paid" event',
    "order: $22.50 to pay",
    "  refused: not JSON",
    "order: being packed",
    "order: with POST, number 40417",
    "  refused: Cancelled is not allowed while InTransit",
  ];
  expect(result).toMatchObject({ status: 0, stdout: `${lines.join("\n")}\n` });
});
