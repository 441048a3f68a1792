/**
 * The syntax tree. It keeps what scoping and lowering need; the rest stays in the source text.
 * Chains that real code makes long (operators, calls, `else if`, `?:`) are flat lists, so that
 * a recursive walk only goes as deep as the source nests.
 *
 * After a syntax error, what is missing has no width: an expression is a `Hole`, a name is `""`, a pattern is a `Name`
 * of that name, and a statement is an `OtherStatement`. A missing token's position is the character before it.
 */
import type { Pattern } from "./pattern-tree.ts";
import type { Enum, TypeDeclaration, TypeParameter } from "./type-tree.ts";

/** UTF-16 offsets: from the first character of the first token to just past the last token. */
export interface Span {
  start: number;
  end: number;
}

/** The words that may stand before any declaration. */
export interface Modifiers {
  exported?: boolean;
  /** Written with `declare`. */
  ambient?: boolean;
  /** Written with `export default`. */
  isDefault?: true;
}

export interface Identifier extends Span {
  kind: "Identifier";
  /** With Unicode escapes resolved. */
  name: string;
}

/** `this`, or a hole in an array. */
export interface Leaf extends Span {
  kind: "This" | "Hole";
}

/** Any other expression with nothing inside. */
export interface Literal extends Span {
  kind: "Literal";
  /** A `word` is `true`, `false`, `null`, `super`, `#name`, `import`, `import.meta` or the like. */
  form: "string" | "number" | "bigint" | "regex" | "word";
  /** As it is written. */
  raw: string;
}

/** `a + b - c`, `typeof a`, `new A(b)`, or a template with substitutions. */
export interface Operation extends Span {
  kind: "Operation";
  /** The first one; a backtick for a template. */
  operator: string;
  parts: Expression[];
}

/** `(e)`, `!e`, `await e`, `...e`, and `++` or `--` on either side. */
export interface Wrapper extends Span {
  kind: "Parenthesized" | "Not" | "Await" | "Spread" | "Update";
  operand: Expression;
}

export interface Yield extends Span {
  kind: "Yield";
  operand: Expression | null;
}

/** `a && b && c` */
export interface Logical extends Span {
  kind: "Logical";
  operator: "&&" | "||" | "??";
  operands: Expression[];
}

/** `a ? b : c ? d : e` has two branches, and `e` as its `otherwise`. */
export interface Conditional extends Span {
  kind: "Conditional";
  branches: Branch<Expression>[];
  otherwise: Expression;
}

export interface Branch<Body> {
  test: Expression;
  body: Body;
}

/** `=` and every compound assignment. A destructuring target is an array or object literal. */
export interface Assignment extends Span {
  kind: "Assignment";
  /** It is `&&=`, `||=` or `??=`. */
  isLogical: boolean;
  target: Expression;
  value: Expression;
}

/** `a.b[c](d)!` */
export interface Chain extends Span {
  kind: "Chain";
  head: Expression;
  links: Link[];
}

export interface Link extends Span {
  link: "member" | "index" | "call" | "template" | "nonNull" | "typeArguments";
  /** Written with `?.`. */
  optional: boolean;
  /** A member's name, with its `#` if it is private; otherwise empty. */
  name: string;
  /** The index, the arguments or the template's substitutions. */
  operands: Expression[];
}

/** An expression whose parts, in source order, are all that matters. */
export interface Composite extends Span {
  kind:
    | "ArrayLiteral"
    /** Parts are `Property`, `Shorthand`, `Spread` and, for methods and accessors, `Member`. */
    | "ObjectLiteral"
    /** `a, b` */
    | "Sequence"
    /** `e as T`, `e satisfies T` and `<T>e`, with one part. */
    | "Cast"
    /** An element or fragment. Parts include the first name of an opening or closing tag, if that is a variable. */
    | "Jsx";
  parts: Expression[];
}

/** `key: value` in an object literal. */
export interface Property extends Span {
  kind: "Property";
  /** Unquoted; null if computed. */
  key: string | null;
  computedKey: Expression | null;
  value: Expression;
}

/** `{ name }`, or `{ name = fallback }` in an assignment's target. */
export interface Shorthand extends Span {
  kind: "Shorthand";
  name: Identifier;
  fallback: Expression | null;
}

/** A name or a destructuring pattern, flattened: what it declares and what it evaluates. */
export interface Binding extends Span {
  kind: "Binding";
  names: Identifier[];
  /** Computed keys and default values inside the pattern, and a parameter's decorators. */
  expressions: Expression[];
  /** A variable's initialiser or a parameter's default. */
  initializer: Expression | null;
  /** The type after the colon. */
  annotation: Span | null;
  /** A parameter written with `?`. */
  optional?: true;
  /** For an object pattern: by name, the key that each of its own plain names is taken from. */
  keys?: Map<string, string>;
  /** Set for a constructor's parameter that declares a field too. */
  property?: "public" | "hidden";
}

