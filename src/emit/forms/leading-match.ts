/** A match with a `do` arm that its statement evaluates first. It runs as statements, and the rest comes after it. */

import { textOf } from "../../analyze/file.ts";
import { isValueArm, type Lead } from "../../analyze/leads.ts";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Arm, Binding } from "../../parser/tree.ts";
import { skipTrivia } from "../../parser/trivia.ts";
import type { Context, Sink } from "../context.ts";
import { at, blame, type Code, kept, upTo } from "../output/code.ts";
import { type Alias, delayed } from "../output/delay.ts";
import { boundForm } from "./lowered.ts";
import { operand } from "./results.ts";
import { printReturnedMatch } from "./returned-match.ts";
import { type Expectation, Slot } from "./slot.ts";
import { Target } from "./target.ts";

/** Whether nothing but parentheses stands round the match. */
export function isWhole({ path }: Lead): boolean {
  return path.every(({ kind }) => kind === "Parenthesized");
}

/** The match as statements, and then what `printRest` gives, in which a variable stands for it. */
export function printLed(context: Context, lead: Lead, printRest: () => Code): Code {
  const { match, path } = lead;
  const scope = boundForm(context, match.arms[0] as Arm).scope;
  const targets = path.flatMap((node) => (node.kind === "Assignment" ? new Target(context, node, match, scope) : []));
  const setUp = targets.map((target) => target.setUp());
  const [target] = targets;
  if (target?.canBeRepeated && isPlainAssignment(lead)) {
    const block = labelled(context, lead, (value, print) => [target.write(), " = ", operand(value, print()), ";"]);
    return [setUp, target.guarded([block, target.reset(lead, scope)]), upTo(lead.site.node.end)];
  }
  const { expected, alias } = expectationOf(context, lead, targets.at(-1));
  const slot = new Slot(context, expected);
  const block = labelled(context, lead, (value, print) => slot.assign(value, print));
  context.standIn(match, at({ start: match.end - 1, end: match.end }, slot.read()));
  if (target?.node.isLogical) {
    const assignment = [block, " ", target.write(), " = ", slot.read(), ";"];
    return [setUp, slot.declaration(), target.guarded(assignment), upTo(lead.site.node.end)];
  }
  for (const each of targets.toReversed()) each.standIn();
  const declared = alias ? [`type ${alias.name} = `, kept(alias.start, alias.end), "; "] : "";
  return [
    setUp,
    declared,
    slot.declaration(),
    block,
    " ",
    delayed(context.facts.source, printRest(), match.start, alias),
  ];
}

function labelled(context: Context, { match }: Lead, store: Sink): Code {
  let label = "";
  const block = printReturnedMatch(context, match, match, (value, print) => {
    label ||= context.names.fresh("$match", false);
    return ["{ ", store(value, print), ` break ${label}; }`];
  });
  return label === "" ? block : [blame(match, `${label}: `), block];
}

/** Whether the statement is `target = match (…) { … };`, or the same with `&&=`, `||=` or `??=`. */
function isPlainAssignment({ site, path }: Lead): boolean {
  const [first, ...others] = path.filter(({ kind }) => kind !== "Parenthesized");
  const isStatement = site.node.kind === "ExpressionStatement" && !isValueArm(site.parent);
  return isStatement && first?.kind === "Assignment" && others.length === 0;
}

function expectationOf(
  context: Context,
  { site, path }: Lead,
  target: Target | undefined,
): { expected: Expectation; alias?: Alias } {
  const { source } = context.facts;
  const outer = path.findLast(({ kind }) => kind !== "Parenthesized") ?? site.node;
  if (outer.kind === "Binding") return expectationOfVariable(context, outer, site.parent?.node);
  let expected: Expectation = {};
  if (outer.kind === "Assignment") {
    const type = target?.type;
    expected = type ? { type } : { isTuple: outer.target.kind === "ArrayLiteral" };
  } else if (outer.kind === "Cast") {
    const cast = source.slice(skipTrivia(source, outer.parts[0]?.end ?? outer.end), outer.end);
    if (outer.start === outer.parts[0]?.start && !LINE_BREAK.test(cast)) expected = { cast };
  }
  return { expected };
}

function expectationOfVariable(
  context: Context,
  { start, annotation }: Binding,
  owner: Lead["site"]["node"] | undefined,
): { expected: Expectation; alias?: Alias } {
  const { facts, names, host } = context;
  if (annotation === null) {
    const widens = owner?.kind === "Variables" && (owner.keyword === "let" || owner.keyword === "var");
    return { expected: { isTuple: facts.source[start] === "[", widens } };
  }
  const text = textOf(facts, annotation);
  if (!LINE_BREAK.test(text)) return { expected: { type: blame(annotation, text) } };
  // A type on several lines stays on them.
  const name = names.fresh("$Result", host.block.isTopLevel);
  return { expected: { type: name }, alias: { name, ...annotation } };
}
