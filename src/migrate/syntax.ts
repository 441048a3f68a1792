/** Babel's view of a file that has no syntax of ours. */
import { parse } from "@babel/parser";
import babelTraverse, { type NodePath, type Visitor } from "@babel/traverse";
import type * as t from "@babel/types";

export type Path<Node = t.Node> = NodePath<Node>;
export type InlineFunction = Path<t.ArrowFunctionExpression | t.FunctionExpression>;

export interface Span {
  start: number;
  end: number;
}

/** Why a chain stays as it is, worded for the user. */
export class Refusal extends Error {}

export function parseScript(text: string, path: string): t.File {
  const attempt = (jsx: boolean): t.File =>
    parse(text, {
      sourceType: "module",
      errorRecovery: true,
      attachComment: false,
      plugins: ["typescript", "decorators", "decoratorAutoAccessors", ...(jsx ? (["jsx"] as const) : [])],
    });
  try {
    return attempt(!/\.[cm]?ts$/.test(path));
  } catch {
    return attempt(false);
  }
}

export function visit(file: t.File, visitor: Visitor): void {
  // A CommonJS package, whose default export depends on who loads it.
  const loaded = babelTraverse as unknown as { default?: unknown };
  ((loaded.default ?? loaded) as (file: t.File, visitor: Visitor) => void)(file, visitor);
}

export function spanOf(of: Path | t.Node | t.Comment): Span {
  const { start, end } = "node" in of ? of.node : of;
  return { start: start as number, end: end as number };
}

export function isInline(path: Path): path is InlineFunction {
  return path.isArrowFunctionExpression() || path.isFunctionExpression();
}

export function withoutCasts(path: Path): Path {
  const isCast = /^TS(?:As|Satisfies|NonNull)Expression$|^TSTypeAssertion$/.test(path.node.type);
  return isCast ? withoutCasts(path.get("expression") as Path) : path;
}

/** The name of a property, unless it has to be computed. */
export function keyName(key: t.Node, computed: boolean): string | undefined {
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** The nodes below `path` that pass the test, and are not in a function that `stopsAt` accepts. */
export function below(path: Path, test: (each: Path) => boolean, stopsAt?: (inner: Path) => boolean): Path[] {
  const found: Path[] = [];
  const enter = (each: Path): void => {
    if (test(each)) found.push(each);
  };
  path.traverse({ enter });
  return found.filter((each) => {
    const owner = each.findParent((above) => above.node === path.node || (stopsAt?.(above) ?? false));
    return owner?.node === path.node;
  });
}

/** Whether it does not matter when, or how often, an expression is evaluated. */
export function isInert(outer: Path): boolean {
  const path = withoutCasts(outer);
  if (path.isTemplateLiteral()) return path.get("expressions").every(isInert);
  if (path.isLiteral() || path.isIdentifier() || path.isThisExpression() || isInline(path)) return true;
  if (path.isUnaryExpression()) return path.node.operator !== "delete" && isInert(path.get("argument"));
  if (path.isBinaryExpression()) return isInert(path.get("left")) && isInert(path.get("right"));
  if (path.isMemberExpression() || path.isOptionalMemberExpression())
    return isInert(path.get("object") as Path) && isInert(path.get("property") as Path);
  if (!path.isCallExpression()) return false;
  // A curried function of this file only makes a closure.
  const callee = definitionOf(path.get("callee"));
  return (
    callee?.isArrowFunctionExpression() === true && isInline(callee.get("body")) && path.get("arguments").every(isInert)
  );
}

/** The value that a name is declared with, if it keeps it. */
export function definitionOf(path: Path): Path | undefined {
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined;
  if (!binding?.constant) return undefined;
  const declared: Path = binding.path;
  if (declared.isFunctionDeclaration()) return declared;
  if (!declared.isVariableDeclarator() || declared.node.id.type !== "Identifier" || !declared.node.init)
    return undefined;
  return withoutCasts(declared.get("init") as Path);
}

/** Whether it can stand before `(`, `.` or `as` with no parentheses. */
export function isTight(path: Path): boolean {
  return /^(?:Identifier|\w*Literal|(?:This|Member|OptionalMember|Call|OptionalCall|Array|Object|TSNonNull)Expression)$/.test(
    path.node.type,
  );
}
