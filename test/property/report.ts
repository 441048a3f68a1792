import { expect } from "vitest";

const EXAMPLES = Number(process.env.PROPERTY_EXAMPLES ?? 4);

/** A batch cannot be shrunk, so this shows the shortest sources for each set of tsc's error codes. */
export function expectNone(failures) {
  const groups = new Map();
  for (const { source, errors = [] } of failures.toSorted((a, b) => a.source.length - b.source.length)) {
    const codes = errors.map(({ message }) => message.split(":")[0]).join(" ") || "no error from tsc";
    if (!groups.has(codes)) groups.set(codes, []);
    groups.get(codes).push(source + errors.map(({ line, message }) => `line ${line}: ${message}\n`).join(""));
  }
  const report = [...groups].flatMap(([codes, all]) => [`${all.length} with ${codes}`, ...all.slice(0, EXAMPLES)]);
  expect(report.join("\n")).toBe("");
}
