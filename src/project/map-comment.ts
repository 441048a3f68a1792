/** The comment that links a file to its source map. */
const COMMENT = /^\/\/# sourceMappingURL=(.*)$/gm;
const INLINE_URL = /^data:application\/json(?:;charset=[\w-]+)?;base64,/;

export interface MapComment {
  text: string;
  start: number;
  url: string;
}

/** In order. The last is the one that counts. */
export function findMapComments(code: string): MapComment[] {
  return Array.from(code.matchAll(COMMENT), ({ 0: text, 1: url = "", index }) => ({ text, start: index, url }));
}

export function mapComment(url: string): string {
  return `//# sourceMappingURL=${url}`;
}

export function inlineMapUrl(map: string): string {
  return `data:application/json;base64,${Buffer.from(map).toString("base64")}`;
}

/** Undefined if the URL names a file. */
export function readInlineMap(url: string): string | undefined {
  return INLINE_URL.test(url) ? Buffer.from(url.replace(INLINE_URL, ""), "base64").toString() : undefined;
}
