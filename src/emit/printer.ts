/** Walks from the top of the file down to each form, keeping all the text on the way. */

import { hasPayloads } from "../analyze/declared-variants.ts";
import type { Facts } from "../analyze/index.ts";
import type { Site, Variable } from "../analyze/scopes.ts";
import { append } from "../collections.ts";
import type { Lines } from "../diagnostics/lines.ts";
import type { Pattern } from "../parser/pattern-tree.ts";
import type {
  Block,
  Expression,
  FunctionNode,
  Identifier,
  Match,
  Member,
  Node,
  Statement,
  Switch,
  Variables,
} from "../parser/tree.ts";
import { forEachChild } from "../parser/walk.ts";
import { type Context, Host, type HostBlock, type Parameter, type Sink } from "./context.ts";
import { keepOuterNames } from "./enums/outer-names.ts";
import { printCaseFunction } from "./forms/case-function.ts";
import { printCheck } from "./forms/check.ts";
import { printComprehension } from "./forms/comprehension.ts";
import { printDeclaration } from "./forms/declaration.ts";
import { printEnum } from "./forms/enum.ts";
import { printForCase } from "./forms/for-case.ts";
import { isWhole, printLed } from "./forms/leading-match.ts";
import { printLedVariables } from "./forms/led-variables.ts";
import { printMatch } from "./forms/match.ts";
import { RETURN } from "./forms/results.ts";
import { printReturnedMatch } from "./forms/returned-match.ts";
import { printUsing } from "./forms/using.ts";
import { Helpers } from "./helpers/index.ts";
import { selfContainedInJsx } from "./jsx-holders.ts";
import { Names } from "./names.ts";
import {
  at,
  blame,
  type Code,
  echo,
  firstCharacter,
  kept,
  literalKey,
  separated,
  textOf,
  upTo,
} from "./output/code.ts";
import type { Substitution } from "./output/layout.ts";
import { renameHidingCaptures } from "./patterns/renaming.ts";
import { arrowBody, printBody, printList, printSelfContained, terminated } from "./statements.ts";

export interface PrinterOptions {
  helpersFrom: string | undefined;
  /** Without its folders. */
  fileName: string;
  lines: Lines;
  isForEditor: boolean;
  linksDeclarations: boolean;
  isForRunning: boolean;
  specifier(text: string): string;
}

/** From this depth on, a part that declares its own temporaries is printed later, to spare the stack. */
const DEEP = 100;

/** Only a half-typed match has none. */
function hasArms({ arms }: Match): boolean {
  return arms.length > 0;
}

export class Printer implements Context {
  readonly facts: Facts;
  readonly names: Names;
  readonly helpers: Helpers;
  readonly substitutions: Substitution[] = [];
  readonly specifier: (text: string) => string;
  readonly isForEditor: boolean;
  readonly linksDeclarations: boolean;
  readonly isForRunning: boolean;
  readonly renamed: ReadonlyMap<Variable, string>;
  readonly verified: Context["verified"] = { keys: new Set(), layouts: new Set() };
  readonly sinks = new Map<Node, Sink>();
  host: Host;

  readonly #options: PrinterOptions;
  /** The nodes that hold something to rewrite. All others are kept whole. */
  readonly #changed = new Set<Node | Pattern>();
  readonly #postponed: { node: Node; code: Code[] }[] = [];
  readonly #selfContainedInJsx: ReadonlySet<Node | Pattern>;
  #depth = 0;
  readonly #standIns = new Map<Node, Code>();
  readonly #spellings = new Map<number, string>();
  readonly #parameters = new Map<Node | Pattern, Map<Variable, Parameter>>();
  readonly #effects = new Map<Node | Pattern, Code[]>();
  readonly #declarations = new Map<Node | Pattern, Code[]>();

  constructor(facts: Facts, options: PrinterOptions) {
    this.facts = facts;
    this.names = new Names(facts, options.fileName);
    this.helpers = new Helpers(facts, this.names, options);
    this.specifier = options.specifier;
    this.host = Host.around(facts.program);
    this.isForEditor = options.isForEditor;
    this.linksDeclarations = options.linksDeclarations;
    this.isForRunning = options.isForRunning;
    this.#options = options;
    this.#selfContainedInJsx = facts.program.hasJsx && !options.isForEditor ? selfContainedInJsx(facts) : new Set();
    for (const { site } of facts.forms.values()) this.#markChanged(site);
    for (const { site } of facts.valueForms.values()) this.#markChanged(site);
    for (const site of facts.results) this.#markChanged(site);
    for (const { node, site } of facts.types) if (node.kind === "Enum" && hasPayloads(node)) this.#markChanged(site);
    this.renamed = renameHidingCaptures(this);
  }

