/**
 * Has tsc prove that a match is exhaustive. Each gap that the arms leave becomes a list of steps, which the
 * `$Walk` type follows through the subject's type. A member that survives them all comes out described.
 */
import type { Fact, Place } from "../../analyze/coverage/formula.ts";
import type { Gap } from "../../analyze/coverage/search.ts";
import type { Operand } from "../../analyze/tests.ts";
import type { Match } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { itemArguments, unknowns } from "../helpers/narrowing.ts";
import {
  type Code,
  call,
  keyLiteral,
  literalText,
  propertyName,
  quote,
  separated,
  textOf,
  typeArgument,
} from "../output/code.ts";
import { pathText, type Ref } from "../patterns/refs.ts";
import { isUnit, shapeOf, wordType } from "../patterns/shapes.ts";
import { testOf } from "./lowered.ts";

/** A message names the type at this many places at most; each one multiplies the cases that tsc lists. */
const MOST_SHOWN = 3;
/** Past this many places, a plain field is tested from its parent, as each step into one deepens tsc's recursion. */
const MOST_ENTERED = 12;

/** An expression that never runs, or null if the arms cover every value of every type. */
export function exhaustivenessProof(context: Context, match: Match, subject: Ref): Code | null {
  const coverage = context.facts.coverage.get(match);
  if (coverage === undefined || coverage.gaps?.length === 0) return null;
  const proof = new Proof(context, subject);
  const walks = coverage.gaps?.map((gap) => proof.walkOf(gap, coverage.root)) ?? [proof.roughWalk(match)];
  const gaps = proof.named(walks.map((walk) => `\n  | ${walk}`).join(""));
  return [
    "0 && (",
    call(context.helpers.use("$missing"), proof.subject(), gaps, ...proof.leftovers),
    " satisfies never)",
  ];
}

/** What one gap says of one place. */
interface Node {
  place: Place;
  parent: Node | null;
  holds: Fact[];
  fails: Fact[];
  children: Node[];
}

type WalkStep = [verb: string, operand: string];

class Proof {
  /** For each place that is tested with `instanceof`, an expression of the type that those tests leave. */
  readonly leftovers: string[] = [];
  readonly #context: Context;
  readonly #subject: Ref;
  /** The types of the user's names, which the alias at the end of the file is given as `C`. */
  readonly #locals: string[] = [];
  #steps: WalkStep[] = [];
  #shown = new Set<Node>();
  #isLarge = false;

