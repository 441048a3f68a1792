import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const inDocs = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" });

export const PAGES = [
  "README.md",
  "grammar.md",
  ...inDocs.filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];

export interface Fence {
  /** The page and line. */
  place: string;
  /** What follows the opening backticks. */
  info: string;
  text: string;
}

export function readPage(page: string): string {
  return readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");
}

export function fencesOf(page: string): Fence[] {
  const markdown = readPage(page);
  return [...markdown.matchAll(/^( *)(`{3,})(.*)\n([\s\S]*?)^\1\2$/gm)].map(({ 3: info, 4: text, index }) => ({
    place: `${page}:${markdown.slice(0, index).split("\n").length}`,
    info: info.trim(),
    text,
  }));
}

/** A config file, as a page prints it in a fence such as `js vite.config.js`. The page may be left out if only one has it. */
export function documented(name: string, pages: string | string[] = PAGES): Record<string, string> {
  const found = [pages]
    .flat()
    .flatMap(fencesOf)
    .filter(({ info }) => info.split(" ")[1] === name);
  if (found.length !== 1) throw new Error(`${found.length} fences are named ${name}.`);
  return { [name]: found[0].text };
}