  print(node: Node): Code {
    if (!this.#changed.has(node)) return kept(node.start, node.end);
    const standIn = this.#standIns.get(node);
    if (standIn !== undefined) return standIn;
    if (this.#depth >= DEEP && (node.kind === "Function" || node.kind === "Block")) {
      const code: Code[] = [];
      this.#postponed.push({ node, code });
      return code;
    }
    this.#depth++;
    const code = blame(node, this.bound(node, this.#withLead(node)));
    this.#depth--;
    return code;
  }

  isChanged(node: Node): boolean {
    return this.#changed.has(node);
  }

  printProgram(): Code {
    keepOuterNames(this);
    const whole = this.print(this.facts.program);
    for (const { node, code } of this.#postponed) code.push(this.print(node));
    return whole;
  }

  standIn(node: Node, code: Code): void {
    this.#standIns.set(node, code);
  }

  deliver(owner: Node, value: Expression, sink: Sink): Code {
    const lead = this.facts.leads.get(owner);
    const rest = (): Code =>
      at(
        value,
        sink(value, () => this.print(value)),
      );
    if (lead === undefined) return rest();
    if (isWhole(lead)) return printReturnedMatch(this, lead.match, owner, sink);
    return blame(value, ["{ ", printLed(this, lead, rest), " }"]);
  }

  /** A statement that starts with a match that has a `do` arm comes after that match. */
  #withLead(node: Node): Code {
    const lead = this.facts.leads.get(node);
    const isStatement = lead !== undefined && lead.site.parent?.node.kind !== "Function";
    if (!isStatement || node.kind === "Binding" || node.kind === "Result") return this.#rewrite(node);
    if (node.kind === "Return") return this.deliver(node, node.expression as Expression, RETURN);
    const code = printLed(this, lead, () => this.#rewrite(node));
    return node.kind === "CaseDeclaration" || node.kind === "ExportValue" ? code : ["{ ", code, " }"];
  }

  #variables(node: Variables): Code {
    return terminated(this, node, printLedVariables(this, node) ?? this.#splice(node));
  }

  #rewrite(node: Node): Code {
    switch (node.kind) {
      case "Result":
        return [this.deliver(node, node.expression as Expression, this.sinks.get(node) ?? RETURN), upTo(node.end)];
      case "Comprehension":
        return printComprehension(this, node);
      case "Using":
        return printUsing(this, node);
      case "Variables":
        return this.#variables(node);
      case "Check":
        return printCheck(this, node);
      case "CaseFunction":
        return printCaseFunction(this, node);
      case "Match":
        return hasArms(node) ? printMatch(this, node) : this.#splice(node);
      case "CaseDeclaration":
        return printDeclaration(this, node);
      case "ForCase":
        return printForCase(this, node);
      case "Enum":
        return hasPayloads(node) ? printEnum(this, node) : this.#splice(node);
      case "Program":
        return printList(this, node.body, { start: 0, end: this.facts.source.length }, { isTopLevel: true });
      case "Block":
        return this.#block(node);
      case "Switch":
        return this.#switch(node);
      case "Function":
        return this.#splice(node, (child) => this.#functionPart(node, child));
      case "Member":
        return this.#member(node);
      case "Jsx":
        return this.#splice(node, (child) =>
          this.#selfContainedInJsx.has(child) ? printSelfContained(this, child) : this.print(child),
        );
      case "If":
      case "Loop":
      case "ForEach":
      case "With": {
        const bodies = new Set<Node | null>("body" in node ? [node.body] : node.branches.map(({ body }) => body));
        if (node.kind === "If") bodies.add(node.otherwise);
        return this.#splice(node, (child) =>
          bodies.has(child) ? printBody(this, child as Statement) : this.print(child),
        );
      }
      case "Return":
        if (node.expression?.kind === "Match" && hasArms(node.expression))
          return printReturnedMatch(this, node.expression, node);
        return terminated(this, node, this.#splice(node));
      case "ExpressionStatement":
      case "Throw":
      case "ExportValue":
        return terminated(this, node, this.#splice(node));
      default:
        return this.#splice(node);
    }
  }

  /** The node's own text, with its children as `printChild` has them. */
  #splice(node: Node, printChild = (child: Node): Code => this.print(child)): Code {
    const parts: Code[] = [];
    let cursor = node.start;
    forEachChild(node, (child) => {
      if (!this.#changed.has(child)) return;
      parts.push(kept(cursor, child.start), printChild(child));
      cursor = child.end;
    });
    parts.push(kept(cursor, node.end));
    return parts;
  }

  #block(node: Block): Code {
    const declarations = this.declarationsIn(node);
    const inside = { start: node.start + 1, end: node.end };
    return [kept(node.start, inside.start), declarations, printList(this, node.body, inside)];
  }

  /** All the clauses are one block. */
  #switch(node: Switch): Code {
    const block: Partial<HostBlock> = { span: node, holders: new Map(), sharesHolders: false };
    return this.#splice(node, (child) => {
      if (child.kind !== "SwitchClause") return this.print(child);
      const { test, body, start, end } = child;
      const label = test === null ? "" : [kept(start, test.start), this.print(test)];
      return [label, printList(this, body, { start: test?.end ?? start, end }, block)];
    });
  }

  #functionPart(owner: FunctionNode, part: Node): Code {
    if (part.kind === "Block") return this.print(part);
    if (part !== owner.body) return this.#splice(part, (expression) => printSelfContained(this, expression));
    if (part.kind === "Match" && hasArms(part)) return printReturnedMatch(this, part, part);
    if (this.facts.leads.has(part)) {
      const host = Host.around(part);
      const code = this.hosted(host, () => this.deliver(part, part as Expression, RETURN));
      return host.isEmpty ? code : blame(part, ["{ ", host.declaration(), code, " }"]);
    }
    return arrowBody(this, part, () => this.print(part));
  }

  #member(node: Member): Code {
    const isField =
      node.value !== null && node.value.kind !== "Block" && !("form" in node.value && node.value.form === "method");
    const code = this.#splice(node, (child) =>
      isField && child === node.value ? printSelfContained(this, child) : this.print(child),
    );
    return isField ? terminated(this, node, code) : code;
  }

  hosted<Result>(host: Host, print: () => Result): Result {
    const outer = this.host;
    this.host = host;
    const result = print();
    this.host = outer;
    return result;
  }

  temporary(stem: string): string {
    const name = this.names.fresh(stem, this.host.block.isTopLevel);
    this.host.declared.push(name);
    return name;
  }

  respell(use: Identifier, site: Site, spelling: Code): void {
    this.#spellings.set(use.start, textOf(spelling, this.facts.source));
    const isShorthand = site.parent?.node.kind === "Shorthand" && site.parent.node.name === use;
    const code = [
      isShorthand ? `${literalKey(use.name)}: ` : "",
      typeof spelling === "string" ? echo(spelling, use, "name") : spelling,
    ];
    this.substitutions.push({ start: use.start, end: use.end, code });
  }

  spelling(use: Identifier): string {
    return (use.start < use.end && this.#spellings.get(use.start)) || use.name;
  }

  bindAround(site: Site, variable: Variable, parameter: Parameter): void {
    const parameters = this.#parameters.get(site.node) ?? new Map<Variable, Parameter>();
    this.#parameters.set(site.node, parameters.set(variable, parameter));
    this.#markChanged(site);
  }

  bound(node: Node | Pattern, code: Code): Code {
    const parameters = [...(this.#parameters.get(node)?.values() ?? [])];
    if (parameters.length === 0) return code;
    const [names, values] = [parameters.map(({ name }) => name), parameters.map(({ value }) => value)];
    const body = firstCharacter(code, this.facts.source) === "{" || node.kind === "Every" ? ["(", code, ")"] : code;
    return ["((", separated(names, ", "), ") => ", body, ")(", separated(values, ", "), ")"];
  }

  declareIn(site: Site, declaration: Code): void {
    append(this.#declarations, site.node, declaration);
    this.#markChanged(site);
  }

  runIn(site: Site, effect: Code): void {
    append(this.#effects, site.node, [" ", effect, ";"]);
    this.#markChanged(site);
  }

  declarationsIn(node: Node): Code {
    const [effects = "", declarations] = [this.#effects.get(node), this.#declarations.get(node)];
    return declarations === undefined ? effects : [effects, " const ", separated(declarations, ", "), ";"];
  }

  locate(offset: number): string {
    const { line, column } = this.#options.lines.positionOf(offset);
    return `${this.#options.fileName}:${line}:${column}`;
  }

  #markChanged(start: Site): void {
    for (let site: Site | null = start; site !== null && !this.#changed.has(site.node); site = site.parent) {
      this.#changed.add(site.node);
    }
  }
}
