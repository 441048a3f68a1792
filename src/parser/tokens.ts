/** The vocabulary, as Chevrotain token types. */
import { createToken, type TokenType } from "chevrotain";

/** A kind of token, or a category of them. */
export interface TokenKind extends TokenType {
  /** How a message refers to it. */
  LABEL: string;
  tokenTypeIdx: number;
  categoryMatches: number[];
  /** Its place in `vocabulary`. */
  ordinal: number;
  /** A punctuator or keyword as it is written. Empty for any other token. */
  spelling: string;
  precedence: number;
  /** A bit of its own if it is a category, and the bits of those that it is in. Gates test these. */
  bit: number;
  memberships: number;
}

export const vocabulary: TokenKind[] = [];

function define(name: string, label: string, spelling: string, categories: TokenKind[], precedence: number): TokenKind {
  const memberships = categories.reduce((bits, { bit }) => bits | bit, 0);
  // Given the categories, `createToken` would link them all again for each token. The parser does so once.
  const own = { CATEGORIES: categories, ordinal: vocabulary.length, spelling, precedence, bit: 0, memberships };
  const kind = Object.assign(createToken({ name, label }), own) as TokenKind;
  vocabulary.push(kind);
  return kind;
}

function category(name: string, label = "a name"): TokenKind {
  const kind = define(name, label, "", [], 0);
  kind.bit = 1 << kind.ordinal;
  return kind;
}

export const Category = {
  /** A word that can name a variable: not a reserved one. */
  Identifier: category("Identifier"),
  /** Any word. */
  Name: category("Name"),
  /** A whole expression in one token, other than a name or `this`. */
  Literal: category("Literal"),
  BinaryOperator: category("BinaryOperator"),
  AssignmentOperator: category("AssignmentOperator"),
  PrefixOperator: category("PrefixOperator"),
  UpdateOperator: category("UpdateOperator"),
  Sign: category("Sign"),
  /** Starts with `<`, which a type takes on its own. */
  AngleOpen: category("AngleOpen", "`<`"),
  /** Starts with `>`, which a type or a tag takes on its own. */
  AngleClose: category("AngleClose", "`>`"),
  RegexStart: category("RegexStart"),
  Modifier: category("Modifier"),
  Comparison: category("Comparison"),
  TypeOperator: category("TypeOperator"),
  /** A string or a number, as a key or a type. */
  Constant: category("Constant"),
};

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

export function matches(kind: TokenKind, wanted: TokenKind): boolean {
  return kind === wanted || (kind.memberships & wanted.bit) !== 0;
}

export function matchesAny(kind: TokenKind, ...categories: TokenKind[]): boolean {
  return categories.some((each) => matches(kind, each));
}

/** Takes a punctuator or keyword as it is written, or a description of any other token. */
function token(text: string, categories: TokenKind[] = [], precedence: number = Precedence.None): TokenKind {
  const spelling = text.includes(" ") ? "" : text;
  const label = spelling ? `\`${spelling}\`` : text;
  return define(label, label, spelling, categories, precedence);
}

function binary(spelling: string, precedence: number, categories: TokenKind[] = []): TokenKind {
  return token(spelling, [BinaryOperator, ...categories], precedence);
}

function reserved(word: string, categories: TokenKind[] = [], precedence?: number): TokenKind {
  return token(word, [Name, ...categories], precedence);
}

function contextual(word: string, categories: TokenKind[] = [], precedence?: number): TokenKind {
  return reserved(word, [Identifier, ...categories], precedence);
}

