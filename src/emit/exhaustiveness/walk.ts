/** Writes one gap as the steps that the `$Walk` type follows. They filter a type and describe what is left of it. */

import type { Fact } from "../../analyze/coverage/formula.ts";
import type { Operand } from "../../analyze/intermediate.ts";
import type { Context } from "../context.ts";
import { itemArguments, unknowns } from "../helpers/narrowing.ts";
import { keyLiteral, literalText, propertyName, quote } from "../output/code.ts";
import { isUnit, shapeOf, wordType } from "../patterns/shapes.ts";
import { templateType } from "../patterns/template-type.ts";
import { type GapNode, isAbsent, isOpen, leastLength, lengthOf, soleValue } from "./gap-tree.ts";
import { needsGuards } from "./guards.ts";

/** A message names the type at this many places at most; each one multiplies the cases that tsc lists. */
const MOST_SHOWN = 3;
/** Past this many places, a plain field is tested from its parent, as each step into one deepens tsc's recursion. */
const MOST_ENTERED = 12;

/** What a walk needs from the place where its match stands. */
export interface Surroundings {
  tupleLength: number | undefined;
  typeOf(operand: Operand): string;
  /** The index of the type that `instanceof` tests leave at a node, which `way` leads to. */
  leftover(node: GapNode, way: string): number;
  /** The same for predicates. The way may have one `left` step, for the leftover at `earlier`. */
  guardedLeftover(node: GapNode, way: string, earlier: number | undefined): number;
}

type WalkStep = [verb: string, operand: string];

export class Walk {
  readonly text: string;
  readonly #context: Context;
  readonly #surroundings: Surroundings;
  readonly #steps: WalkStep[] = [];
  readonly #shown: Set<GapNode>;
  readonly #isLarge: boolean;
  /** The last `left` step at each node. */
  readonly #lefts = new Map<GapNode, WalkStep>();

  constructor(context: Context, surroundings: Surroundings, nodes: readonly [GapNode, ...GapNode[]]) {
    this.#context = context;
    this.#surroundings = surroundings;
    this.#shown = new Set(nodes.filter(isOpen).slice(-MOST_SHOWN));
    this.#isLarge = nodes.length > MOST_ENTERED;
    this.#visit(nodes[0]);
    while (this.#steps.at(-1)?.[0] === "up") this.#steps.pop();
    this.text = spell(this.#steps);
  }

  #add(verb: string, operand = "0"): void {
    this.#steps.push([verb, operand]);
  }

  #say(text: string): void {
    const last = this.#steps.at(-1);
    if (last?.[0] === "say") last[1] += text;
    else if (text !== "") this.#add("say", text);
  }

  #visit(node: GapNode, isSilent = false): void {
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

  #constrain(node: GapNode): void {
    const { helpers } = this.#context;
    const { holds, fails } = node;
    if ([...holds, ...fails].some((fact) => fact.is === "instance"))
      this.#keepLeft(node, this.#surroundings.leftover(node, this.#way()));
    for (const fact of holds) {
      if (fact.is === "object") this.#add("not", helpers.use("$Primitive"));
      else if (fact.is === "constant") this.#add("is", this.#surroundings.typeOf(fact.operand));
      else if (fact.is === "template") this.#add("is", templateType(fact.test));
      else if (fact.is === "literal" && !isUnit(fact.value)) this.#add("is", "number");
      else if (fact.is === "literal" || fact.is === "type" || fact.is === "array")
        this.#add("is", this.#covered(fact) ?? "");
    }
    if (fails.some((fact) => fact.is === "object")) this.#add("is", helpers.use("$Primitive"));
    const excluded = fails.flatMap((fact) => this.#covered(fact) ?? []);
    if (excluded.length > 0) this.#add("not", excluded.join(" | "));
    if (needsGuards(node)) {
      const earlier = this.#nearestLeft(node);
      this.#keepLeft(node, this.#surroundings.guardedLeftover(node, this.#way(earlier), earlier && Number(earlier[1])));
    }
  }

  #keepLeft(node: GapNode, index: number): void {
    this.#add("left", `${index}`);
    this.#lefts.set(node, this.#steps.at(-1) as WalkStep);
  }

  #nearestLeft(node: GapNode | null): WalkStep | undefined {
    return node === null ? undefined : (this.#lefts.get(node) ?? this.#nearestLeft(node.parent));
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
        return `${context.helpers.use("$Unit")}<${this.#surroundings.typeOf(fact.operand)}>`;
      case "array":
        return "readonly unknown[]";
      case "template":
        return shapeOf(context, fact.test, { side: "lower" });
      case "every": {
        const { test, skip, drop } = fact;
        const all = shapeOf(context, test, { side: "lower", typeOf: this.#surroundings.typeOf });
        if (skip + drop === 0) return all;
        return `${all} | readonly [${[...unknowns(skip), `...(${all})`, ...unknowns(drop)].join(", ")}]`;
      }
      case "guard":
      case "instance":
      case "object":
      case "present":
        return null;
    }
  }

  /** The steps so far that decide which values get here. */
  #way(left?: WalkStep): string {
    const deciding = this.#steps
      .map((step): WalkStep => (step === left ? ["left", "0"] : step))
      .filter(
        ([verb], index) => this.#steps[index] === left || !["say", "show", "name", "size", "left"].includes(verb),
      );
    return spell([...deciding, ["give", "0"]]);
  }

  #enter(child: GapNode, visit: () => void): void {
    const { step } = child.place;
    if (step?.to === "field") {
      const { computed } = step;
      const key = computed
        ? `${this.#context.helpers.use("$Unit")}<${this.#surroundings.typeOf(computed)}>`
        : keyLiteral(step.key);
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
    // A step into an absent key would find `unknown` on an open type. Only a guard needs one, to be asked of `undefined`.
    const isSkipped = isAbsent(child) && !needsGuards(child);
    if (isAbsent(child) && !isSkipped) this.#add("is", "undefined");
    const size = this.#steps.length;
    visit();
    if (isSkipped)
      this.#steps.splice(size - 1, Infinity, ...this.#steps.slice(size).filter(([verb]) => verb === "say"));
    else this.#add("up");
  }

  #variant(node: GapNode, tag: GapNode): void {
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

  #fields(fields: readonly GapNode[]): void {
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

  #array(node: GapNode, open: string, close: string): void {
    const length = node.children.find(({ place }) => place.step?.to === "length");
    const elements = new Map(
      node.children.flatMap((child) =>
        child.place.step?.to === "element" ? [[child.place.step.index, child] as const] : [],
      ),
    );
    const tupleLength = node.parent === null ? this.#surroundings.tupleLength : undefined;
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
