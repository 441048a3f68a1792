/** Random matches on the types of finite-types.ts, what trying every value says of them, and their source. */
import { literal, Types } from "./finite-types.ts";
import { mapParts, matchPattern, partsOf } from "./interpreter.ts";
import { printPattern } from "./print-pattern.ts";
import { printMatch } from "./printer.ts";
import { namesFromPool, POOL } from "./scope.ts";

export function generateFiniteMatch(random, { isComplete = false, hasGuards = false } = {}) {
  const { oneIn, below, pick, shuffled } = random;
  const types = new Types(random, oneIn(3), hasGuards);
  const isWide = oneIn(8);
  const type = isWide ? types.wide() : types.any(1 + below(2));
  const patterns = [];
  let left = type.values;
  for (let tries = 0; tries < (isWide ? 200 : 40) && left.length > 0 && patterns.length < (isWide ? 40 : 8); tries++) {
    const pattern = isWide ? { ...type.shape(), type } : types.test(type);
    const others = left.filter((value) => !matchPattern(pattern, value));
    if (others.length < left.length || (!isComplete && oneIn(isWide ? 300 : 30))) patterns.push(pattern);
    left = others;
  }
  // A complete match without one of its arms is the hardest kind to tell from a complete one.
  if (!isComplete && patterns.length > 1 && oneIn(2)) patterns.splice(below(patterns.length), 1);
  return {
    id: patterns.length,
    type,
    arms: patterns.map((pattern, id) => ({ id, pattern: withCaptures(random, pattern, namesFromPool(random)) })),
    hasDefault: isComplete && left.length > 0,
    declarations: types.declarations,
    isImported: types.isImported,
    isRead: types.isRead,
    unseenTags: types.unseenTags,
    isSpread: type.elements !== undefined && oneIn(2),
    parameters: shuffled(POOL),
    form: pick(["returned", "inner", "statement"]),
  };
}

function withCaptures(random, pattern, names) {
  const isClosed = ["or", "not", "every"].includes(pattern.kind);
  const inner = isClosed ? pattern : mapParts(pattern, (part) => withCaptures(random, part, names));
  const filled = inner.rest && random.oneIn(2) ? { ...inner, rest: { ...inner.rest, capture: names() } } : inner;
  const { type } = pattern;
  const capture = type && random.oneIn(pattern.kind === "wildcard" ? 2 : 6) && names();
  if (!capture) return filled;
  return pattern.kind === "wildcard"
    ? { kind: "capture", capture, type }
    : { kind: "as", inner: filled, capture, type };
}

/** For each value, the first `arm` that it matches and the `captures`, or `null`. */
export function outcomesOf({ type, arms }) {
  return type.values.map((value) => {
    for (const { id, pattern } of arms) {
      const captures = matchPattern(pattern, value);
      if (captures) return { arm: id, captures };
    }
    return null;
  });
}

export const nodesOf = (pattern) => [pattern, ...partsOf(pattern).flatMap(nodesOf)];

/** A tag, or a tag with a literal or nothing in particular as its payload. Hand-written tests of these narrow exactly. */
function isPlain({ kind, inner, args = [], isList, optionalFrom }) {
  if (kind === "as") return isPlain(inner);
  const isLeaf = (arg) => ["literal", "wildcard", "capture"].includes(arg.kind);
  return kind === "variant" && !isList && optionalFrom === undefined && args.every(isLeaf);
}

/** Expressions that tsc accepts only if the arm's captures are narrowed as far as the language promises. */
function claimsOf(match, index, outcomes) {
  const { id, pattern } = match.arms[index];
  const taken = outcomes.filter((outcome) => outcome?.arm === id);
  const isExact = match.arms.slice(0, index + 1).every((arm) => isPlain(arm.pattern));
  const orAbsent = isOptionalIn(pattern) ? " | undefined" : "";
  return nodesOf(pattern).flatMap(({ kind, capture, type, inner }) => {
    if (!capture || type.isOpen || taken.length === 0) return [];
    if (inner?.kind === "literal") return [`${capture} satisfies ${inner.text}${orAbsent}`];
    if (isExact && kind === "capture" && type.values.every((value) => Object(value) !== value)) {
      const held = new Set(taken.map(({ captures }) => literal(captures[capture]).text));
      return [`${capture} satisfies ${[...held].join(" | ")}`];
    }
    const leading = inner?.kind === "array" && !orAbsent ? inner.items.slice(0, inner.rest?.at) : [];
    return [
      `${capture} satisfies Readonly<${type.text}>${orAbsent}`,
      ...leading.flatMap((item, at) => (item.kind === "literal" ? [`${capture}[${at}] satisfies ${item.text}`] : [])),
    ];
  });
}

