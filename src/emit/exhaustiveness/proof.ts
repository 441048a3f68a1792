/**
 * Has tsc prove that a match is exhaustive. Each gap that the arms leave becomes a list of steps, which the
 * `$Walk` type follows through the subject's type. A member that survives them all comes out described.
 */

import type { Coverage } from "../../analyze/coverage/arms.ts";
import type { Fact } from "../../analyze/coverage/formula.ts";
import type { Operand, Test } from "../../analyze/intermediate.ts";
import type { Match } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { type Code, call, quote, separated, textOf, typeArgument } from "../output/code.ts";
import { pathText, type Ref } from "../patterns/refs.ts";
import { shapeOf } from "../patterns/shapes.ts";
import { flatArms } from "./flat-arms.ts";
import { type GapNode, gapTree } from "./gap-tree.ts";
import { narrowedByGuards } from "./guards.ts";
import { type Surroundings, Walk } from "./walk.ts";

/** An expression that never runs, or null if the arms cover every value of every type. */
export function exhaustivenessProof(context: Context, match: Match, subject: Ref): Code | null {
  const coverage = context.facts.coverage.get(match);
  if (coverage === undefined || coverage.gaps?.length === 0) return null;
  const { guarded } = coverage;
  if (guarded?.gaps.length === 0) return null;
  const missing = ({ root, gaps }: Pick<Coverage, "root" | "gaps">): Code => {
    const proof = new Proof(context, subject);
    const trees = gaps?.map((gap) => gapTree(gap, root));
    const steps = proof.flat(trees?.map(([top]) => top) ?? []) ?? proof.listed(match, trees);
    return call(context.helpers.use("$missing"), proof.subject(), steps, ...proof.leftovers);
  };
  const plain = missing(coverage);
  return [
    "0 && (",
    guarded ? call(context.helpers.use("$either"), plain, missing(guarded)) : plain,
    " satisfies never)",
  ];
}

class Proof implements Surroundings {
  /** For each place that is tested with `instanceof` or a predicate, an expression of the type that those tests leave. */
  readonly leftovers: string[] = [];
  readonly #context: Context;
  readonly #subject: Ref;
  /** The types of the user's names, which the alias at the end of the file is given as `C`. */
  readonly #locals: string[] = [];
  readonly tupleLength: number | undefined;

  constructor(context: Context, subject: Ref) {
    this.#context = context;
    this.#subject = subject;
    this.tupleLength = subject.elements?.length;
  }

  /** `satisfies` makes tsc use a type parameter's constraint, as narrowed so far. */
  subject(ref: Ref = this.#subject): Code {
    if (ref.elements === undefined) return [ref.read(), " satisfies unknown"];
    return [
      "[",
      separated(
        ref.elements.map((element) => this.subject(element)),
        ", ",
      ),
      "]",
    ];
  }

  flat(gaps: readonly GapNode[]): Code | null {
    const arms = flatArms(gaps);
    if (arms === null) return null;
    const { helpers } = this.#context;
    const type = `${helpers.use("$Arms")}<${arms}>`;
    // An alias would be a new type to tsc in each file.
    return helpers.isShared ? typeArgument(type) : this.named(` ${type}`);
  }

  listed(match: Match, trees: readonly [GapNode, ...GapNode[]][] | undefined): Code {
    const walks = trees?.map((nodes) => new Walk(this.#context, this, nodes).text) ?? [this.roughWalk(match)];
    return this.named(walks.map((walk) => `\n  | ${walk}`).join(""));
  }

  named(type: string): Code {
    const isGeneric = type.includes("\0");
    const definition = `${isGeneric ? "<C extends unknown[]>" : ""} =${type.replaceAll("\0", "C")}`;
    const name = this.#context.helpers.alias("$Gaps", definition);
    return typeArgument(isGeneric ? `${name}<[${this.#locals.join(", ")}]>` : name);
  }

  /** With too many gaps to list, each member of the type must be covered by one arm alone. */
  roughWalk({ arms }: Match): string {
    const unguarded = arms.filter((arm) => arm.guard === null).map((arm) => this.#context.facts.tests.get(arm) as Test);
    const shapes = unguarded.map((test) => shapeOf(this.#context, test, { side: "lower", typeOf: this.typeOf }));
    return `[["not", ${shapes.join(" | ")}], ["show", 0]]`;
  }

  /** A misspelt member must not be a second error on the line of `match`, so it is looked up in a way that cannot fail. */
  readonly typeOf = ({ path, root }: Operand): string => {
    const context = this.#context;
    const [first, ...members] = path ?? [];
    const mayBePrivate = first?.name === "this" || root?.declaration.kind === "Class";
    const type = mayBePrivate
      ? `typeof ${pathText(context, path ?? [])}`
      : members.reduce(
          (owner, { name }) => `${context.helpers.use("$Field")}<${owner}, ${quote(name)}>`,
          `typeof ${first?.name}`,
        );
    if (!this.#locals.includes(type)) this.#locals.push(type);
    return `\0[${this.#locals.indexOf(type)}]`;
  };

  /** Two classes may be alike to the type system and differ to `instanceof`, so real tests narrow this place. */
  leftover({ holds, fails }: GapNode, way: string): number {
    const context = this.#context;
    const value = context.names.unused("$v");
    const tests = (facts: Fact[]): string[] =>
      facts.flatMap((fact) =>
        fact.is === "instance" ? `${value} instanceof ${pathText(context, fact.operand.path ?? [])}` : [],
      );
    const reach = (from: Code, steps: Code): string =>
      textOf(call(context.helpers.use("$reach"), from, steps), context.facts.source);
    const narrowed = (from: string, all: string[]): string =>
      `((${value}) => (${all.join(" && ")} ? (${value} satisfies unknown) : null!))(${from})`;
    // Two classes may have no value in common, and tsc refuses `instanceof` on `never`. `$reach` always leaves one.
    const held = tests(holds);
    const first = [...tests(fails).map((test) => `!(${test})`), ...held.splice(0, 2)];
    const start = narrowed(reach(this.subject(), this.named(` ${way}`)), first);
    const again = (text: string, test: string): string => narrowed(reach(text, 'null! as [["give", 0]]'), [test]);
    return this.#indexOfLeftover(held.reduce(again, start));
  }

  guardedLeftover(node: GapNode, way: string, earlier: number | undefined): number {
    const context = this.#context;
    const left = earlier === undefined ? [] : [this.leftovers[earlier] as string];
    const start = call(context.helpers.use("$arriving"), this.subject(), this.named(` ${way}`), ...left);
    return this.#indexOfLeftover(narrowedByGuards(context, node, textOf(start, context.facts.source)));
  }

  #indexOfLeftover(text: string): number {
    if (!this.leftovers.includes(text)) this.leftovers.push(text);
    return this.leftovers.indexOf(text);
  }
}