/** Any function: a declaration, an expression, an arrow, or the parameters and body of a method. */
export interface FunctionNode extends Span, Modifiers {
  kind: "Function";
  form: "declaration" | "expression" | "arrow" | "method";
  name: Identifier | null;
  parameters: Binding[];
  /** Null for an overload, or an abstract or ambient signature. */
  body: Block | Expression | null;
}

export interface ClassNode extends Span, Modifiers {
  kind: "Class";
  form: "declaration" | "expression";
  name: Identifier | null;
  decorators: Expression[];
  typeParameters: TypeParameter[];
  superclass: Expression | null;
  /** The superclass with its type arguments. */
  heritage: Span | null;
  members: Member[];
}

/** A member of a class, or a method or accessor of an object literal. */
export interface Member extends Span {
  kind: "Member";
  /** Unquoted; null if computed, and for a static block or an index signature. */
  key: string | null;
  isStatic: boolean;
  /** `private`, `protected` or named with `#`. */
  isHidden: boolean;
  isGetter: boolean;
  /** Decorators and the computed key. */
  expressions: Expression[];
  /** A method's function, a field's initialiser or a static block. */
  value: Expression | Block | null;
  annotation: Span | null;
}

/** `subject case pattern if guard` */
export interface Check extends Span {
  kind: "Check";
  subject: Expression;
  /** Where `case` starts. */
  keyword: number;
  pattern: Pattern;
  guard: Guard | null;
}

/** From `if` to the end of the condition. */
export interface Guard extends Span {
  condition: Expression;
}

/** `case pattern if guard`, as a function. */
export interface CaseFunction extends Span {
  kind: "CaseFunction";
  pattern: Pattern;
  guard: Guard | null;
}

/** `match (subject) { arms }`. Several subjects, `match (a, b)`, are a `Sequence`. */
export interface Match extends Span {
  kind: "Match";
  form: "expression" | "statement";
  subject: Expression;
  /** Where the `{` is. */
  brace: number;
  arms: Arm[];
}

/** From `case` or `default` to the end of the body, including the `;` after an expression. */
export interface Arm extends Span {
  kind: "Arm";
  /** Null for `default`. A comma list is an `Or`. */
  pattern: Pattern | null;
  guard: Guard | null;
  /** Where the `:` is. */
  colon: number;
  /** In a match expression, one `ExpressionStatement`, `Throw` or `Do`; after a syntax error, unreadable text may follow. */
  body: Statement[];
}

/** `do { … }` as an arm's body. It starts at `do`, and includes a `;` after the block. */
export interface Do extends Span {
  kind: "Do";
  block: Block;
}

/** `[for (…) if (…) value]`, or the same in `( )`. The span includes the brackets. */
export interface Comprehension extends Span {
  kind: "Comprehension";
  isLazy: boolean;
  /** In source order. */
  heads: ComprehensionHead[];
  /** The same heads as statements, each the body of the one before. The last one's body is a `Result`. */
  loop: Statement;
}

/** From `for` or `if` to the head's `)`. */
export interface ComprehensionHead extends Span {
  openParenthesis: number;
  statement: ForEach | ForCase | If;
}

/** `(a + b) using Table` */
export interface Using extends Span {
  kind: "Using";
  /** With its parentheses. */
  operand: Expression;
  /** Where `using` starts. */
  keyword: number;
  /** A name, `this`, or a chain of members. */
  table: Expression;
}

export type Expression =
  | Identifier
  | Leaf
  | Literal
  | Operation
  | Wrapper
  | Yield
  | Logical
  | Conditional
  | Assignment
  | Chain
  | Composite
  | Property
  | Shorthand
  | Member
  | FunctionNode
  | ClassNode
  | Check
  | CaseFunction
  | Comprehension
  | Using
  | Match;

export interface Block extends Span {
  kind: "Block";
  body: Statement[];
}

/** A statement's span includes its `;`, if one is written. */
export interface SimpleStatement extends Span {
  /** `ExportValue` is `export default e` or `export = e`. A `Result` gives a `do` or a comprehension its value. */
  kind: "ExpressionStatement" | "Result" | "Return" | "Throw" | "ExportValue";
  expression: Expression | null;
  /** It is `export = e`. */
  isAssignment?: boolean;
}

export interface Jump extends Span {
  kind: "Break" | "Continue";
  label: string | null;
}

/** The span of every declaration includes its decorators, `export`, `default` and `declare`. */
export interface Variables extends Span, Modifiers {
  kind: "Variables";
  keyword: "var" | "let" | "const" | "using";
  /** It is `await using`. */
  awaits?: true;
  exported: boolean;
  bindings: Binding[];
}

/** `if … else if … else …` */
export interface If extends Span {
  kind: "If";
  branches: Branch<Statement>[];
  otherwise: Statement | null;
}