  constructor(context: Context, subject: Ref) {
    this.#context = context;
    this.#subject = subject;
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

  named(type: string): Code {
    const isGeneric = type.includes("\0");
    const definition = `${isGeneric ? "<C extends unknown[]>" : ""} =${type.replaceAll("\0", "C")}`;
    const name = this.#context.helpers.alias("$Gaps", definition);
    return typeArgument(isGeneric ? `${name}<[${this.#locals.join(", ")}]>` : name);
  }

  /** With too many gaps to list, each member of the type must be covered by one arm alone. */
  roughWalk({ arms }: Match): string {
    const unguarded = arms.filter((arm) => arm.guard === null).map((arm) => testOf(this.#context, arm));
    const shapes = unguarded.map((test) => shapeOf(this.#context, test, { side: "lower", typeOf: this.#typeOf }));
    return spell([
      ["not", shapes.join(" | ")],
      ["show", "0"],
    ]);
  }

  walkOf(gap: Gap, root: Place): string {
    const nodes = new Map<Place, Node>();
    const nodeAt = (place: Place): Node => {
      let node = nodes.get(place);
      if (node === undefined) {
        node = { place, parent: place.parent && nodeAt(place.parent), holds: [], fails: [], children: [] };
        node.parent?.children.push(node);
        nodes.set(place, node);
      }
      return node;
    };
    const top = nodeAt(root);
    for (const { fact, holds } of gap) nodeAt(fact.place)[holds ? "holds" : "fails"].push(fact);
    const open = [...nodes.values()].filter((node) => node.children.length === 0 && soleValue(node) === undefined);
    this.#shown = new Set(
      open
        .filter(
          (node) =>
            !isAbsent(node) &&
            node.place.step?.to !== "length" &&
            (node.fails.length > 0 || node.holds[0]?.is !== "present"),
        )
        .slice(-MOST_SHOWN),
    );
    this.#isLarge = nodes.size > MOST_ENTERED;
    this.#steps = [];
    this.#visit(top);
    while (this.#steps.at(-1)?.[0] === "up") this.#steps.pop();
    return spell(this.#steps);
  }

  /** A misspelt member must not be a second error on the line of `match`, so it is looked up in a way that cannot fail. */
  readonly #typeOf = ({ path, root }: Operand): string => {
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

  #add(verb: string, operand = "0"): void {
    this.#steps.push([verb, operand]);
  }

  #say(text: string): void {
    const last = this.#steps.at(-1);
    if (last?.[0] === "say") last[1] += text;
    else if (text !== "") this.#add("say", text);
  }

  #visit(node: Node, isSilent = false): void {
    this.#constrain(node);
    const tag = node.children.find(({ place }) => place.step?.to === "field" && place.step.role === "tag");
    const fields = node.children.filter(({ place }) => place.step?.to === "field");
    const value = soleValue(node);
    if (isSilent) for (const child of node.children) this.#enter(child, () => this.#visit(child, true));
    else if (value !== undefined) this.#say(value);
    else if (tag !== undefined) this.#variant(node, tag);
    else if (fields.length < node.children.length) this.#array(node, "[", "]");
    else if (fields.length > 0) this.#fields(fields);
    else if (this.#shown.has(node)) this.#add("show");
    else this.#say(isAbsent(node) ? "undefined" : "_");
  }

  #constrain(node: Node): void {
    const { helpers } = this.#context;
    const { holds, fails } = node;
    if ([...holds, ...fails].some((fact) => fact.is === "instance")) this.#add("left", `${this.#leftover(node)}`);
    for (const fact of holds) {
      if (fact.is === "object") this.#add("not", helpers.use("$Primitive"));
      else if (fact.is === "constant") this.#add("is", this.#typeOf(fact.operand));
      else if (fact.is === "literal" && !isUnit(fact.value)) this.#add("is", "number");
      else if (fact.is === "literal" || fact.is === "type" || fact.is === "array")
        this.#add("is", this.#covered(fact) ?? "");
    }
    if (fails.some((fact) => fact.is === "object")) this.#add("is", helpers.use("$Primitive"));
    const excluded = fails.flatMap((fact) => this.#covered(fact) ?? []);
    if (excluded.length > 0) this.#add("not", excluded.join(" | "));
  }

  /** The type whose every value has the fact. */
  #covered(fact: Fact): string | null {
    const context = this.#context;
    switch (fact.is) {
      case "literal":
        if (fact.value === undefined) return "undefined | void";
        return isUnit(fact.value) ? literalText(fact.value) : null;
      case "type":
        return wordType(fact.word);
      case "constant":
        return `${context.helpers.use("$Unit")}<${this.#typeOf(fact.operand)}>`;
      case "array":
        return "readonly unknown[]";
      case "every":
        return shapeOf(context, fact.test, { side: "lower", typeOf: this.#typeOf });
      default:
        return null;
    }
  }

  /** Two classes may be alike to the type system and differ to `instanceof`, so real tests narrow this place. */
  #leftover({ holds, fails }: Node): number {
    const context = this.#context;
    const value = context.names.unused("$v");
    const tests = (facts: Fact[]): string[] =>
      facts.flatMap((fact) =>
        fact.is === "instance" ? `${value} instanceof ${pathText(context, fact.operand.path ?? [])}` : [],
      );
    const reaches = [...tests(holds), ...tests(fails).map((test) => `!(${test})`)].join(" && ");
    const way = this.#steps.filter(([verb]) => !["say", "show", "name", "size", "left"].includes(verb));
    const start = call(context.helpers.use("$reach"), this.subject(), this.named(` ${spell([...way, ["give", "0"]])}`));
    const text = `((${value}) => (${reaches} ? (${value} satisfies unknown) : null!))(${textOf(start, context.facts.source)})`;
    if (!this.leftovers.includes(text)) this.leftovers.push(text);
    return this.leftovers.indexOf(text);
  }

  #enter(child: Node, visit: () => void): void {
    const { step } = child.place;
    if (step?.to === "field") {
      const { computed } = step;
      const key = computed ? `${this.#context.helpers.use("$Unit")}<${this.#typeOf(computed)}>` : keyLiteral(step.key);
      if (isAbsent(child)) this.#add("lacks", key);
      if (child.holds.some((fact) => fact.is === "present")) this.#add("has", key);
      this.#add("at", key);
    } else if (step?.to === "element") {
      this.#add("item", `[${itemArguments(step.index, leastLength(child.parent))}]`);
    } else {
      const length = lengthOf(child);
      if (length !== undefined) this.#add("not", longerThan(length));
      this.#add("at", '"length"');
    }
    const size = this.#steps.length;
    visit();
    // An absent key needs no step into it, which on an open type would find `unknown`.
    if (isAbsent(child))
      this.#steps.splice(size - 1, Infinity, ...this.#steps.slice(size).filter(([verb]) => verb === "say"));
    else this.#add("up");
  }

  #variant(node: Node, tag: Node): void {
    const name = tag.holds.find((fact) => fact.is === "literal");
    this.#enter(tag, () => {
      this.#constrain(tag);
      if (name === undefined) this.#add("name");
    });
    if (name?.is === "literal") this.#say(String(name.value));
    const others = node.children.filter((child) => child !== tag);
    const payload = others.find(({ place }) => place.step?.to === "field" && place.step.role === "payload");
    if (payload === undefined || others.length > 1) {
      if (others.length > 0) this.#say(" ");
      if (others.length > 0) this.#fields(others);
      return;
    }
    this.#enter(payload, () => {
      const length = payload.children.map(lengthOf).find((count) => count !== undefined) ?? 0;
      this.#say("(");
      if (length < 2) this.#visit(payload);
      else {
        this.#constrain(payload);
        this.#array(payload, "", "");
      }
      this.#say(")");
    });
  }

  #fields(fields: readonly Node[]): void {
    let separator = "{ ";
    for (const field of fields) {
      const { step } = field.place;
      const key = step?.to !== "field" ? null : step.computed ? `[${step.key}]` : propertyName(step.key);
      const isPlain =
        field.children.length + field.holds.length === 0 && field.fails.every((fact) => fact.is === "literal");
      if (key === null) {
        this.#enter(field, () => this.#visit(field, true));
      } else if (this.#isLarge && isPlain && key[0] !== "[" && !this.#shown.has(field)) {
        this.#add("not", `{ ${key}: ${field.fails.map((fact) => this.#covered(fact) ?? "never").join(" | ")} }`);
      } else {
        this.#say(`${separator}${key}: `);
        this.#enter(field, () => this.#visit(field));
        separator = ", ";
      }
    }
    this.#say(separator === ", " ? " }" : "{}");
  }

  #array(node: Node, open: string, close: string): void {
    const length = node.children.find(({ place }) => place.step?.to === "length");
    const elements = new Map(
      node.children.flatMap((child) =>
        child.place.step?.to === "element" ? [[child.place.step.index, child] as const] : [],
      ),
    );
    const tupleLength = node.parent === null ? this.#subject.elements?.length : undefined;
    const isExact = (length ? lengthOf(length) : tupleLength) !== undefined;
    const count = length ? leastLength(node) : (tupleLength ?? 0);
    const isOpenEnded = !isExact && (length?.fails.length ?? 0) === count;
    const fromEnd = [...elements.keys()].filter((index) => index < 0);
    const tail = -Math.min(0, ...fromEnd);
    const slots: (number | "...")[] = Array.from({ length: Math.max(count - tail, 0) }, (_, index) => index);
    if (isOpenEnded) slots.push("...");
    for (let index = -tail; index < 0; index++) slots.push(index);

    const onlyLength = length !== undefined && !isExact && elements.size === 0;
    if (length !== undefined) {
      this.#enter(length, () => {
        this.#constrain(length);
        if (onlyLength) this.#add("size", quote(`[${slots.map((slot) => (slot === "..." ? slot : "_")).join(", ")}]`));
      });
    }
    const described = new Set(onlyLength ? [] : slots.map((slot) => (slot === "..." ? undefined : elements.get(slot))));
    for (const child of node.children) {
      if (child !== length && !described.has(child)) this.#enter(child, () => this.#visit(child, true));
    }
    if (onlyLength) return;
    this.#say(open);
    for (const [position, slot] of slots.entries()) {
      const element = slot === "..." ? undefined : elements.get(slot);
      this.#say(position > 0 ? ", " : "");
      if (element === undefined) this.#say(slot === "..." ? slot : "_");
      else this.#enter(element, () => this.#visit(element));
    }
    this.#say(close);
  }
}

