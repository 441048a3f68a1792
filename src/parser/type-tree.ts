/** The declarations that can give names to variants: types, interfaces and enums. */
import type { Expression, Identifier, Modifiers, Span } from "./tree.ts";

/** A type alias or an interface. */
export interface TypeDeclaration extends Span, TypeOutline, Modifiers {
  kind: "TypeDeclaration";
  name: Identifier;
  typeParameters: TypeParameter[];
}

/** The members of a union, as far as they are kept. */
export interface TypeOutline {
  /** The object types; for an interface, its body. */
  shapes: TypeShape[];
  /** Its values, if it is nothing but string literals. */
  literals: string[];
  /** The members that are not object types. */
  others: OtherType[];
}

export type OtherType =
  /** Keywords such as `string` too. */
  | NamedType
  /** `name` is as TypeScript prints it. */
  | { form: "literal"; name: string }
  | { form: "intersection"; parts: (TypeOutline | null)[] }
  | { form: "array"; element: TypeOutline | null }
  | { form: "tuple"; elements: { optional: boolean; rest: boolean; text: string }[] }
  /** `typeof a.b` */
  | { form: "query"; name: string }
  /** A conditional type, an indexed one or the like, which only a checker can work out. */
  | { form: "computed" }
  | { form: "opaque" };

export interface NamedType {
  form: "named";
  name: string;
  /** The module of `import("a").B`. */
  from?: string;
  arguments: (TypeOutline | null)[];
}

export interface TypeShape {
  fields: TypeField[];
  /** It has more than `fields`: it extends or is intersected with a named type, or has a computed key or index signature. */
  partial: boolean;
  /** It has a member with no fixed key. */
  isOpen?: boolean;
  isMapped?: boolean;
  /** The other types that it extends or is intersected with. */
  bases?: (TypeOutline | null)[];
}

export interface TypeField extends Span {
  /** Unquoted. */
  key: string;
  optional: boolean;
  /** It has parameters, as an accessor has too. */
  isMethod: boolean;
  /** It is written with `readonly`, or another modifier. */
  hasModifier: boolean;
  /** The values of its type, if that is a string literal or a union of them; otherwise empty. */
  literals: string[];
  type: TypeOutline | null;
}

export interface Enum extends Span {
  kind: "Enum";
  exported: boolean;
  ambient: boolean;
  isConst: boolean;
  /** Where `enum` starts. */
  keyword: number;
  name: Identifier;
  /** With the angle brackets. */
  typeParameterList: Span | null;
  typeParameters: TypeParameter[];
  /** Where the `{` is. */
  brace: number;
  members: EnumMember[];
}

/** The whole of `in T extends C = D`. */
export interface TypeParameter extends Span {
  name: Identifier;
  constraint: Span | null;
  fallback: Span | null;
}

/** Without the comma after it. */
export interface EnumMember extends Span {
  /** Unquoted. */
  name: string;
  nameSpan: Span;
  initializer: Expression | null;
  payload: TuplePayload | RecordPayload | null;
  /** Where the comma after it is, or -1. */
  comma: number;
}

/** `(radius: number, string, label?: T, ...rest: U[])`, with the parentheses. */
export interface TuplePayload extends Span {
  form: "tuple";
  elements: TupleElement[];
}

export interface TupleElement extends Span {
  label: Identifier | null;
  optional: boolean;
  rest: boolean;
  type: Span;
}

/** `{ w: number; h: number }`, with the braces. */
export interface RecordPayload extends Span, TypeShape {
  form: "record";
}
