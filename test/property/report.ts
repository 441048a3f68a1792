import { expect } from "vitest";

const EXAMPLES = Number(process.env.PROPERTY_EXAMPLES ?? 4);

/** A batch cannot be shrunk, so this shows the shortest programs for each set of error codes. */
export function expectNone(failures) {
  const groups = new Map();
  for (const { files, errors = [], note } of failures) {
    const codes = [...new Set(errors.map(({ message }) => message.split(":")[0]))].join(" ") || "no error";
    const lines = [
      ...Object.entries(files).map(([name, source]) => `--- ${name}\n${source.trimEnd()}`),
      ...errors.map(({ file, line, message }) => `${file}:${line}: ${message}`),
      note ?? "",
    ];
    if (!groups.has(codes)) groups.set(codes, []);
    groups.get(codes).push(lines.join("\n"));
  }
  const shortest = (all) => all.toSorted((a, b) => a.length - b.length).slice(0, EXAMPLES);
  const report = [...groups].flatMap(([codes, all]) => [`${all.length} with ${codes}`, ...shortest(all)]);
  if (report.length > 0) expect.fail(report.join("\n"));
}
