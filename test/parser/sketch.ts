import { parse } from "../../src/parser/index.ts";
import type { ElementPattern, FieldPattern } from "../../src/parser/pattern-tree.ts";
import type { Node, Program, Span, Statement } from "../../src/parser/tree.ts";
import { forEachChild } from "../../src/parser/walk.ts";

export function programOf(source: string): Program {
  const { program, problems } = parse(source);
  if (!program || problems.length > 0) throw new Error(`${problems[0]?.message} (at offset ${problems[0]?.start})`);
  return program;
}

export function firstStatement<Kind extends Statement["kind"]>(source: string, kind: Kind): Statement & { kind: Kind } {
  const [statement] = programOf(source).body;
  if (statement?.kind !== kind) throw new Error(`Expected ${kind}, but found ${statement?.kind}`);
  return statement as Statement & { kind: Kind };
}

export function textOf(source: string, span: Span | null | undefined): string | undefined {
  return span ? source.slice(span.start, span.end) : undefined;
}

/** A source's tree on one line: `Kind(children)`, with names and literals as they are written. */
export function sketch(source: string, program = programOf(source)): string {
  function ofNode(node: Node): string {
    if (node.kind === "Identifier") return node.name;
    if (node.kind === "Literal") return source.slice(node.start, node.end);
    if (node.kind === "OtherStatement" && node.unreadable) return `«${textOf(source, node)}»`;
    const children: string[] = [];
    forEachChild(node, (child) => children.push(ofNode(child)));
    if (node.kind === "ExpressionStatement") return children.join();
    if (node.kind === "Binding") return [node.names.map(({ name }) => name).join(" "), ...children].join(" = ");
    if ("pattern" in node && node.pattern) {
      children.splice(node.kind === "Check" ? 1 : 0, 0, `<${ofPattern(node.pattern)}>`);
    }
    return `${labelOf(node)}(${children.join(", ")})`;
  }

  function ofPattern(pattern: ElementPattern | FieldPattern): string {
    const list = (patterns: (ElementPattern | FieldPattern)[]) => patterns.map(ofPattern).join(", ");
    switch (pattern.kind) {
      case "Wildcard":
        return "_";
      case "Capture":
        return `$${pattern.name.name}`;
      case "Literal":
        return `${typeof pattern.value} ${pattern.value}`;
      case "TypeWord":
        return `is ${pattern.word}`;
      case "Name": {
        const payload = pattern.arguments ? `(${list(pattern.arguments)})` : "";
        return (
          pattern.path.map(({ name }) => name).join(".") + payload + (pattern.fields ? ofPattern(pattern.fields) : "")
        );
      }
      case "Comparison":
        return `${pattern.operator} ${ofNode(pattern.operand)}`;
      case "Instanceof":
        return `instanceof ${ofNode(pattern.operand)}`;
      case "Regex":
        return `regex ${pattern.body} ${pattern.flags}`;
      case "Object":
        return `{${list(pattern.members)}}`;
      case "Field": {
        const key = pattern.computedKey ? `[${ofNode(pattern.computedKey)}]` : pattern.key;
        return `${key}${pattern.optional ? "?" : ""}: ${ofPattern(pattern.pattern)}${pattern.initializer ? ` = ${ofNode(pattern.initializer)}` : ""}`;
      }
      case "Rest":
        return `...${pattern.pattern ? ofPattern(pattern.pattern) : (pattern.name?.name ?? "")}`;
      case "Array":
        return `[${list(pattern.elements)}]`;
      case "Or":
      case "And":
        return `${pattern.kind}(${list(pattern.patterns)})`;
      case "As":
        return `As(${ofPattern(pattern.pattern)}, ${pattern.name.name})`;
      case "Extractor":
        return `Extractor(${textOf(source, pattern.expression)}, ${ofPattern(pattern.pattern)})`;
      case "Predicate":
        return `Predicate(${textOf(source, pattern.expression)})`;
      default:
        return `${pattern.kind}(${ofPattern(pattern.pattern)})`;
    }
  }

  return program.body.map(ofNode).join("; ");
}

function labelOf(node: Node): string {
  if (node.kind === "Logical") return node.operator;
  if (node.kind === "Match") return node.form === "statement" ? "MatchStatement" : "Match";
  return node.kind === "Function" && node.form === "arrow" ? "Arrow" : node.kind;
}
