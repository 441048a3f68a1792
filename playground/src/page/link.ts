/** A source as text for a link's fragment. The zlib format has a checksum, so damage does not go unseen. */

/** A short link could otherwise unpack to gigabytes. */
const MOST_BYTES = 1_000_000;

export async function pack(source: string): Promise<string> {
  const blob = new Blob([source]);
  if (blob.size > MOST_BYTES) throw new Error("The source is over 1 MB, so the link does not keep it. Save a copy.");
  const bytes = await new Response(blob.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined if the text is damaged. */
export async function unpack(text: string): Promise<string | undefined> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MOST_BYTES) stream.error();
      else stream.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return await new Response(stream.pipeThrough(limit)).text();
  } catch {
    return undefined;
  }
}