/** `while`, `do … while` and `for (;;)`. */
export interface Loop extends Span {
  kind: "Loop";
  form: "while" | "do" | "for";
  initializer: Variables | Expression | null;
  test: Expression | null;
  update: Expression | null;
  body: Statement;
}

/** `for … in`, `for … of` and `for await`. */
export interface ForEach extends Span {
  kind: "ForEach";
  awaits?: true;
  target: Variables | Expression;
  iterable: Expression;
  body: Statement;
}

export interface Switch extends Span {
  kind: "Switch";
  subject: Expression;
  clauses: SwitchClause[];
}

export interface SwitchClause extends Span {
  kind: "SwitchClause";
  test: Expression | null;
  body: Statement[];
}

export interface Try extends Span {
  kind: "Try";
  block: Block;
  parameter: Binding | null;
  handler: Block | null;
  finalizer: Block | null;
}

export interface Labelled extends Span {
  kind: "Labelled";
  label: string;
  body: Statement;
}

export interface With extends Span {
  kind: "With";
  object: Expression;
  body: Statement;
}

/** `namespace A.B {}` (named `A.B`), `declare module "a" {}` and `declare global {}` (no name). */
export interface Namespace extends Span, Modifiers {
  kind: "Namespace";
  path: Identifier[];
  specifier?: string;
  body: Block | null;
}

/** An import declaration, including `import a = …`. */
export interface Import extends Span, Modifiers {
  kind: "Import";
  /** The module specifier's value; null for `import a = B.c`. */
  from: string | null;
  names: ImportedName[];
  /** The `B.c` of `import a = B.c`. */
  target?: string[];
  /** Set for `import case`. */
  caseKeyword?: Span;
}

export interface ImportedName {
  local: Identifier;
  /** The exported name, `"default"`, or null for the whole module. */
  imported: string | null;
  typeOnly: boolean;
}

/** `export { a, b as c }` lists `a` and `b`. `;`, `debugger` and re-exports list nothing. */
export interface OtherStatement extends Span {
  kind: "OtherStatement";
  /** Text that was skipped after a syntax error. */
  unreadable?: true;
  references: Identifier[];
  /** For `export { … }` and `export *`. A null `name` is the whole module; with a null `exported`, each of its exports. */
  exports?: { from: string | null; names: { name: string | null; exported: string | null }[] };
}

/** `export const case pattern = subject if guard else otherwise` */
export interface CaseDeclaration extends Span {
  kind: "CaseDeclaration";
  keyword: "const" | "let";
  exported: boolean;
  pattern: Pattern;
  subject: Expression;
  guard: Guard | null;
  otherwise: Statement | null;
}

/** `for (const case pattern if guard of iterable) body`, also with `let` and `await`. */
export interface ForCase extends Span {
  kind: "ForCase";
  awaits?: true;
  keyword: "const" | "let";
  /** Where `const` or `let` starts. */
  declaration: number;
  pattern: Pattern;
  guard: Guard | null;
  /** Where `of` starts. */
  of: number;
  iterable: Expression;
  /** Where the head's `)` is. */
  closeParenthesis: number;
  body: Statement;
}

export type Statement =
  | Block
  | SimpleStatement
  | Jump
  | Variables
  | If
  | Loop
  | ForEach
  | Switch
  | Try
  | Labelled
  | With
  | Namespace
  | Import
  | OtherStatement
  | TypeDeclaration
  | Enum
  | FunctionNode
  | ClassNode
  | CaseDeclaration
  | ForCase
  | Do
  | Match;

export interface Program extends Span {
  kind: "Program";
  body: Statement[];
  /** It has a top-level import or export, or `import.meta`. */
  isModule: boolean;
  hasJsx: boolean;
  hasTypeParameters: boolean;
  /** It has any form that TypeScript lacks, other than `import case`. */
  hasNewSyntax: boolean;
  /** In order, an offset at each new form, enum and type declaration. */
  landmarks: number[];
  /** Variables that types name (`typeof a.b`, `{ [key]: T }`), in source order. */
  typeQueries: Identifier[];
  /** The first name of each reference to a type. */
  typeNames: Identifier[];
  /** The dotted names in patterns that were taken for calls, and would be variants if an enum declared them. */
  lowerCasePaths: string[];
  /** The name of each type parameter. */
  typeParameters: Identifier[];
  /**
   * Every literal that names a module, with its quotes, in source order: imports, re-exports,
   * `import("…")` as a call or a type, `import a = require("…")` and `declare module "…"`.
   * If the text mentions `.tsx-case`, also those that `named-files.ts` finds in calls, each where its call ends.
   */
  specifiers: ModuleName[];
}

export interface ModuleName extends Span {
  /** If the literal only ends a computed name: the whole name, with `*` for each computed part. */
  pattern?: string;
}

export type Node = Program | Statement | Expression | Binding | SwitchClause | Arm;
