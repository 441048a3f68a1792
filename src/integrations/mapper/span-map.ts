/** The compiler's record of where its output came from, in the form that TypeScript reads. */
import { firstIndex } from "../../collections.ts";
import type { Stretch } from "../../emit/output/layout.ts";
import type { Span } from "../../parser/tree.ts";

export type Mapping = [
  virtualStart: number,
  virtualLength: number,
  start: number,
  length: number,
  kind: number,
  features: number,
];

const Kind = { verbatim: 0, atom: 1, alias: 2 } as const;

const HOVER = 1;
const COMPLETION = 4;
const DEFINITION = 8;
/** References, highlights and rename. */
const USES = 64 | 128 | 256;
/** Signature help, formatting, inlay hints and folding, which would be of the code round a repeated name. */
const SURROUNDINGS = 2 | 2048 | 4096 | 16384;
const FORMATTING = 2048;
/** Completion and code actions. */
const IMPORTING = COMPLETION | 1024;
const ALL = 0xfffff;

/** What an editor may ask of each kind of stretch. A name that is written twice must answer each question once. */
const FEATURES: Record<Stretch["role"], number> = {
  kept: ALL,
  moved: ALL,
  name: ALL & ~SURROUNDINGS,
  holder: ALL & ~SURROUNDINGS & ~HOVER & ~COMPLETION,
  typed: HOVER,
  link: USES,
  keyLink: USES,
  tag: DEFINITION,
  field: DEFINITION | USES,
  offer: COMPLETION,
  assigned: 0,
  key: 0,
  copy: 0,
  keyCopy: 0,
  generated: 0,
  helper: 0,
};

/** Errors in these would repeat others, or be about code that only an editor sees. */
const MUTED = new Set<Stretch["role"]>(["keyCopy", "link", "keyLink", "field", "offer", "helper"]);

export interface SpanMap {
  text: string;
  mappings: Mapping[];
  muted: [start: number, end: number][];
}

export function spanMap(source: string, stretches: readonly Stretch[], statements: readonly Span[]): SpanMap {
  const links = stretches.filter(({ role }) => role === "link").sort((a, b) => a.start - b.start);
  const map: SpanMap = { text: "", mappings: [], muted: [] };
  // TypeScript would lay the source out to suit the generated code.
  const withheld = stretches.some(({ role }) => role !== "kept") ? FORMATTING : 0;
  const starts = new Set(statements.map(({ start }) => start));
  // A directive must stay first.
  if (/^["']/.test(source)) starts.delete(0);
  let keptTo = 0;
  let hasAnchor = false;
  for (const stretch of stretches) {
    // TypeScript puts a new import only where a verbatim span starts, and a first one only where that has some text.
    if (stretch.role !== "kept" && starts.delete(keptTo)) {
      map.mappings.push([map.text.length, 0, keptTo, 0, Kind.verbatim, 0]);
      if (!hasAnchor && /[!-~]/.test(source.charAt(keptTo))) {
        map.mappings.push([map.text.length + 2, 1, keptTo, 1, Kind.verbatim, IMPORTING]);
        map.text += `/*${source.charAt(keptTo)}*/`;
      }
      hasAnchor = true;
    }
    if (stretch.role === "kept") keptTo = stretch.end;
    const { text, role } = stretch;
    const offset = map.text.length;
    map.text += text;
    if (MUTED.has(role)) {
      const last = map.muted.at(-1);
      if (last?.[1] === offset) last[1] = map.text.length;
      else map.muted.push([offset, map.text.length]);
    }
    if (role === "helper") continue;

    const features = FEATURES[role] & ~withheld;
    const { start, end } = features === 0 ? stretch.blame : stretch;
    if (features === 0 || end - start !== text.length || !source.startsWith(text, start)) {
      map.mappings.push([
        offset,
        text.length,
        start,
        end - start,
        features === 0 || role === "tag" ? Kind.atom : Kind.alias,
        features & ~USES,
      ]);
      continue;
    }
    if (text === "") map.mappings.push([offset, 0, start, 0, Kind.verbatim, COMPLETION]);
    let cursor = start;
    const addUpTo = (next: number, allowed: number): void => {
      if (next > cursor)
        map.mappings.push([offset + cursor - start, next - cursor, cursor, next - cursor, Kind.verbatim, allowed]);
      cursor = Math.max(cursor, next);
    };
    // A cursor at the edge of a name also touches the character beside it.
    for (let index = firstIndex(links, (link) => link.end >= start); features !== USES; index++) {
      const link = links[index];
      if (link === undefined || link.start > end) break;
      addUpTo(link.start - 1, features);
      addUpTo(Math.min(link.end + 1, end), features & ~USES);
    }
    addUpTo(end, features);
  }
  return map;
}
