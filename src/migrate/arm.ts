/** One `.with`, `.when` or `.otherwise` as an arm. */
import type * as t from "@babel/types";
import { armEnding, type Setting, writeBody } from "./body.ts";
import { fieldsRead, withDestructuring } from "./destructuring.ts";
import type { Link } from "./library.ts";
import { canUnwrap, Names, type Parameter, readsOf, renaming } from "./names.ts";
import { ANY, canCapture, joined, type Pattern, print, type Slot, takesAll } from "./pattern.ts";
import { ANONYMOUS, conditionOf, eagerly, isTypeGuard, PatternReader, type Rewriting } from "./read-pattern.ts";
import { definitionOf, type InlineFunction, isInert, isInline, type Path, Refusal, spanOf } from "./syntax.ts";
import type { Edit } from "./writer.ts";

export interface Chain extends Rewriting, Setting {
  subject: Path;
  /** The subject's name, if an arm can use that in place of a capture. */
  subjectName: string | undefined;
  /** The type that the chain's place already asks for. */
  expectedType: string | undefined;
}

export interface Arm {
  text: string;
  takesAll: boolean;
}

export function writeArm(link: Link, chain: Chain): Arm {
  return new ArmWriter(link, chain).write();
}

class ArmWriter {
  readonly #chain: Chain;
  readonly #names: Names;
  readonly #reader: PatternReader;
  readonly #handler: Path;
  readonly #isLast: boolean;
  readonly #renames: Edit[] = [];
  readonly #guards: Path[] = [];
  /** The parameters that are given the whole subject. */
  readonly #inputs: Parameter[] = [];
  readonly #whole: Slot = {};
  #inputName: string | undefined;
  #pattern: Pattern;
  #calledGuard: InlineFunction | undefined;

