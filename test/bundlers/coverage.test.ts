/** What the compiler adds to a match must not count against the user's tests, and an untested arm must. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { CLI_PATH, run } from "../support/cli.ts";
import { sampled } from "../support/long.ts";
import { installedProject } from "./project.ts";

const SOURCE = `import type { Reply } from "./reply.js";
export enum Shape { Circle(number), Rect { w: number; h: number }, Line(number, number), Dot }

export function returned(shape: Shape) {
  return match (shape) {
    case Circle(r) if r > 9: "big";
    case Circle(r): r;
    case Rect { w, h }: w * h;
    case Line(a, b): a + b;
    case Dot: 0;
  };
}

export function inside(shape: Shape) {
  return [match (shape) {
    case Circle(r): r;
    case Dot: 0;
    case Line(a, b): a + b;
    case Rect { w }: w;
  }];
}

export function statement(reply: Reply) {
  match (reply) {
    case Ok({ id, name: string }):
      return id;
    case Err(reason):
      return reason;
  }
}

export const tags = (reply: Reply) => match (reply) { case Ok: 1; case Err: 0; };

export const lengths = (list: number[]) => match (list) {
  case []: 0;
  case [only]: only;
  case [first, ...rest]: first + rest.length;
};

export const pairs = (a: boolean, b: "x" | "y") => match ([a, b]) {
  case [true, _]: 1;
  case [false, "x"]: 2;
  case [false, "y"]: 3;
};
`;

const SHAPES = ["Circle(10)", "Circle(1)", "Rect({ w: 1, h: 2 })", "Line(1, 2)", "Dot"].map(
  (shape) => `m.Shape.${shape}`,
);
const REPLIES = ['{ kind: "Ok", value: { id: 1, name: "a" } }', '{ kind: "Err", value: "no" }'];
const calls = (name, values) => values.map((value) => `m.${name}(${value});`);

/** One for each arm. */
const CALLS = [
  ...calls("returned", SHAPES),
  ...calls("inside", SHAPES.slice(1)),
  ...calls("statement", REPLIES),
  ...calls("tags", REPLIES),
  ...calls("lengths", ["[]", "[1]", "[1, 2]"]),
  ...calls("pairs", ['true, "x"', 'false, "x"', 'false, "y"']),
];

/** Each copy of the source but the last has one arm left untested. */
const COPIES = [...CALLS.keys(), CALLS.length].map((index) => ({
  name: `arms-${index}.tsx-case`,
  tests: CALLS.toSpliced(index, 1).join(" "),
}));

const vitest = (provider) => [
  ...["node_modules/vitest/vitest.mjs", "run", "--coverage.enabled", `--coverage.provider=${provider}`],
  ...["--coverage.reporter=json-summary", "--coverage.reporter=json"],
];
const TOOLS = {
  "vitest with v8": vitest("v8"),
  "vitest with istanbul": vitest("istanbul"),
  c8: [
    "node_modules/c8/bin/c8.js",
    "-e",
    ".tsx-case",
    "-r",
    "json-summary",
    "-r",
    "json",
    "node",
    CLI_PATH,
    "run",
    "calls.js",
  ],
};

test.each(sampled(Object.keys(TOOLS), (name) => name.includes("v8")))(
  "%s counts the arms, and nothing else",
  async (tool) => {
    const folder = installedProject({
      ...documented("vitest.config.js"),
      ...Object.fromEntries(COPIES.map(({ name }) => [name, SOURCE])),
      "calls.js": COPIES.map(({ name, tests }) => `{ const m = await import("./${name}"); ${tests} }\n`).join(""),
      "arms.test.js": 'import { test } from "vitest";\nimport "./calls.js";\ntest("calls", () => {});\n',
    });
    const { status, stdout, stderr } = await run(folder, process.execPath, TOOLS[tool]);
    expect(status, stdout + stderr).toBe(0);
    const summaries = JSON.parse(folder.read("coverage/coverage-summary.json"));
    const isWhole = ({ name }) => {
      const { lines, branches, statements, functions } = summaries[join(folder.path, name)];
      return [lines, branches, statements, functions].every(({ pct }) => pct === 100);
    };
    expect(COPIES.filter(isWhole).map(({ name }) => name)).toEqual([COPIES.at(-1).name]);
  },
);
