/** Comprehensions, template patterns and `do` arms, beside what one would write by hand. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { atLeast, atMost, interleave, median, ratio, report } from "./measure.js";
import { compiled, workspace } from "./workspace.js";

const ROUNDS = { rounds: 101, warmUp: 20 };
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
/** The same on every run, but in no order that a branch predictor learns. */
const scattered = (index) => Math.imul(index ^ (index >>> 3), 2654435761) >>> 22;

const COMPREHENSIONS = {
  "numbers, one head": {
    type: "number[]",
    input: times(1000, scattered),
    ours: "[for (const n of input) if (n % 3 !== 0) n * 2]",
    loop: "for (const n of input) if (n % 3 !== 0) out.push(n * 2);",
    methods: "input.filter((n) => n % 3 !== 0).map((n) => n * 2)",
  },
  "variants, two heads": {
    type: '{ events: ({ kind: "Paid"; amount: number } | { kind: "Sent" })[] }[]',
    input: times(100, (order) => ({
      events: times(10, (event) => {
        const amount = scattered(order * 10 + event);
        return amount % 3 === 0 ? { kind: "Sent" } : { kind: "Paid", amount };
      }),
    })),
    ours: "[for (const order of input) for (const case Paid { amount } of order.events) if (amount > 99) amount]",
    loop: 'for (const order of input) for (const e of order.events) if (e.kind === "Paid" && e.amount > 99) out.push(e.amount);',
    methods: 'input.flatMap((o) => o.events).filter((e) => e.kind === "Paid" && e.amount > 99).map((e) => e.amount)',
  },
};

const ROUTE = `\`/users/\${id}/posts/\${post}\``;
const ROUTERS = {
  statement: `if (input case ${ROUTE}) return id.length + post.length; return 0;`,
  expression: `return input case ${ROUTE} ? id.length + post.length : 0;`,
};
const ROUTER_BY_HAND = `if (!input.startsWith("/users/")) return 0;
  const at = input.indexOf("/posts/", 7);
  if (at === -1) return 0;
  const id = input.slice(7, at), post = input.slice(at + 7);
  return id.length + post.length;`;

const MATCH = "match (input) { case number: do { const square = input * input; square + 1 } case null: 0; }";
const STATEMENT_HEADS = {
  return: `return ${MATCH};`,
  initialiser: `const value = ${MATCH}; return value;`,
  assignment: `let value; value = ${MATCH}; return value;`,
};
/** For running, a match throws its MatchError from an arrow, which a value that fits an arm never reaches. */
const THROWER = /\(error\) => \{\s*throw error;\s*\}/;

/** Gives the body as `f`, with a loop of its own, as it would have callers of its own. */
async function load(type, body, view) {
  const source = `export function f(input: ${type}) { ${body} }
    export let last: unknown;
    export function milliseconds(inputs: (${type})[], passes: number) {
      const start = performance.now();
      for (let pass = 0; pass < passes; pass++) for (let i = 0; i < inputs.length; i++) last = f(inputs[i]);
      return performance.now() - start;
    }`;
  const { code } = transformSync(compiled(source, undefined, { view }).code, { loader: "ts" });
  return import(pathToFileURL(join(workspace({ "main.js": code }), "main.js")));
}

/** Times bodies that must agree. Each of ours is compiled twice: for tsc, and for running. */
async function race(type, ours, rivals, inputs, passes) {
  const modules = {};
  for (const [name, body] of Object.entries(ours)) {
    modules[`${name}, for tsc`] = await load(type, body);
    modules[`${name}, running`] = await load(type, body, "run");
  }
  const names = Object.keys(modules);
  for (const [name, body] of Object.entries(rivals)) modules[name] = await load(type, body);
  for (const { f } of Object.values(modules)) assert.deepEqual(inputs.map(f), inputs.map(modules.byHand.f));
  const timers = Object.entries(modules).map(([name, { milliseconds }]) => [name, () => milliseconds(inputs, passes)]);
  return { names, samples: await interleave(Object.fromEntries(timers), ROUNDS) };
}

async function comprehensions() {
  for (const [name, { type, input, ours, loop, methods }] of Object.entries(COMPREHENSIONS)) {
    const positions = { returned: `return ${ours};`, nested: `return { out: ${ours} }.out;` };
    const rivals = { byHand: `const out = []; ${loop} return out;`, methods: `return ${methods};` };
    const { names, samples } = await race(type, positions, rivals, [input], 200);
    for (const way of names) report(`${name}, ${way} / loop`, ratio(samples[way], samples.byHand), atMost(1.1));
    const leastLead = Math.min(...names.map((way) => ratio(samples.methods, samples[way])));
    report(`${name}, filter().map() / our slowest`, leastLead, atLeast(1));
  }
}

async function templates() {
  const paths = times(1000, scattered).map((n) => [`/users/${n}/posts/${n * 7}`, `/users/${n}`, `/teams/${n}`][n % 3]);
  const { names, samples } = await race("string", ROUTERS, { byHand: ROUTER_BY_HAND }, paths, 50);
  const detail = `by hand ${((median(samples.byHand) * 1e6) / 50_000).toFixed(0)} ns`;
  for (const way of names) {
    report(`template, ${way} / by hand`, ratio(samples[way], samples.byHand), atMost(1.25), detail);
  }
}

/** The early texts are everywhere and the last nowhere, so a search that backtracked would be cubic. */
async function longString() {
  const { f, milliseconds } = await load("string", `return input case \`<\${_}a\${_}b\${_}ab!\${_}>\`;`);
  const [short, long] = [1e6, 1e7].map((length) => `<${"ab".repeat(length / 2)}>`);
  assert.deepEqual([short, long, "<abab!>"].map(f), [false, false, true]);
  const samples = await interleave(
    { short: () => milliseconds([short], 10) / 10, long: () => milliseconds([long], 1) },
    { rounds: 15, warmUp: 2 },
  );
  const detail = `${median(samples.long).toFixed(0)} ms`;
  report("template, 10 MB / 1 MB", ratio(samples.long, samples.short), atMost(12), detail);
}

async function doArms() {
  for (const [name, body] of Object.entries(STATEMENT_HEADS)) {
    let closures = 0;
    for (const view of [undefined, "run"]) {
      const { f } = await load("number | null", body, view);
      assert.deepEqual([3, null].map(f), [10, 0]);
      const code = String(f).slice("function".length).replace(THROWER, "");
      closures += code.match(/=>|\bfunction\b/g)?.length ?? 0;
    }
    report(`do arm, ${name}, closures`, closures, atMost(0));
  }
}

export async function run() {
  await comprehensions();
  await templates();
  await longString();
  await doArms();
}
