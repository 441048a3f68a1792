/** What the printer lends to the lowering of each form. */

import type { Facts } from "../analyze/index.ts";
import type { Variant } from "../analyze/intermediate.ts";
import type { Form, Site, Variable } from "../analyze/scopes.ts";
import type { Pattern } from "../parser/pattern-tree.ts";
import type { Expression, Identifier, Node, Span } from "../parser/tree.ts";
import type { Helpers } from "./helpers/index.ts";
import type { Names } from "./names.ts";
import { type Code, separated } from "./output/code.ts";
import type { Substitution } from "./output/layout.ts";

/** A block, written or still to be written, in which temporaries are declared. */
export interface HostBlock {
  span: Span;
  isTopLevel: boolean;
  /** The captures declared in it under their own names, each with the last form to use it. */
  holders: Map<string, Form>;
  /** A `switch` may jump over a declaration, so its clauses cannot reuse one. */
  sharesHolders: boolean;
}

/** The place where the `let` for the expression being printed will stand. */
export class Host {
  readonly block: HostBlock;
  readonly declared: Code[] = [];
  /** By purpose, the functions that are declared there too, so that the code round them needs nothing from outside. */
  readonly functions = new Map<string, { name: string; code: Code }>();

  /** A `var` stands after its statement, and reaches beyond the block. */
  readonly keyword: "let" | "var";

  constructor(block: HostBlock, keyword: "let" | "var" = "let") {
    this.block = block;
    this.keyword = keyword;
  }

  /** In a block that is yet to be written round `span`. */
  static around(span: Span): Host {
    return new Host({ span, isTopLevel: false, holders: new Map(), sharesHolders: true });
  }

  get isEmpty(): boolean {
    return this.declared.length + this.functions.size === 0;
  }

  declaration(): Code {
    const functions = [...this.functions.values()].map(({ code }) => [code, " "]);
    return [functions, this.declared.length === 0 ? "" : [`${this.keyword} `, separated(this.declared, ", "), "; "]];
  }
}

/** A value given a name for part of an expression, by `((name) => …)(value)`. */
export interface Parameter {
  name: Code;
  value: Code;
}

/** Writes the statement that takes a value where it is wanted, and leaves its form or round. It calls `print` once. */
export type Sink = (value: Expression, print: () => Code) => Code;

export interface Context {
  readonly facts: Facts;
  readonly names: Names;
  readonly helpers: Helpers;
  readonly host: Host;
  /** Each replaces a part of the text that is kept. */
  readonly substitutions: Substitution[];
  /** The output is for a language server to ask about, and will not run. */
  readonly isForEditor: boolean;
  /** Whether to write `tag` and `field` echoes. */
  readonly linksDeclarations: boolean;
  /** The output will only run, so it has nothing that is there for tsc, and calls no helper that it can do without. */
  readonly isForRunning: boolean;
  /** The captures that are declared under another name than their own. */
  readonly renamed: ReadonlyMap<Variable, string>;
  /** The variants whose tag key, and whose layout, tsc has already been asked about. */
  readonly verified: { keys: Set<Variant>; layouts: Set<Variant> };
  /** Where each `Result` sends its value. */
  readonly sinks: Map<Node, Sink>;

  print(node: Node): Code;
  /** Whether the node holds something to rewrite. */
  isChanged(node: Node): boolean;
  /** Prints the value of a statement or an arrow's body, `owner`, as one statement that hands it to `sink`. */
  deliver(owner: Node, value: Expression, sink: Sink): Code;
  /** Has a node printed as other code. Those round it must be printed afterwards, and be rewritten anyway. */
  standIn(node: Node, code: Code): void;
  /** Runs `print` with its temporaries going to `host`. */
  hosted<Result>(host: Host, print: () => Result): Result;
  /** Declares a temporary. */
  temporary(stem: string): string;

  /** Prints one use of a variable as other text. */
  respell(use: Identifier, site: Site, code: Code): void;
  /** The text of a use, after any `respell`. */
  spelling(use: Identifier): string;
  /** Has the expression at `site` printed inside a function that takes the parameter. */
  bindAround(site: Site, variable: Variable, parameter: Parameter): void;
  /** Wraps code in whatever `bindAround` asked of that node. */
  bound(node: Node | Pattern, code: Code): Code;
  /** Has a declaration printed at the start of the statement or arm at `site`. */
  declareIn(site: Site, declaration: Code): void;
  /** The same for a statement, which goes before the declarations. */
  runIn(site: Site, effect: Code): void;
  declarationsIn(node: Node): Code;

  /** `file:line:column`, for a MatchError. */
  locate(offset: number): string;
  /** A module specifier as the output spells it. */
  specifier(text: string): string;
}
