/** Bytes to text. Nothing is guessed: a file is UTF-8 unless a byte-order mark says UTF-16. */
import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** With a fault, only fit for showing its place. */
  text: string;
  fault?: { offset: number; encoding: string; reason: string };
}

/** The mark of UTF-8 stays in the text, so that the output has it too. */
export function decode(bytes: Buffer): Decoded {
  const mark = bytes.subarray(0, 4).toString("hex");
  if (mark === "fffe0000" || mark === "0000feff") return unmarked("UTF-32");
  if (mark.startsWith("fffe")) return decodeUtf16(bytes.subarray(2), "LE");
  if (mark.startsWith("feff")) return decodeUtf16(bytes.subarray(2), "BE");
  if (/^(?:(?!00)..00){2}$|^(?:00(?!00)..){2}$/.test(mark)) return unmarked("UTF-16 with no byte-order mark");

  const text = bytes.toString("utf8");
  return isUtf8(bytes) ? { text } : { text, fault: firstBadByte(bytes, text) };
}

function unmarked(likely: string): Decoded {
  return { text: "", fault: { offset: 0, encoding: "UTF-8", reason: `it looks like ${likely}` } };
}

function decodeUtf16(bytes: Buffer, order: "LE" | "BE"): Decoded {
  const whole = bytes.subarray(0, bytes.length & ~1);
  const text = (order === "LE" ? whole : Buffer.from(whole).swap16()).toString("utf16le");
  const half = text.search(/\p{Surrogate}/u);
  if (half < 0 && whole.length === bytes.length) return { text };
  const reason = half < 0 ? "it ends in the middle of a character" : "this is half of a surrogate pair";
  return { text, fault: { offset: half < 0 ? text.length : half, encoding: `UTF-16${order}`, reason } };
}

/** It became the first replacement character that the file does not itself spell. */
function firstBadByte(bytes: Buffer, text: string): Decoded["fault"] {
  for (let from = 0, position = 0; ; position += 3) {
    const offset = text.indexOf("\uFFFD", from);
    position += Buffer.byteLength(text.slice(from, offset));
    const found = bytes.toString("hex", position, position + 3).toUpperCase();
    if (found !== "EFBFBD") return { offset, encoding: "UTF-8", reason: `it has the byte 0x${found.slice(0, 2)} here` };
    from = offset + 1;
  }
}
