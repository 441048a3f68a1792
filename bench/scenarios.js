/** The same functions four ways: our arms, by hand, with ts-pattern and with Civet's pattern matching. */

const pick = (random, makers) => makers[Math.floor(random() * makers.length)];
const small = (random) => (random() * 20) | 0;
const TWELVE = [..."abcdefghijkl"].map((field) => ({ field, name: `${field.toUpperCase()}v` }));

export const SCENARIOS = [
  {
    name: "3 variants",
    type: '{ kind: "Circle"; value: number } | { kind: "Rect"; w: number; h: number } | { kind: "Dot" }',
    input: (random) =>
      pick(random, [
        { kind: "Circle", value: small(random) },
        { kind: "Rect", w: small(random), h: 3 },
        { kind: "Dot" },
      ]),
    arms: [
      ["case Circle(r)", "3 * r * r"],
      ["case Rect { w, h }", "w * h"],
      ["case Dot", "0"],
    ],
    byHand: `switch (x.kind) {
    case "Circle": return 3 * x.value * x.value;
    case "Rect": return x.w * x.h;
    case "Dot": return 0;
  }`,
    tsPattern: `match(x)
    .with({ kind: "Circle" }, ({ value }) => 3 * value * value)
    .with({ kind: "Rect" }, ({ w, h }) => w * h)
    .with({ kind: "Dot" }, () => 0)
    .exhaustive()`,
    civet: [
      '{ kind: "Circle", value } then 3 * value * value',
      '{ kind: "Rect", w, h } then w * h',
      '{ kind: "Dot" } then 0',
    ],
  },
  {
    name: "12 variants",
    type: TWELVE.map(({ name, field }) => `{ kind: "${name}"; ${field}: number; n: number }`).join(" | "),
    input(random) {
      const { name, field } = pick(random, TWELVE);
      return JSON.parse(`{ "kind": "${name}", "${field}": ${small(random)}, "n": 2 }`);
    },
    arms: TWELVE.map(({ name, field }, index) => [`case ${name} { ${field} }`, `${field} + ${index}`]),
    byHand: `switch (x.kind) {
    ${TWELVE.map(({ name, field }, index) => `case "${name}": return x.${field} + ${index};`).join("\n    ")}
  }`,
    tsPattern: `match(x)
    ${TWELVE.map(({ name, field }, index) => `.with({ kind: "${name}" }, ({ ${field} }) => ${field} + ${index})`).join("\n    ")}
    .exhaustive()`,
    civet: TWELVE.map(({ name, field }, index) => `{ kind: "${name}", ${field} } then ${field} + ${index}`),
  },
  {
    name: "nested variants",
    type: '{ kind: "Ok"; value: { kind: "Some"; value: number } | { kind: "None" } } | { kind: "Err"; value: string }',
    input: (random) =>
      pick(random, [
        { kind: "Ok", value: { kind: "Some", value: small(random) } },
        { kind: "Ok", value: { kind: "None" } },
        { kind: "Err", value: "failed" },
      ]),
    arms: [
      ["case Ok(Some(n))", "n"],
      ["case Ok(None)", "0"],
      ["case Err(message)", "message.length"],
    ],
    byHand: `if (x.kind === "Err") return x.value.length;
  return x.value.kind === "Some" ? x.value.value : 0;`,
    tsPattern: `match(x)
    .with({ kind: "Ok", value: { kind: "Some", value: P.select() } }, (n) => n)
    .with({ kind: "Ok", value: { kind: "None" } }, () => 0)
    .with({ kind: "Err" }, ({ value }) => value.length)
    .exhaustive()`,
    civet: [
      '{ kind: "Ok", value: { kind: "Some", value: n } } then n',
      '{ kind: "Ok", value: { kind: "None" } } then 0',
      '{ kind: "Err", value } then value.length',
    ],
  },
  {
    name: "tuples",
    type: '{ state: "idle" | "busy" | "done"; event: { kind: "Start" } | { kind: "Tick"; value: number } | { kind: "Stop" } }',
    subject: "[x.state, x.event]",
    input: (random) => ({
      state: pick(random, ["idle", "busy", "done"]),
      event: pick(random, [{ kind: "Start" }, { kind: "Tick", value: small(random) }, { kind: "Stop" }]),
    }),
    arms: [
      ['case ["idle", Start]', "1"],
      ['case ["busy", Tick(n)]', "n"],
      ['case ["busy", Stop]', "2"],
      ["default", "0"],
    ],
    byHand: `const { state, event } = x;
  if (state === "idle") return event.kind === "Start" ? 1 : 0;
  if (state !== "busy") return 0;
  return event.kind === "Tick" ? event.value : event.kind === "Stop" ? 2 : 0;`,
    tsPattern: `match([x.state, x.event])
    .with(["idle", { kind: "Start" }], () => 1)
    .with(["busy", { kind: "Tick", value: P.select() }], (n) => n)
    .with(["busy", { kind: "Stop" }], () => 2)
    .otherwise(() => 0)`,
    civet: [
      '["idle", { kind: "Start" }] then 1',
      '["busy", { kind: "Tick", value }] then value',
      '["busy", { kind: "Stop" }] then 2',
      "else 0",
    ],
  },
  {
    name: "arrays",
    type: "number[]",
    input: (random) => Array.from({ length: small(random) % 5 }, () => small(random)),
    arms: [
      ["case []", "0"],
      ["case [a]", "a"],
      ["case [a, b]", "a + b"],
      ["case [first, ..., last]", "first * last"],
    ],
    byHand: `switch (x.length) {
    case 0: return 0;
    case 1: return x[0]!;
    case 2: return x[0]! + x[1]!;
    default: return x[0]! * x[x.length - 1]!;
  }`,
    tsPattern: `match(x)
    .with([], () => 0)
    .with([P._], ([a]) => a)
    .with([P._, P._], ([a, b]) => a + b)
    .otherwise((all) => all[0]! * all[all.length - 1]!)`,
    civet: ["[] then 0", "[a] then a", "[a, b] then a + b", "[first, ...middle, last] then first * last"],
  },
  {
    name: "a guarded check",
    type: '{ kind: "Some"; value: number } | { kind: "None" }',
    input: (random) => pick(random, [{ kind: "Some", value: small(random) }, { kind: "None" }]),
    positions: {
      return: "return x case Some(n) if n > 9 ? n : 0;",
      statement: "if (x case Some(n) if n > 9) return n;\n  return 0;",
      expression: "return +(x case Some(n) if n > 9 ? n : 0);",
    },
    byHand: 'return x.kind === "Some" && x.value > 9 ? x.value : 0;',
    tsPattern: `match(x)
    .with({ kind: "Some", value: P.select() }, (option) => option.value > 9, (n) => n)
    .otherwise(() => 0)`,
    civet: ['{ kind: "Some", value } then value > 9 ? value : 0', "else 0"],
  },
  {
    name: "validating JSON",
    type: "unknown",
    input: (random) =>
      JSON.parse(
        pick(random, [
          `{ "id": ${small(random)}, "user": { "name": "ada", "admin": true }, "tags": ["a", "b", "c"] }`,
          `{ "id": ${small(random)}, "user": { "name": "bo", "admin": false }, "tags": ["a", 1] }`,
          '{ "id": "7", "user": null }',
          "null",
        ]),
      ),
    arms: [
      ["case { id: number as id, user: { name: string as name, admin: boolean }, tags: string[] }", "id + name.length"],
      ["default", "-1"],
    ],
    byHand: `if (typeof x !== "object" || x === null) return -1;
  const { id, user, tags } = x as Record<string, unknown>;
  if (typeof id !== "number" || typeof user !== "object" || user === null) return -1;
  const { name, admin } = user as Record<string, unknown>;
  if (typeof name !== "string" || typeof admin !== "boolean" || !Array.isArray(tags)) return -1;
  for (let index = 0; index < tags.length; index++) if (typeof tags[index] !== "string") return -1;
  return id + name.length;`,
    tsPattern: `match(x)
    .with({ id: P.number, user: { name: P.string, admin: P.boolean }, tags: P.array(P.string) }, ({ id, user }) => id + user.name.length)
    .otherwise(() => -1)`,
    civet: ["{ id, user: { name, admin }, tags: [...all] } then id + name.length", "else -1"],
  },
];

