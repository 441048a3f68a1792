/**
 * The vocabulary. A kind of token is a number below 256 and a category is one higher bit, so that
 * the scanner makes no objects and one mask tests either.
 */

/** A kind of token, or a category of them. */
export type Terminal = number;

export const Category = {
  /** A word that can name a variable: not a reserved one. */
  Identifier: 1 << 8,
  /** Any word. */
  Name: 1 << 9,
  /** A whole expression in one token, other than a name or `this`. */
  Literal: 1 << 10,
  BinaryOperator: 1 << 11,
  AssignmentOperator: 1 << 12,
  PrefixOperator: 1 << 13,
  UpdateOperator: 1 << 14,
  Sign: 1 << 15,
  /** Starts with `<`, which a type takes on its own. */
  AngleOpen: 1 << 16,
  /** Starts with `>`, which a type or a tag takes on its own. */
  AngleClose: 1 << 17,
  RegexStart: 1 << 18,
  Modifier: 1 << 19,
  Comparison: 1 << 20,
  TypeOperator: 1 << 21,
  /** A string or a number, as a key or a type. */
  Constant: 1 << 22,
} as const;

const { Identifier, Name, Literal, BinaryOperator, AssignmentOperator, PrefixOperator, UpdateOperator } = Category;
const { Sign, AngleOpen, AngleClose, RegexStart, Modifier, Comparison, TypeOperator, Constant } = Category;

/** Of binary operators, from loose to tight. */
export const Precedence = {
  None: 0,
  Coalesce: 1,
  Or: 2,
  And: 3,
  BitwiseOr: 4,
  BitwiseXor: 5,
  BitwiseAnd: 6,
  Equality: 7,
  Relational: 8,
  Shift: 9,
  Additive: 10,
  Multiplicative: 11,
  Exponent: 12,
} as const;

/** By kind: a punctuator or keyword as it is written, and a description of any other token. */
export const spellings: string[] = [];
const categories = new Int32Array(256);
const precedences = new Uint8Array(256);

export function matches(kind: number, terminal: Terminal): boolean {
  return kind === terminal || ((categories[kind] as number) & terminal) !== 0;
}

export function precedenceOf(kind: number): number {
  return precedences[kind] as number;
}

function token(spelling: string, memberships = 0, precedence: number = Precedence.None): number {
  const kind = spellings.push(spelling) - 1;
  categories[kind] = memberships;
  precedences[kind] = precedence;
  return kind;
}

function binary(spelling: string, precedence: number, memberships = 0): number {
  return token(spelling, BinaryOperator | memberships, precedence);
}

function reserved(word: string, memberships = 0, precedence?: number): number {
  return token(word, Name | memberships, precedence);
}

function contextual(word: string, memberships = 0, precedence?: number): number {
  return token(word, Name | Identifier | memberships, precedence);
}

/** Tokens other than keywords. */
export const T = {
  End: token("the end of the file"),
  /** A stray character, or a string, template or comment that is never closed. */
  Invalid: token("an invalid token"),
  Word: token("a name", Name | Identifier),
  PrivateName: token("a private name"),
  Number: token("a number", Literal | Constant),
  String: token("a string", Literal | Constant),
  /** A template with no substitution. */
  Template: token("a template", Literal),
  TemplateHead: token("the start of a template"),
  TemplateMiddle: token("the middle of a template"),
  TemplateTail: token("the end of a template"),
  OpenBrace: token("{"),
  CloseBrace: token("}"),
  OpenParen: token("("),
  CloseParen: token(")"),
  OpenBracket: token("["),
  CloseBracket: token("]"),
  Semicolon: token(";"),
  Comma: token(","),
  Colon: token(":"),
  Dot: token("."),
  Ellipsis: token("..."),
  Question: token("?"),
  QuestionDot: token("?."),
  Arrow: token("=>"),
  At: token("@"),
  Bang: token("!", PrefixOperator),
  Tilde: token("~", PrefixOperator),
  Increment: token("++", PrefixOperator | UpdateOperator),
  Decrement: token("--", PrefixOperator | UpdateOperator),
  Coalesce: binary("??", Precedence.Coalesce),
  Or: binary("||", Precedence.Or),
  And: binary("&&", Precedence.And),
  Bar: binary("|", Precedence.BitwiseOr),
  Caret: binary("^", Precedence.BitwiseXor),
  Ampersand: binary("&", Precedence.BitwiseAnd),
  LooseEqual: binary("==", Precedence.Equality),
  LooseNotEqual: binary("!=", Precedence.Equality),
  Equal: binary("===", Precedence.Equality, Comparison),
  NotEqual: binary("!==", Precedence.Equality, Comparison),
  Less: binary("<", Precedence.Relational, Comparison | AngleOpen),
  LessEqual: binary("<=", Precedence.Relational, Comparison),
  Greater: binary(">", Precedence.Relational, Comparison | AngleClose),
  GreaterEqual: binary(">=", Precedence.Relational, Comparison | AngleClose),
  ShiftLeft: binary("<<", Precedence.Shift, AngleOpen),
  ShiftRight: binary(">>", Precedence.Shift, AngleClose),
  ShiftRightUnsigned: binary(">>>", Precedence.Shift, AngleClose),
  Plus: binary("+", Precedence.Additive, PrefixOperator | Sign),
  Minus: binary("-", Precedence.Additive, PrefixOperator | Sign),
  Star: binary("*", Precedence.Multiplicative),
  Slash: binary("/", Precedence.Multiplicative, RegexStart),
  Percent: binary("%", Precedence.Multiplicative),
  Power: binary("**", Precedence.Exponent),
  Assign: token("=", AssignmentOperator),
  SlashAssign: token("/=", AssignmentOperator | RegexStart),
  ShiftRightAssign: token(">>=", AssignmentOperator | AngleClose),
  ShiftRightUnsignedAssign: token(">>>=", AssignmentOperator | AngleClose),
  CompoundAssign: token("a compound assignment", AssignmentOperator),
};

