/** Calls that take the name of a module or a file: `require`, `new URL`, `vi.mock` and the like. */
import { scanner } from "./scanner.ts";
import { state } from "./state.ts";
import type { Expression, Link } from "./tree.ts";

const LOADERS = new Set([
  "import",
  "import.defer",
  "import.meta.resolve",
  "require",
  "require.resolve",
  "module.require",
  "createRequire()",
  "createRequire().resolve",
]);
const MOCKERS = new Set(["jest", "vi", "vitest", "import.meta.jest"]);
const MOCKING = new Set([
  ...["mock", "doMock", "unmock", "doUnmock", "dontMock", "deepUnmock", "setMock", "createMockFromModule"],
  ...["importActual", "importMock", "requireActual", "requireMock", "unstable_mockModule", "unstable_unmockModule"],
]);
/** Bun's and Node's test runners. */
const MOCK_MODULE = /(?:^|\.)mock\.module$/;
const CREATED_REQUIRE = /\b(?:const|let|var) +([\w$]+)(?: *: *[\w.]+)? *=\s*(?:\w+\.)?createRequire\([^()]*\)(?![(.])/g;
const RENAMED_MOCKER = /[{,]\s*(jest|vi) +as +([\w$]+)(?=\s*[,}])/g;
const REMOTE = /^(?:(?!file:)[a-z][\w+.-]*:|\/\/)/i;

export function noteCalls(head: Expression, links: readonly Link[]): void {
  if (!state.mayNameSources) return;
  const word = wordOf(head);
  state.loaderAliases ??= findAliases(scanner.source);
  let callee = state.loaderAliases.get(word) ?? word;
  let isMocker = false;
  for (const { link, name, operands } of links) {
    isMocker ||= MOCKERS.has(callee);
    if (link === "member") callee += `.${name}`;
    if (link === "index" || link === "template") return;
    if (link !== "call") continue;
    const [first] = operands;
    // Jest's calls return `jest`, and so can be chained.
    const isMocking = isMocker && MOCKING.has(callee.slice(callee.lastIndexOf(".") + 1));
    const isNoted = first?.kind === "Literal" && /^import(?:\.defer)?$/.test(callee);
    if (first && !isNoted && (isMocking || LOADERS.has(callee) || MOCK_MODULE.test(callee))) noteName(first);
    callee += "()";
  }
}

/** Other names that the file gives to `require`, `jest` or `vi`. */
function findAliases(source: string): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const [, name = ""] of source.matchAll(CREATED_REQUIRE)) aliases.set(name, "require");
  for (const [, original = "", name = ""] of source.matchAll(RENAMED_MOCKER)) aliases.set(name, original);
  return aliases;
}

/** `new URL("./a", import.meta.url)` */
export function noteConstruction(callee: Expression, [name, base]: readonly Expression[]): void {
  if (!state.mayNameSources || !name || !base || !/^(?:\w+\.)?URL$/.test(pathOf(callee))) return;
  if (pathOf(base) === "import.meta.url" && !REMOTE.test(patternOf(name))) noteName(name);
}

/** Notes each literal that the name may end with. */
function noteName(name: Expression): void {
  if (name.kind === "Parenthesized") noteName(name.operand);
  else if (name.kind === "Cast") name.parts.forEach(noteName);
  else if (name.kind === "Logical") name.operands.slice(name.operator === "&&" ? -1 : 0).forEach(noteName);
  else if (name.kind === "Conditional") [...name.branches.map(({ body }) => body), name.otherwise].forEach(noteName);
  else if (isString(name)) state.specifiers.push({ start: name.start, end: name.end });
  else if (name.kind === "Operation") {
    const last = name.operator === "+" ? name.parts.at(-1) : name;
    if (!last || !(isString(last) || (last.kind === "Operation" && last.operator === "`"))) return;
    state.specifiers.push({ start: last.start, end: last.end, pattern: patternOf(name) });
  }
}

/** The text of a name, with `*` for each part that is computed. */
function patternOf(name: Expression): string {
  const { source } = scanner;
  if (isString(name)) return source.slice(name.start + 1, name.end - 1);
  if (name.kind !== "Operation") return "*";
  if (name.operator === "+") return name.parts.map(patternOf).join("");
  if (name.operator !== "`") return "*";
  const starts = [name.start + 1, ...name.parts.map(({ end }) => end)];
  const between = starts.map((start, index) => source.slice(start, name.parts[index]?.start ?? name.end - 1));
  return between.join("").replace(/\$\{[^}]*\}/g, "*");
}

function isString(node: Expression): boolean {
  return node.kind === "Literal" && node.form === "string";
}

function wordOf(node: Expression): string {
  if (node.kind === "Identifier") return node.name;
  return node.kind === "Literal" && node.form === "word" ? node.raw.replace(/\s/g, "") : "";
}

function pathOf(node: Expression): string {
  if (node.kind !== "Chain") return wordOf(node);
  return [wordOf(node.head), ...node.links.filter(({ link }) => link !== "nonNull").map(({ name }) => name)].join(".");
}
