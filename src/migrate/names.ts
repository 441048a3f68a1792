/** Chooses names for captures. A capture is seen by a whole arm, where a parameter was seen by one function. */
import type * as t from "@babel/types";
import { canCapture } from "./pattern.ts";
import { below, type InlineFunction, type Path, type Span, spanOf } from "./syntax.ts";
import { type Edit, replacing, unmarked, type Writer } from "./writer.ts";

export type Parameter = Path<t.Identifier>;

export function mentions(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w$])(?<!(?<!\\.)\\.)${name.replaceAll("$", "\\$")}(?![\\w$])`).test(unmarked(text));
}

/** Babel's own list leaves out some uses in types. */
export function readsOf(parameter: Parameter): Path[] {
  const { name } = parameter.node;
  const owner = parameter.getFunctionParent() as Path;
  return below(owner, (each) => {
    const { node } = each;
    if ((node.type !== "Identifier" && node.type !== "JSXIdentifier") || node.name !== name) return false;
    const isRead = (each as Path).isReferencedIdentifier() as boolean;
    return isRead && node !== parameter.node && each.scope.getBinding(name)?.identifier === parameter.node;
  });
}

export function renaming(parameter: Parameter, name: string): Edit[] {
  if (parameter.node.name === name) return [];
  return readsOf(parameter).map((read) => {
    const isShorthand = read.parent.type === "ObjectProperty" && read.parent.shorthand;
    return replacing(spanOf(read), isShorthand ? `${parameter.node.name}: ${name}` : name);
  });
}

/** Whether a function's body means the same outside it, given constants for its parameters. */
export function canUnwrap(inline: InlineFunction): boolean {
  const { node } = inline;
  if (node.generator || node.typeParameters || node.params.length > 2) return false;
  if (node.params.some(({ type }) => type === "RestElement" || type === "AssignmentPattern")) return false;
  const isFixed = Object.values(inline.scope.bindings).every(
    ({ kind, constant, path }) =>
      kind !== "var" && kind !== "local" && (kind !== "param" || (constant && !isTag(path))),
  );
  const isOwn = ({ node }: Path): boolean =>
    /^(?:ThisExpression|MetaProperty)$/.test(node.type) ||
    ("name" in node && /^(?:arguments|this)$/.test(String(node.name)));
  return isFixed && (node.type === "ArrowFunctionExpression" || below(inline, isOwn).length === 0);
}

/** A parameter that is used as a JSX component could not take a lower-case name. */
function isTag(parameter: Path): boolean {
  return parameter.isIdentifier() && readsOf(parameter).some((read) => /^JSX(?:Open|Clos)ing/.test(read.parent.type));
}

export class Names {
  readonly #writer: Writer;
  readonly #parts: readonly Path[];
  readonly #taken = new Set<string>();

  /** `parts` are the arguments that make the arm. */
  constructor(writer: Writer, parts: readonly Path[]) {
    this.#writer = writer;
    this.#parts = parts;
  }

  /** Whether a capture of this name, which stands for `parameters`, would hide nothing and be hidden by nothing. */
  isFree(name: string, parameters: readonly Parameter[]): boolean {
    if (!canCapture(name) || this.#taken.has(name)) return false;
    const own = parameters
      .filter(({ node }) => node.name === name)
      .map((each) => spanOf(each.getFunctionParent() as Path));
    return !this.#parts.some((part) => this.#uses(part, name, own));
  }

  isTaken(name: string): boolean {
    return this.#taken.has(name);
  }

  take(name: string): string {
    this.#taken.add(name);
    return name;
  }

  choose(parameters: readonly Parameter[], fallback = "value"): string {
    const preferred = [...parameters.map(({ node }) => node.name), fallback].find((name) =>
      this.isFree(name, parameters),
    );
    let name = preferred ?? "value";
    for (let count = 2; !this.isFree(name, parameters); count++) name = `value${count}`;
    return this.take(name);
  }

  #uses(part: Path, name: string, except: readonly Span[]): boolean {
    const isVariable = (each: Path): boolean => {
      const { start, end } = spanOf(each);
      if (!/^(?:JSX)?Identifier$/.test(each.node.type) || except.some((span) => span.start <= start && end <= span.end))
        return false;
      const isKey = (each.key === "key" || each.key === "property") && !(each.parent as t.ObjectProperty).computed;
      // An arm round this one may have renamed it.
      const isAffected = (each.node as t.Identifier).name === name || mentions(this.#writer.text(each), name);
      return !isKey && isAffected;
    };
    return isVariable(part) || below(part, isVariable).length > 0;
  }
}
