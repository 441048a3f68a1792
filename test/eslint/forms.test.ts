import js from "@eslint/js";
import { expect, test } from "vitest";
import { tempFolder } from "../support/temp-folder.ts";
import { lint, marked, only, STRICT, tseslint, UNUSED } from "./lint.ts";

const CLEAN = {
  "do arms": `export async function total(rows: (number | string | null)[], load: (key: string) => Promise<number>) {
  let sum = 0;
  for (const row of rows) {
    const part = match (row) {
      case number: do { const square = row * row; square + 1 }
      case string: do {
        if (row === "") continue;
        if (row === "one") 1;
        else if (row === "two") { sum += 1; 2; }
        else match (row) { case "three": 3; default: row.length; }
      };
      case null: do { return sum; }
    };
    sum += part;
  }
  return 1 + match (sum) { case 0: do { const key = String(sum); await load(key) } default: sum; };
}
export const half = (size: number | null) => match (size) { case number: do { const part = size / 2; part } case null: 0; };
`,
  "type guards": `const isText = (value: string | number): value is string => typeof value === "string";
const isCount = (value: string | number): value is number => typeof value === "number";
export const size = (box: { item: string | number }) => match (box) {
  case { item: isText(_) as text }: text.length;
  case { item: isCount(_) as count }: count;
};
`,
  "rests, collections and defaults": `export function read(json: unknown, options: { ttl?: number; mode?: string }, base: number) {
  const case { ttl = base * 2, mode: "on" | "off" as mode = "on" } = options else return null;
  if (json case ["sum", ...number[] as terms]) return terms.length + ttl;
  if (json case { id: number as ids, tags: (string as tags)[] }[]) return [ids, tags];
  return options case { ttl: wait = base } ? wait : mode;
}
`,
  templates: `export const route = (path: string) => match (path) {
  case \`/users/\${id}/posts/\${post}\`: id + post;
  case \`/page/\${number}\`, \`/row/\${bigint}\`, \`\${_}.json\`: path;
  default: path case \`\${"a" | "b"}:\${rest}\` ? rest : "";
};
`,
  comprehensions: `export async function collect(rows: (number | null)[][], lines: AsyncIterable<string>) {
  const cells = [for (const row of rows) for (const case number as cell of row) if (cell > 0) cell * 2];
  const lazy = (for (const row of rows) if (row case [first, ...]) first);
  const texts = [for await (const line of lines) line.trim()];
  const later = (for await (const line of lines) line.length);
  return { cells, later, lazy, nested: [for (const row of rows) [for (const cell of row) () => cell]], texts };
}
export const sizes = (words: string[]) => [
  for (const word of words)
    if (word !== "")
      word.length
];
`,
  using: `const Table = {
  add: (left: number, right: number) => left + right,
  eq: (left: number, right: number) => left === right,
  mul: (left: number, right: number) => left * right,
  neg: (value: number) => -value,
};
export const sum = (left: number, right: number) => (-left + (right + 1) * 2) using Table;
export const differ = (left: number, right: number) => (left != right && left + 1 == right ? left : -right) using Table;
`,
};

const BROKEN_BY_THE_SOURCES = [
  "curly",
  "func-style",
  "id-length",
  "no-magic-numbers",
  "no-ternary",
  "no-continue",
  "one-var",
];
const EVERY_RULE = [
  js.configs.all,
  ...STRICT.slice(1),
  { rules: Object.fromEntries(BROKEN_BY_THE_SOURCES.map((rule) => [rule, "off"])) },
];

/** Types reach the compiled code only in typescript-eslint's default project. */
async function markedWithTypes(source: string) {
  const compilerOptions = { strict: true, lib: ["es2022"], types: [] };
  const cwd = tempFolder({ "tsconfig.json": JSON.stringify({ compilerOptions }) }).path;
  const parserOptions = { tsconfigRootDir: cwd, projectService: { allowDefaultProject: ["a.tsx-case/*.ts"] } };
  return marked(source, [...tseslint.configs.recommendedTypeChecked, { languageOptions: { parserOptions } }], { cwd });
}