/** Tokens other than keywords. */
export const T = {
  End: token("the end of the file"),
  /** A stray character, or a string, template or comment that is never closed. */
  Invalid: token("an invalid token"),
  Word: token("a name", [Name, Identifier]),
  PrivateName: token("a private name"),
  Number: token("a number", [Literal, Constant]),
  String: token("a string", [Literal, Constant]),
  /** A template with no substitution. */
  Template: token("a template", [Literal]),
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
  Bang: token("!", [PrefixOperator]),
  Tilde: token("~", [PrefixOperator]),
  Increment: token("++", [PrefixOperator, UpdateOperator]),
  Decrement: token("--", [PrefixOperator, UpdateOperator]),
  Coalesce: binary("??", Precedence.Coalesce),
  Or: binary("||", Precedence.Or),
  And: binary("&&", Precedence.And),
  Bar: binary("|", Precedence.BitwiseOr),
  Caret: binary("^", Precedence.BitwiseXor),
  Ampersand: binary("&", Precedence.BitwiseAnd),
  LooseEqual: binary("==", Precedence.Equality),
  LooseNotEqual: binary("!=", Precedence.Equality),
  Equal: binary("===", Precedence.Equality, [Comparison]),
  NotEqual: binary("!==", Precedence.Equality, [Comparison]),
  Less: binary("<", Precedence.Relational, [Comparison, AngleOpen]),
  LessEqual: binary("<=", Precedence.Relational, [Comparison]),
  Greater: binary(">", Precedence.Relational, [Comparison, AngleClose]),
  GreaterEqual: binary(">=", Precedence.Relational, [Comparison, AngleClose]),
  ShiftLeft: binary("<<", Precedence.Shift, [AngleOpen]),
  ShiftRight: binary(">>", Precedence.Shift, [AngleClose]),
  ShiftRightUnsigned: binary(">>>", Precedence.Shift, [AngleClose]),
  Plus: binary("+", Precedence.Additive, [PrefixOperator, Sign]),
  Minus: binary("-", Precedence.Additive, [PrefixOperator, Sign]),
  Star: binary("*", Precedence.Multiplicative),
  Slash: binary("/", Precedence.Multiplicative, [RegexStart]),
  Percent: binary("%", Precedence.Multiplicative),
  Power: binary("**", Precedence.Exponent),
  Assign: token("=", [AssignmentOperator]),
  SlashAssign: token("/=", [AssignmentOperator, RegexStart]),
  ShiftRightAssign: token(">>=", [AssignmentOperator, AngleClose]),
  ShiftRightUnsignedAssign: token(">>>=", [AssignmentOperator, AngleClose]),
  CompoundAssign: token("a compound assignment", [AssignmentOperator]),
};

/** The spellings of `T.CompoundAssign`. */
export const compoundAssignments = ["+=", "-=", "*=", "%=", "**=", "<<=", "&=", "|=", "^=", "&&=", "||=", "??="];

/** The words that the grammar tells apart. */
export const K = {
  abstract: contextual("abstract", [Modifier]),
  accessor: contextual("accessor", [Modifier]),
  as: contextual("as", [], Precedence.Relational),
  assert: contextual("assert"),
  asserts: contextual("asserts"),
  async: contextual("async", [Modifier]),
  await: contextual("await"),
  break: reserved("break"),
  case: reserved("case", [], Precedence.Relational),
  catch: reserved("catch"),
  class: reserved("class"),
  const: reserved("const"),
  continue: reserved("continue"),
  debugger: reserved("debugger"),
  declare: contextual("declare", [Modifier]),
  default: reserved("default"),
  defer: contextual("defer"),
  delete: reserved("delete", [PrefixOperator]),
  do: reserved("do"),
  else: reserved("else"),
  enum: reserved("enum"),
  export: reserved("export"),
  extends: reserved("extends"),
  false: reserved("false", [Literal]),
  finally: reserved("finally"),
  for: reserved("for"),
  from: contextual("from"),
  function: reserved("function"),
  get: contextual("get", [Modifier]),
  global: contextual("global"),
  if: reserved("if"),
  implements: contextual("implements"),
  import: reserved("import"),
  in: reserved("in", [BinaryOperator], Precedence.Relational),
  infer: contextual("infer"),
  instanceof: reserved("instanceof", [BinaryOperator], Precedence.Relational),
  interface: contextual("interface"),
  is: contextual("is"),
  keyof: contextual("keyof", [TypeOperator]),
  let: contextual("let"),
  match: contextual("match"),
  module: contextual("module"),
  namespace: contextual("namespace"),
  new: reserved("new"),
  null: reserved("null", [Literal]),
  of: contextual("of"),
  out: contextual("out"),
  override: contextual("override", [Modifier]),
  private: contextual("private", [Modifier]),
  protected: contextual("protected", [Modifier]),
  public: contextual("public", [Modifier]),
  readonly: contextual("readonly", [Modifier, TypeOperator]),
  require: contextual("require"),
  return: reserved("return"),
  satisfies: contextual("satisfies", [], Precedence.Relational),
  set: contextual("set", [Modifier]),
  static: contextual("static", [Modifier]),
  super: reserved("super"),
  switch: reserved("switch"),
  this: reserved("this"),
  throw: reserved("throw"),
  true: reserved("true", [Literal]),
  try: reserved("try"),
  type: contextual("type"),
  typeof: reserved("typeof", [PrefixOperator]),
  unique: contextual("unique", [TypeOperator]),
  using: contextual("using"),
  var: reserved("var"),
  void: reserved("void", [PrefixOperator]),
  while: reserved("while"),
  with: reserved("with"),
  yield: contextual("yield"),
};
