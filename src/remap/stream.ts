import type { Writable } from "node:stream";
import { MessageRemapper } from "./messages.ts";

const LINE_FEED = 10;

/** Copies tsc's messages as each line arrives. A line that does not change keeps its bytes, whatever they are. */
export async function remapStream(input: AsyncIterable<Buffer>, output: Writable): Promise<{ sawError: boolean }> {
  const remapper = new MessageRemapper();
  const remap = (bytes: Buffer): Buffer => {
    const line = bytes.toString();
    const remapped = remapper.next(line);
    return remapped === line ? bytes : Buffer.from(remapped);
  };

  let pending: Buffer = Buffer.alloc(0);
  for await (const chunk of input) {
    pending = Buffer.concat([pending, chunk]);
    const lines: Buffer[] = [];
    for (let end = pending.indexOf(LINE_FEED); end >= 0; end = pending.indexOf(LINE_FEED)) {
      lines.push(remap(pending.subarray(0, end + 1)));
      pending = pending.subarray(end + 1);
    }
    const failure = await new Promise((done) => output.write(Buffer.concat(lines), done));
    // Nobody is reading, and `tsc --watch` would never end by itself.
    if (failure) return remapper;
  }
  output.write(remap(pending));
  return remapper;
}
