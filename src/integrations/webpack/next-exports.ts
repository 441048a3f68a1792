/** Next.js reads a few exports from the file on the disk, and passes in silence over a file that it cannot parse. */
import { ProjectError } from "../../project/errors.ts";
import { displayPath, portablePath, withoutSourceExtension } from "../../project/paths.ts";

const READ_FROM_DISK = [
  {
    files: /^(src\/)?(app\/(.*\/)?(page|layout|route)|pages\/.*)$/,
    exports: /^\s*export\s+const\s+(runtime|maxDuration|preferredRegion)\b/m,
  },
  { files: /^(src\/)?(proxy|middleware)$/, exports: /^\s*export\s+const\s+(config|runtime)\b/m },
];

export function unreadExportError(root: string, path: string, code: string): ProjectError | undefined {
  const stem = withoutSourceExtension(portablePath(root, path));
  const name = READ_FROM_DISK.find(({ files }) => files.test(stem))?.exports.exec(code)?.[1];
  if (name === undefined) return undefined;
  return new ProjectError(
    `Next.js cannot read \`export const ${name}\` from ${displayPath(path)}`,
    `declare it in ${stem}.ts, and there re-export the rest from a source with another name`,
  );
}