test.for(Object.entries(CLEAN))("%s get no report, whatever core rules are on", async ([, source]) => {
  expect(await marked(source, EVERY_RULE)).toEqual([]);
});

test("none gets a report from the type-checked set, configured as documented", async () => {
  const entry = { files: ["**/*.tsx-case/*"], ...tseslint.configs.disableTypeChecked };
  expect(await marked(Object.values(CLEAN).join(""), [...tseslint.configs.recommendedTypeChecked, entry])).toEqual([]);
});

test.for([
  [
    "a do arm",
    "match (o) { case 1: do { let idle = 1; o.a; debugger; o as any } default: 0; }",
    [
      "prefer-const idle",
      `${UNUSED} idle`,
      "@typescript-eslint/no-unused-expressions o.a;",
      "no-debugger debugger;",
      "@typescript-eslint/no-explicit-any any",
    ],
  ],
  ["a rest", "o case [1, ...number[] as rest]", [`${UNUSED} rest`]],
  ["a collecting capture", "o case { id: ids, name: names }[] && names", [`${UNUSED} ids`]],
  ["a default", "o case { a = o as any, b = 1 } && a", ["@typescript-eslint/no-explicit-any any", `${UNUSED} b`]],
  ["a template", "o case `${head}/${tail}` && tail", [`${UNUSED} head`]],
  [
    "a comprehension",
    "[for (let a of o) for (const b of a) for (const case [c] of a) if (!!a) a!]",
    [
      "prefer-const a",
      `${UNUSED} b`,
      `${UNUSED} c`,
      "no-extra-boolean-cast !!a",
      "@typescript-eslint/no-non-null-assertion a!",
    ],
  ],
  ["a lazy comprehension", "(for (const a of o) o!)", [`${UNUSED} a`, "@typescript-eslint/no-non-null-assertion o!"]],
  ["using", "(o! + 1 == 2) using o.table", ["@typescript-eslint/no-non-null-assertion o!"]],
])("the user's code in %s is reported at its place", async ([, expression, expected]) => {
  const reports = await marked(`export const f = (o: O) =>\n  ${expression};\n`);
  expect(reports.toSorted()).toEqual(expected.map((report) => `2 ${report}`).toSorted());
});

test("a table that is not defined is reported once", async () => {
  expect(await marked("export const a = (1 + 2 * 3) using Lost;\n", only({ "no-undef": 2 }))).toEqual([
    "1 no-undef Lost",
  ]);
});

test("fixes edit the user's text, and leave what a form needs", async () => {
  const text = `export const f = (o, T) => [
  [for (let a of o) if (a) a["b"]],
  (o["b"] == (o + 1) * 2) using T,
  match (o) { case 1: do { f(); o["b"] } default: 0; },
];
`;
  const rules = { "dot-notation": 2, "prefer-const": 2, curly: 2, eqeqeq: 2, "no-extra-parens": 2, semi: 2 };
  const { output, messages } = await lint(text, only(rules), { fix: true });
  expect(output).toBe(text.replaceAll('["b"]', ".b").replace("let", "const"));
  expect(messages).toEqual([]);
});

// ESLint is not given the helpers, through which a capture from `unknown` gets its type.
test("where types need no helper, rules with types report only the user's faults", async () => {
  const { "rests, collections and defaults": _fromUnknown, ...typed } = CLEAN;
  const faulty = `export const f = (jobs: (() => Promise<number>)[], size: number | null) => [
  match (size) { case number: do { jobs[size]?.(); size } case null: 0; },
  [for (const job of jobs) \`\${job}\`],
];
`;
  expect(await markedWithTypes(faulty + Object.values(typed).join(""))).toEqual([
    "2 @typescript-eslint/no-floating-promises jobs[size]?.();",
    "3 @typescript-eslint/restrict-template-expressions job",
  ]);
});

test("layout and structure rules leave the forms alone", async () => {
  const rules = {
    curly: 2,
    semi: 2,
    "no-extra-semi": 2,
    "no-extra-parens": 2,
    "no-lone-blocks": 2,
    "no-unreachable": 2,
  };
  expect(await marked(CLEAN.comprehensions + CLEAN.using + CLEAN.templates, only(rules))).toEqual([]);
});
