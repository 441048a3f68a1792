import { fstatSync } from "node:fs";
import { describeCause, ProjectError } from "../project/errors.ts";

/** A reader that stops early, as `head` does, is no error. Any other failure to print goes to `onFailure`. */
export function ignoreClosedPipes(onFailure: (error: ProjectError) => void): void {
  process.stdout.on("error", (cause: NodeJS.ErrnoException) => {
    if (cause.code === "EPIPE") return;
    onFailure(new ProjectError(`Cannot write to standard output: ${describeCause(cause)}.`));
  });
  // There is nowhere left to report this one.
  process.stderr.on("error", () => {});
}

/** Stops once it has more than `limit` bytes. */
export async function readStandardInput(limit: number): Promise<Buffer> {
  try {
    // Node would read a folder as an empty stream.
    if (fstatSync(0).isDirectory()) throw new Error("it is a folder");
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of process.stdin) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw new ProjectError(`Cannot read standard input: ${describeCause(cause)}.`);
  }
}
