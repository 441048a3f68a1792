/** Prettier's TypeScript parser reads a stand-in for the source, and our nodes are grafted onto its tree. */
import type { Parser, ParserOptions } from "prettier";
import { parsers } from "prettier/plugins/typescript";
import type { Span } from "../../parser/tree.ts";
import { buildForm } from "./build-forms.ts";
import { replaceChildren } from "./children.ts";
import { type Findings, findForms } from "./find-forms.ts";
import { type Comment, phrase, spanOf, type TreeNode } from "./nodes.ts";
import { addParentheses } from "./parentheses.ts";
import { readSource, syntaxError } from "./read-source.ts";
import { SLOTS } from "./slots.ts";
import { type Placed, StandIn } from "./stand-in.ts";

type Options = ParserOptions<TreeNode>;

const typescript = parsers.typescript as Parser<TreeNode>;

export const parser: Parser<TreeNode> = { ...typescript, astFormat: "tsx-case", parse };

async function parse(source: string, options: Options): Promise<TreeNode> {
  // Prettier leaves a fence as it is when its parser throws, so the plugin changes no Markdown file.
  if (options.parentParser) throw new Error("tsx-case inside another language is not formatted.");
  const program = readSource(source);
  const findings = findForms(program);
  const standIn = new StandIn(source, findings);
  const root = await parseStandIn(source, standIn, { ...options, filepath: program.hasJsx ? "a.tsx" : "a.ts" });
  const grafter = new Grafter(source, standIn, findings, options);
  grafter.graft(root);
  root.range = [0, source.length];
  root.comments = [
    ...(root.comments ?? []).map((comment) => grafter.relocate(comment)),
    ...standIn.comments.map((span) => commentAt(source, span)),
  ].sort((a, b) => a.range[0] - b.range[0]);
  if (findings.forms.length > 0) addParentheses(source, root);
  root.isTsx = program.hasJsx || grafter.hasTsxArrow;
  return root;
}

/** TypeScript refuses some things that our parser leaves to it, such as a modifier that is written twice. */
async function parseStandIn(source: string, standIn: StandIn, options: Options): Promise<TreeNode> {
  try {
    return await typescript.parse(standIn.text, options);
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { start: { line: number; column: number } } };
    if (!loc) throw error;
    const lines = standIn.text.split(/[\n\u2028\u2029]/, loc.start.line - 1);
    const start = standIn.startOf(lines.reduce((sum, line) => sum + line.length + 1, loc.start.column - 1));
    const words = message.replace(/ \(\d+:\d+\)$/, "");
    throw syntaxError(source, { severity: "error", code: "", message: words, start, end: start });
  }
}

function commentAt(source: string, { start, end }: Span): Comment {
  const isLine = source[start + 1] === "/";
  const value = source.slice(start + 2, isLine ? end : end - 2);
  return { type: isLine ? "Line" : "Block", value, range: [start, end] };
}

class Grafter {
  /** Whether an arrow has `<T,>`, which shows that the file is written as TSX. */
  hasTsxArrow = false;
  private readonly relocated = new Set<TreeNode>();
  private readonly source: string;
  private readonly standIn: StandIn;
  private readonly findings: Findings;
  private readonly options: Options;

  constructor(source: string, standIn: StandIn, findings: Findings, options: Options) {
    this.source = source;
    this.standIn = standIn;
    this.findings = findings;
    this.options = options;
  }

  graft(node: TreeNode): TreeNode {
    // A shorthand's key and value may be one node.
    if (this.relocated.has(node)) return node;
    const placed = this.standIn.placed.get(node.range[0]);
    if (placed?.type === node.type && placed.end === node.range[1]) return this.build(placed, node);
    replaceChildren(node, (child) => this.graft(child));
    this.relocate(node);
    this.annotate(node);
    return node;
  }

  relocate<Node extends TreeNode>(node: Node): Node {
    const { standIn } = this;
    const [start, end] = node.range;
    this.relocated.add(node);
    node.range = [standIn.startOf(start), start === end ? standIn.startOf(start) : standIn.endOf(end)];
    // Where Prettier takes a statement to end.
    if (typeof node.__contentEnd === "number") Object.assign(node, { __contentEnd: standIn.endOf(node.__contentEnd) });
    return node;
  }

  private annotate(node: TreeNode): void {
    const { caseImports, results } = this.findings;
    const [start] = node.range;
    if (node.type.includes("Import") && caseImports.has(start)) node.isCaseImport = true;
    if (node.type === "ArrowFunctionExpression" && node.typeParameters) {
      this.hasTsxArrow ||= this.source.endsWith(",>", (node.typeParameters as TreeNode).range[1]);
    }
    // Prettier would put a string in parentheses, lest it become a directive.
    if (node.type === "ExpressionStatement" && results.has(start)) {
      const value = node.expression as TreeNode;
      if (value.type === "Literal" && typeof value.value === "string") node.expression = phrase(spanOf(value), [value]);
    }
  }

  private build({ form, slots }: Placed, holder: TreeNode): TreeNode {
    const { source, options } = this;
    const member = (holder.expression ?? holder.argument ?? holder) as TreeNode;
    const elements = (member.property as TreeNode).elements as TreeNode[];
    const filled = new Map<number, TreeNode>();
    for (const [index, { kind, start }] of slots.entries()) {
      let node = elements[index] as TreeNode;
      for (const key of SLOTS[kind].path) node = node[key] as TreeNode;
      filled.set(start, this.graft(node));
    }
    const built = buildForm(form, {
      source,
      semicolon: options.semi ? ";" : "",
      slot: (_kind, { start }) => filled.get(start) as TreeNode,
      text: ({ start, end }) => source.slice(start, end),
      endOf: typescript.locEnd,
    });
    built.written = this.findings.parentheses.get(form.node);
    return built;
  }
}