const isOptionalIn = (pattern) =>
  nodesOf(pattern).some(
    ({ optionalFrom, fields }) => optionalFrom !== undefined || fields?.some(({ mayBeAbsent }) => mayBeAbsent),
  );

const namesIn = (pattern) => nodesOf(pattern).flatMap(({ capture, rest }) => capture ?? rest?.capture ?? []);

/** The files of a program that exports `run`. Its `match` is on line 1 of `main`. An arm may have a `guard` and a `claim`. */
export function printFiniteMatch(match, { claimsTypes = true } = {}) {
  const { type, declarations, isSpread, form } = match;
  const outcomes = outcomesOf(match);
  const lead = form === "statement" ? "result = " : "";
  const arms = match.arms.map(({ id, pattern, guard, claim }, index) => {
    const claims = [...(claimsTypes ? claimsOf(match, index, outcomes) : []), ...(claim ? [claim] : [])];
    const fields = [`arm: ${id}`, `captures: { ${namesIn(pattern).join(", ")} }`];
    if (claims.length > 0) fields.push(`claims: [${claims.join(", ")}]`);
    return {
      id,
      label: `case ${printPattern(pattern)}${guard ? ` if ${guard}` : ""}`,
      body: `${lead}({ ${fields.join(", ")} })`,
    };
  });
  if (match.hasDefault) arms.push({ id: match.id, label: "default", body: `${lead}null` });

  const names = match.parameters.slice(0, isSpread ? type.elements.length : 1);
  const parameters = (isSpread ? type.elements : [type]).map(({ text }, index) => `${names[index]}: ${text}`);
  const text = printMatch(isSpread ? `[${names.join(", ")}]` : names[0], arms);
  const body = {
    returned: `return ${text};`,
    inner: `return [${text}][0];`,
    statement: `let result: unknown; ${text} return result;`,
  }[form];
  const run = `export function run(${parameters.join(", ")}) { ${body} }`;

  const declared = declarations.map((declaration) => declaration.text).join("\n");
  const extra = match.extra ?? "";
  if (!match.isImported || declarations.length === 0) return { main: [run, declared, extra].join("\n") };
  // A tag in a pattern needs no import, though a class has its name.
  const inTypes = `${parameters} ${arms.map((arm) => arm.body)}`;
  // `import case` must bring each declaration that a pattern is read by, however deep in the subject's type it is.
  const isMatched = ({ name, text }) =>
    match.isRead &&
    !name.startsWith("isGuarded") &&
    text.match(/\bTag\d+/g)?.some((tag) => new RegExp(`\\b${tag}\\b`).test(run));
  const imported = declarations
    .filter(
      (each) => isMatched(each) || new RegExp(`\\b${each.name}\\b`).test(each.name.startsWith("Tag") ? inTypes : run),
    )
    .map(({ name }) => (name.startsWith("Type") ? `type ${name}` : name));
  return {
    main: [run, `import ${match.isRead ? "case " : ""}{ ${imported.join(", ")} } from "./types.tsx-case";`, extra].join(
      "\n",
    ),
    types: declared,
  };
}

/** Whether the left of some `&` rules out a part of its right, as in `"a" & !"b"`. That is the user's type error. */
export function hasContradiction(pattern) {
  return nodesOf(pattern).some((node) => {
    if (node.kind !== "and" || !node.type) return false;
    const matched = new Set();
    for (const value of node.type.values) matchPattern(node, value, { onMatch: (part) => matched.add(part) });
    return nodesOf(node.right).some((part) => !matched.has(part));
  });
}