/** The array types that always have more elements: those with them all before a rest, or with up to three after it. */
function longerThan(length: number): string {
  const withRest = (after: number): string =>
    `readonly [${[...unknowns(length + 1 - after), "...unknown[]", ...unknowns(after)].join(", ")}]`;
  return [`{ ${length}: unknown }`, ...[1, 2, 3].filter((after) => after <= length + 1).map(withRest)].join(" | ");
}

function spell(steps: readonly WalkStep[]): string {
  return `[${steps.map(([verb, operand]) => `["${verb}", ${verb === "say" ? quote(operand) : operand}]`).join(", ")}]`;
}

/** The one value that the place has in this gap, as a pattern. */
function soleValue({ holds }: Node): string | undefined {
  for (const fact of holds) {
    if (fact.is === "literal") return literalText(fact.value);
    if (fact.is === "constant") return fact.operand.path?.map(({ name }) => name).join(".");
  }
  return undefined;
}

function lengthOf({ place, holds: [fact] }: Node): number | undefined {
  return place.step?.to === "length" && fact?.is === "literal" ? (fact.value as number) : undefined;
}

function leastLength(array: Node | null): number {
  const length = array?.children.find(({ place }) => place.step?.to === "length");
  const excluded = new Set(length?.fails.map((fact) => fact.is === "literal" && fact.value));
  let least = (length && lengthOf(length)) ?? 0;
  while (excluded.has(least)) least++;
  return least;
}

function isAbsent({ fails }: Node): boolean {
  return fails.some((fact) => fact.is === "present");
}