/** The spellings of `T.CompoundAssign`. */
export const compoundAssignments = ["+=", "-=", "*=", "%=", "**=", "<<=", "&=", "|=", "^=", "&&=", "||=", "??="];

/** The words that the grammar tells apart. */
export const K = {
  abstract: contextual("abstract", Modifier),
  accessor: contextual("accessor", Modifier),
  as: contextual("as", 0, Precedence.Relational),
  assert: contextual("assert"),
  asserts: contextual("asserts"),
  async: contextual("async", Modifier),
  await: contextual("await"),
  break: reserved("break"),
  case: reserved("case", 0, Precedence.Relational),
  catch: reserved("catch"),
  class: reserved("class"),
  const: reserved("const"),
  continue: reserved("continue"),
  debugger: reserved("debugger"),
  declare: contextual("declare", Modifier),
  default: reserved("default"),
  defer: contextual("defer"),
  delete: reserved("delete", PrefixOperator),
  do: reserved("do"),
  else: reserved("else"),
  enum: reserved("enum"),
  export: reserved("export"),
  extends: reserved("extends"),
  false: reserved("false", Literal),
  finally: reserved("finally"),
  for: reserved("for"),
  from: contextual("from"),
  function: reserved("function"),
  get: contextual("get", Modifier),
  global: contextual("global"),
  if: reserved("if"),
  implements: contextual("implements"),
  import: reserved("import"),
  in: reserved("in", BinaryOperator, Precedence.Relational),
  infer: contextual("infer"),
  instanceof: reserved("instanceof", BinaryOperator, Precedence.Relational),
  interface: contextual("interface"),
  is: contextual("is"),
  keyof: contextual("keyof", TypeOperator),
  let: contextual("let"),
  match: contextual("match"),
  module: contextual("module"),
  namespace: contextual("namespace"),
  new: reserved("new"),
  null: reserved("null", Literal),
  of: contextual("of"),
  out: contextual("out"),
  override: contextual("override", Modifier),
  private: contextual("private", Modifier),
  protected: contextual("protected", Modifier),
  public: contextual("public", Modifier),
  readonly: contextual("readonly", Modifier | TypeOperator),
  require: contextual("require"),
  return: reserved("return"),
  satisfies: contextual("satisfies", 0, Precedence.Relational),
  set: contextual("set", Modifier),
  static: contextual("static", Modifier),
  super: reserved("super"),
  switch: reserved("switch"),
  this: reserved("this"),
  throw: reserved("throw"),
  true: reserved("true", Literal),
  try: reserved("try"),
  type: contextual("type"),
  typeof: reserved("typeof", PrefixOperator),
  unique: contextual("unique", TypeOperator),
  using: contextual("using"),
  var: reserved("var"),
  void: reserved("void", PrefixOperator),
  while: reserved("while"),
  with: reserved("with"),
  yield: contextual("yield"),
};

/** How a message refers to a terminal. */
export function describeTerminal(terminal: Terminal): string {
  if (terminal === AngleOpen) return "`<`";
  if (terminal === AngleClose) return "`>`";
  const spelling = spellings[terminal] ?? "a name";
  return spelling.includes(" ") ? spelling : `\`${spelling}\``;
}
