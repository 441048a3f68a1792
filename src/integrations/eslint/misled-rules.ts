/** Rules that report on the user's own text, but judge it by what the compiler put around it. */
import type { Linter } from "eslint";
import type { Node, Span } from "../../parser/tree.ts";
import type { Enum } from "../../parser/type-tree.ts";
import type { LintedCode } from "./linted-code.ts";
import { isNewSyntax } from "./outline.ts";

const LAYOUT_RULE =
  /^(?:@stylistic|prettier)\/|\b(?:indent|spac(?:e|es|ing)|newline|linebreak|padd(?:ed|ing)|brace-style|max-len|per-line|parens|semi|comma|mixed-operators|multiline-ternary|body-position|empty-lines)\b/;

/** Plugins extend the core rules under the same names. */
export function ruleName({ ruleId }: Linter.LintMessage): string {
  return ruleId?.split("/").at(-1) ?? "";
}

export function isMisled(message: Linter.LintMessage, span: Span, code: LintedCode): boolean {
  const nodes = code.outline.around(span);
  const [innermost, parent] = nodes as [Node, Node?];
  const isRewritten = (kinds: RegExp): boolean => {
    const node = nodes.find(({ kind }) => kinds.test(kind));
    return node !== undefined && !code.isUntouched(node);
  };
  if (LAYOUT_RULE.test(message.ruleId ?? "")) {
    return (
      !code.isUntouched(code.linesAround(span)) || nodes.some((node) => isNewSyntax(node) && !code.isUntouched(node))
    );
  }
  if (innermost.kind === "Enum" && !code.isUntouched(span)) return !appliesToEnum(message, innermost, code);

  switch (ruleName(message)) {
    case "complexity":
    case "cognitive-complexity":
    case "max-statements":
    case "max-depth":
      return isRewritten(/^(?:Function|Member|Program)$/);
    case "one-var":
    case "vars-on-top":
      return isRewritten(/^(?:Block|Program)$/);
    case "no-negated-condition":
    case "no-nested-ternary":
    case "no-return-assign":
    case "no-unneeded-ternary":
      return !code.isUntouched(span);
    // The compiler objects to a bare `break` in an arm.
    case "no-extra-label":
      return nodes.find(({ kind }) => /^(?:Arm|Loop|ForEach|ForCase|Switch)$/.test(kind))?.kind === "Arm";
    case "block-scoped-var":
    case "no-loop-func":
    case "no-use-before-define":
      return code.outline.usesCapture(span);
    case "no-lone-blocks":
    case "no-lonely-if":
    case "no-else-return":
    case "curly":
      return parent !== undefined && isNewSyntax(parent);
    default:
      return false;
  }
}

/** An enum becomes a type and a constant, and most of what holds for those says nothing about the enum. */
function appliesToEnum(message: Linter.LintMessage, node: Enum, code: LintedCode): boolean {
  if (ruleName(message) !== "no-unused-vars") return /^(?:no-shadow|no-redeclare)$/.test(ruleName(message));
  if (message.messageId !== "usedOnlyAsType") return true;
  const elsewhere = `${code.source.slice(0, node.start)} ${code.source.slice(node.end)}`;
  return !elsewhere.split(/[^$\p{ID_Continue}]+/u).includes(node.name.name);
}