export const POSITIONS = ["return", "statement", "expression"];

export function ourBody({ positions, arms, subject = "x" }, position) {
  if (positions) return positions[position];
  const assign = position === "statement" ? "result = " : "";
  const match = `match (${subject}) {\n${arms.map(([head, value]) => `    ${head}: ${assign}${value};\n`).join("")}  }`;
  if (position === "statement") return `let result: number;\n  ${match}\n  return result;`;
  return `return ${position === "expression" ? "+" : ""}${match};`;
}

const BODIES = {
  ours: (scenario, index) => ourBody(scenario, POSITIONS[index % POSITIONS.length]),
  byHand: ({ byHand }) => byHand,
  tsPattern: ({ tsPattern }) => `return ${tsPattern};`,
  civet: ({ civet, subject = "x" }) => `return switch ${subject}\n    ${civet.join("\n    ")}`,
};

/** A module of `count` functions, `f0` and on, that take the scenarios in turn. Each has a type of its own. */
export function moduleOf(style, count, scenarios = SCENARIOS) {
  const functions = Array.from({ length: count }, (_, index) => {
    const scenario = scenarios[index % scenarios.length];
    return `type T${index} = ${scenario.type};\nexport function f${index}(x: T${index}): number {\n  ${BODIES[style](scenario, index)}\n}\n`;
  });
  return (style === "tsPattern" ? 'import { match, P } from "ts-pattern";\n' : "") + functions.join("\n");
}