  constructor({ method, call }: Link, chain: Chain) {
    const args: Path[] = call.get("arguments");
    this.#isLast = method !== "with" && method !== "when";
    if (args.length < (this.#isLast ? 1 : 2) || args.some((each) => each.isSpreadElement()))
      throw new Refusal(`the arguments of \`.${method}\` are spread or missing`);
    this.#chain = chain;
    this.#names = new Names(chain.writer, args);
    this.#reader = new PatternReader(chain, chain.subject, true);
    this.#handler = args.at(-1) as Path;
    const tests = args.slice(0, -1);
    const hasGuard = method === "when" || (tests.length === 2 && this.#isFunction(tests[1] as Path));
    const guard = hasGuard ? tests.pop() : undefined;
    this.#pattern = tests.length > 0 ? this.#reader.alternatives(tests) : ANY;

    for (const { parameter, body, slot, key } of this.#reader.conditions) {
      if (parameter && readsOf(parameter).length > 0) this.#bind(slot, parameter, key);
      this.#guards.push(body);
    }
    const condition = guard && conditionOf(guard);
    if (condition) {
      this.#guards.push(condition.body);
      if (condition.parameter) this.#inputs.push(condition.parameter);
    } else if (guard && isInline(guard) && !isTypeGuard(guard)) {
      this.#calledGuard = guard;
    } else if (guard) {
      if (this.#guards.length > 0) throw new Refusal("its guard would run before a `P.when` that it may rely on");
      this.#pattern = joined("and", [this.#pattern, this.#reader.predicate(guard)]);
    }
  }

  write(): Arm {
    const handler = this.#handler;
    const { style, indent, step } = this.#chain;
    const canInline = isInline(handler) && canUnwrap(handler) && !style.keepsHandlers;
    const body = canInline ? this.#unwrapped(handler) : this.#called();
    const writer = this.#chain.writer.with(this.#renames);
    const isAlone = this.#guards.length === 1 && !this.#calledGuard;
    const guards = this.#guards.map((guard) => {
      const isLoose = !isAlone && guard.isLogicalExpression() && guard.node.operator !== "&&";
      const text = writer.moved(writer.text(guard), spanOf(guard).start, indent + step);
      return isLoose || /^(?:Conditional|Assignment|ArrowFunction)/.test(guard.node.type) ? `(${text})` : text;
    });
    if (this.#calledGuard) {
      const callee = writer.moved(writer.operand(this.#calledGuard), spanOf(this.#calledGuard).start, indent);
      guards.push(`${callee}(${this.#calledGuard.node.params.length > 0 ? this.#input() : ""})`);
    }
    const pattern: Pattern = { kind: "as", inner: this.#pattern, slot: this.#whole };
    const isList = this.#pattern.kind === "or" && this.#whole.name === undefined;
    const printed =
      isList && this.#pattern.kind === "or" ? this.#pattern.parts.map((part) => print(part)) : [print(pattern)];
    const guard = guards.length > 0 ? ` if ${guards.join(" && ")}` : "";
    const label = this.#isLast && printed[0] === "_" ? "default" : `case ${printed.join(", ")}${guard}`;
    return { text: `${label}: ${body}`, takesAll: guard === "" && takesAll(pattern) };
  }

  #isFunction(path: Path): boolean {
    if (isInline(path) || definitionOf(path)?.isFunction()) return true;
    if (/Literal$|^(?:Object|Array)Expression$/.test(path.node.type)) return false;
    return this.#chain.questions.kindOf(path).startsWith("takes");
  }

  #bind(slot: Slot, parameter: Parameter, fallback?: string): void {
    slot.name = this.#names.choose([parameter], fallback?.match(/^[a-z]\w*$/)?.[0]);
    this.#renames.push(...renaming(parameter, slot.name));
  }

  /** Names the subject for the arm. Call it once all of `#inputs` are known. */
  #input(isHidden = false): string {
    if (this.#inputName !== undefined) return this.#inputName;
    const { subjectName, subject, style } = this.#chain;
    const inputs = this.#inputs.filter((parameter) => readsOf(parameter).length > 0).reverse();
    const sees = (parameter: Parameter, name: string): boolean =>
      parameter.node.name === name ||
      (!canCapture(parameter.node.name) &&
        readsOf(parameter).every((read) => read.scope.getBinding(name) === subject.scope.getBinding(name)));
    const canShare = subjectName && !style.isExplicit && !isHidden && !this.#names.isTaken(subjectName);
    if (canShare && inputs.every((parameter) => sees(parameter, subjectName))) this.#inputName = subjectName;
    else this.#inputName = this.#whole.name = this.#names.choose(inputs);
    for (const parameter of inputs) this.#renames.push(...renaming(parameter, this.#inputName));
    return this.#inputName;
  }

  #nameInputs(): void {
    if (this.#inputs.some((parameter) => readsOf(parameter).length > 0)) this.#input();
  }

  /** What ts-pattern passes first, if the pattern selects. */
  #selection(): string | undefined {
    const { selections } = this.#reader;
    const nameOf = (key: string, slot: Slot): string => {
      slot.name = this.#names.choose([], key.match(/^[a-z]\w*$/)?.[0]);
      return slot.name;
    };
    const anonymous = selections.get(ANONYMOUS);
    if (anonymous) return nameOf("selected", anonymous);
    const fields = [...selections].map(([key, slot]) =>
      nameOf(key, slot) === key ? key : `${/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)}: ${slot.name}`,
    );
    return fields.length > 0 ? `{ ${fields.join(", ")} }` : undefined;
  }

  #called(): string {
    const handler = this.#handler;
    const { writer, questions, indent } = this.#chain;
    const callee = writer.moved(writer.operand(handler), spanOf(handler).start, indent);
    if (!isInert(handler)) throw new Refusal(eagerly(callee));
    let count = Number(/\d/.exec(isInline(handler) ? "" : questions.kindOf(handler))?.[0] ?? 2);
    if (isInline(handler) && !/\.\.\.|\barguments\b/.test(callee)) count = handler.node.params.length;
    count = Math.min(count, this.#isLast ? 1 : 2);
    const selection = count > 0 ? this.#selection() : undefined;
    const args = Array.from({ length: count }, (_, index) => (index === 0 && selection) || this.#input());
    this.#nameInputs();
    return armEnding(`${callee}(${args.join(", ")})`, this.#chain);
  }

  #unwrapped(handler: InlineFunction): string {
    const { writer, questions, expectedType, subjectName } = this.#chain;
    const [first, second] = handler.get("params") as Path[];
    if (second && this.#isLast) return this.#called();
    const { selections } = this.#reader;
    const selects = selections.size > 0;
    const prelude: (() => string)[] = [];
    const declare = (parameter: Path, value: () => string): void => {
      prelude.push(() => `const ${writer.text(parameter)} = ${value()};`);
    };
    const keepsType = (parameter: Path): boolean =>
      Boolean(this.#chain.style.isExplicit && (parameter.node as t.Identifier).typeAnnotation);
    const isHidden = subjectName !== undefined && handler.scope.hasOwnBinding(subjectName);

    if (first && selects && (keepsType(first) || !this.#bindSelections(first)))
      declare(first, () => this.#selection() as string);
    for (const parameter of selects ? [second] : [first, second]) {
      if (parameter === undefined) continue;
      const isPlain = !keepsType(parameter);
      if (isPlain && parameter.isIdentifier()) {
        this.#inputs.push(parameter);
        continue;
      }
      const merged = isPlain && !second && withDestructuring(this.#pattern, parameter, this.#names, questions);
      if (merged) this.#pattern = merged;
      else declare(parameter, () => this.#input(isHidden));
    }
    const lines = prelude.map((line) => line());
    this.#nameInputs();
    const type = handler.node.returnType && writer.text(handler.get("returnType.typeAnnotation") as Path);
    const saysLittle = /^(?:string|number|boolean|void)$/.test(type ?? "") && !this.#chain.style.isExplicit;
    const cast = type && type !== expectedType && !saysLittle ? type : undefined;
    return writeBody(handler, lines, cast, writer.with(this.#renames), this.#chain);
  }

  #bindSelections(parameter: Path): boolean {
    const { selections } = this.#reader;
    const pairs: [string, Path][] | undefined = selections.has(ANONYMOUS)
      ? [[ANONYMOUS, parameter]]
      : fieldsRead(parameter);
    if (
      !pairs?.every(
        ([key, target]) => selections.has(key) && target.isIdentifier() && !/^\p{Lu}/u.test(target.node.name),
      )
    )
      return false;
    for (const [key, target] of pairs as [string, Parameter][]) {
      if (readsOf(target).length > 0) this.#bind(selections.get(key) as Slot, target);
    }
    return true;
  }
}
