import { posix } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { copyWorkingTree, succeed } from "../install/steps.ts";
import { PAGES, readPage } from "./pages.ts";

const proseOf = (page) => readPage(page).replace(/^( *)(`{3,}).*\n[\s\S]*?^\1\2$/gm, "");

/** The targets of links, images and link definitions, but for those with a scheme. */
function linksOf(page) {
  const text = proseOf(page).replace(/(`+).*?\1/g, "code");
  const links = text.matchAll(/\]\(([^\s)]*)|^\[[^\]]+\]: +(\S+)|\b(?:href|src)="([^"]*)"/gm);
  return [...links].map((groups) => groups[1] ?? groups[2] ?? groups[3]).filter((link) => !/^[a-z]+:/.test(link));
}

/** As GitHub names headings. */
function anchorsOf(page) {
  const anchors = new Set();
  for (const [, heading] of proseOf(page).matchAll(/^#+ (.*)/gm)) {
    const name = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    let anchor = name;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${name}-${count}`;
    anchors.add(anchor);
  }
  return anchors;
}

test("every link in the packed pages leads to a packed file or folder, and to a heading that is there", async () => {
  const copy = copyWorkingTree();
  // Some versions of npm run `prepare` even under --ignore-scripts.
  copy.write({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  const [{ files }] = JSON.parse(await succeed(copy, "npm", "pack", "--dry-run", "--json"));
  const packed = files.map(({ path }) => path);
  expect(packed).toEqual(expect.arrayContaining(PAGES));

  const leadsSomewhere = (page, link) => {
    const [path, anchor] = link.split("#");
    const target = path === "" ? page : posix.join(posix.dirname(page), path).replace(/\/$/, "");
    if (!packed.some((file) => file === target || file.startsWith(`${target}/`))) return false;
    return anchor === undefined || anchorsOf(target).has(anchor);
  };
  const pages = packed.filter((file) => file.endsWith(".md"));
  const links = pages.flatMap((page) => linksOf(page).map((link) => [page, link]));
  expect(links).toContainEqual(["README.md", "grammar.md#import-case"]);
  expect(links.filter(([page, link]) => !leadsSomewhere(page, link))).toEqual([]);
});
