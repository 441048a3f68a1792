/** From the tree to the facts that the emitter needs, and the problems that the grammar cannot see. */

import { meaning } from "../diagnostics/meaning.ts";
import { problem } from "../diagnostics/problem.ts";
import type { Identifier, Match, Node, Program } from "../parser/tree.ts";
import { bind } from "./bind.ts";
import type { BoundForm } from "./bindings.ts";
import { checkCaptures, checkStrayUses } from "./capture-uses.ts";
import { lastComparisons, lostComparisons } from "./comparisons.ts";
import { type Coverage, coverArms } from "./coverage/arms.ts";
import { pruneAlone } from "./coverage/prune.ts";
import { declaredNames, hasPayloads } from "./declared-variants.ts";
import type { File } from "./file.ts";
import { followPatterns, type Sightings } from "./follow-patterns.ts";
import type { CaseImports } from "./imports/case-imports.ts";
import type { Test } from "./intermediate.ts";
import { readKeys, type VariantKeys } from "./keys.ts";
import { findLeads, type Lead } from "./leads.ts";
import { mergeMistakes, payloadEnums } from "./merging.ts";
import { breakMistakes, checkMistakes, enumMistakes, matchLimits, matchMistakes, tupleMistakes } from "./mistakes.ts";
import { readPattern } from "./read-pattern.ts";
import type { Form } from "./scopes.ts";
import { valueFormMistakes } from "./value-mistakes.ts";

export interface Facts extends File, Sightings {
  tests: Map<Form, Test>;
  coverage: Map<Match, Coverage>;
  /** Where the comparisons start that could meet a value of type `never`. */
  lastComparisons: Set<number>;
  /** By form, or for a match its first arm: tests that never run, for tsc to judge on the subject as it comes in. */
  lostComparisons: Map<Form, Test[]>;
  /** The names of the types that declare variants. */
  variantTypes: Set<string>;
  /** By statement, variable or arrow's body: the match with a `do` arm that it evaluates first. */
  leads: Map<Node, Lead>;
}

/** The facts before the patterns have been followed through the types. */
type Reading = Omit<Facts, keyof Sightings>;

export function analyze(
  source: string,
  program: Program,
  givenKeys: VariantKeys,
  imports: CaseImports | null = null,
): Facts {
  const problems: File["problems"] = [];
  const keys = readKeys(source, program, givenKeys, problems);
  const bindings = bind(program);
  const declared = declaredNames(bindings, keys, imports?.variants ?? []);
  const variantTypes = new Set(declared.items().map(({ owner }) => owner.name.name));
  const known = {
    source,
    program,
    keys,
    declared,
    imports,
    problems,
    largeGaps: 0,
    tests: new Map(),
    coverage: new Map(),
    lastComparisons: new Set<number>(),
    lostComparisons: new Map(),
    unverifiedMembers: new Set<Identifier>(),
    variantTypes,
    leads: findLeads(bindings),
  };
  const facts: Reading = Object.assign(bindings, known);

  for (const form of facts.forms.values()) {
    const { node, site } = form;
    const outer = site.parent?.node;
    if (node.kind !== "Arm") readAlone(facts, form);
    else if (outer?.kind === "Match" && outer.arms[0] === node) readMatch(facts, outer);
  }
  for (const { node } of facts.types) if (node.kind === "Enum" && hasPayloads(node)) enumMistakes(facts, node);
  for (const located of payloadEnums(facts).values()) mergeMistakes(facts, located);
  for (const site of facts.breaks) breakMistakes(facts, site);
  for (const { suspensions } of facts.patternFunctions) {
    for (const span of suspensions) problems.push(problem(meaning.suspensionInFunction, span));
  }
  valueFormMistakes(facts, facts.leads);
  checkStrayUses(facts);
  return Object.assign(facts, followPatterns(facts));
}

function readForm(file: File, form: BoundForm): Test {
  const { node } = form;
  if (node.pattern === null) return { kind: "any", start: node.start, end: node.start + "default".length };
  const test = readPattern(file, form, node.pattern);
  checkCaptures(file, form, test);
  if (node.kind === "Check") checkMistakes(file, form, node);
  if ("subject" in node) tupleMistakes(file, node.subject, test);
  return test;
}

function readAlone(facts: Reading, form: BoundForm): void {
  const test = readForm(facts, form);
  keepTests(facts, [form.node], [test], [pruneAlone(test)]);
}

function readMatch(facts: Reading, match: Match): void {
  const problemCount = facts.problems.length;
  const tests = match.arms.map((arm) => readForm(facts, facts.forms.get(arm) as BoundForm));
  for (const test of tests) tupleMistakes(facts, match.subject, test);
  matchLimits(facts, match, tests);
  const isSound = facts.problems.slice(problemCount).every(({ severity }) => severity !== "error");
  if (isSound) facts.coverage.set(match, coverArms(facts, match, tests));
  matchMistakes(facts, match);
  keepTests(facts, match.arms, tests, facts.coverage.get(match)?.tests ?? tests);
}

/** The forms are tried in turn on one subject. */
function keepTests(facts: Reading, forms: readonly Form[], written: readonly Test[], tests: readonly Test[]): void {
  for (const [index, form] of forms.entries()) facts.tests.set(form, tests[index] as Test);
  for (const start of lastComparisons(tests)) facts.lastComparisons.add(start);
  const lost = lostComparisons(written, tests);
  if (lost.length > 0) facts.lostComparisons.set(forms[0] as Form, lost);
}
