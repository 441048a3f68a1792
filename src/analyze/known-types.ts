/** Types as far as the file spells them out. What it does not is `opaque`, and nothing is concluded from that. */

import { remember } from "../collections.ts";
import { parse } from "../parser/index.ts";
import type { Binding, Expression, Span } from "../parser/tree.ts";
import type { Enum, NamedType, OtherType, TypeDeclaration, TypeOutline, TypeShape } from "../parser/type-tree.ts";
import { ByScope } from "./by-scope.ts";
import { hasPayloads } from "./declared-variants.ts";
import { pathOf, tupleOf } from "./expressions.ts";
import { type File, textOf } from "./file.ts";
import type { Scope, Variable } from "./scopes.ts";

/** The members of a union, apart from the primitives. */
export type Known = readonly (KnownObject | KnownList | { form: "opaque" })[];

export interface KnownObject {
  form: "object";
  fields: Map<string, KnownField>;
  /** It stands in a declaration whose variants the file's patterns are read by. */
  isDeclared: boolean;
}

export interface KnownField {
  /** Not so for `a?: never`, which only says that the key belongs to another member. */
  optional: boolean;
  literals: readonly string[];
  type(): Known;
}

export interface KnownList {
  form: "list";
  elements: { optional: boolean; rest: boolean; type(): Known }[];
}

export const OPAQUE: Known = [{ form: "opaque" }];

const PRIMITIVES = new Set(["string", "number", "boolean", "bigint", "symbol", "null", "undefined", "never"]);

/** Aliases may form a circle, or multiply without end. */
const MOST_EXPANSIONS = 500;
const DEEPEST = 32;

/** Where a type is written, and what the type parameters there stand for. */
interface Setting {
  scope: Scope;
  parameters: ReadonlyMap<string, () => Known>;
  isDeclared: boolean;
}

const outlines = new WeakMap<File, Map<string, TypeOutline | null>>();

/** The parser outlines only declarations, which is all that most files need, so any other type is read when asked for. */
export function readOutline(file: File, text: string): TypeOutline | null {
  if (/^[A-Z]\w*$/.test(text))
    return { shapes: [], literals: [], others: [{ form: "named", name: text, arguments: [] }] };
  return remember(
    remember(outlines, file, () => new Map()),
    text,
    () => {
      const { program, problems } = parse(`type T = ${text}`);
      const [alias] = program?.body ?? [];
      return alias?.kind === "TypeDeclaration" && problems.length === 0 ? alias : null;
    },
  );
}

export class KnownTypes {
  readonly #file: File;
  readonly #named = new ByScope<Enum | TypeDeclaration>();
  readonly #scopes = new Map<Enum | TypeDeclaration, Scope>();
  readonly #plain = new Map<Enum | TypeDeclaration, Known>();
  readonly #variables = new Map<Variable, Known>();
  #expansions = 0;
  #depth = 0;

  constructor(file: File) {
    this.#file = file;
    for (const { node, scope } of file.types) {
      this.#named.add(node.name.name, scope, node);
      this.#scopes.set(node, scope);
    }
  }

  ofExpression(expression: Expression, scope: Scope): Known {
    const parts = tupleOf(expression);
    if (parts !== null) {
      const elements = parts.map((part) => ({
        optional: false,
        rest: false,
        type: () => this.ofExpression(part, scope),
      }));
      return [{ form: "list", elements }];
    }
    const [root, ...keys] = pathOf(expression, true) ?? [];
    const variable = root && scope.lookUp(root.name, root.start);
    return variable ? keys.reduce((type, { name }) => fieldOf(type, name), this.#ofVariable(variable)) : OPAQUE;
  }

  /** A capture has the type of what it matched, in any alternative. */
  capture(variable: Variable, type: Known): void {
    this.#variables.set(variable, [...new Set([...(this.#variables.get(variable) ?? []), ...type])]);
  }

  /** With its type parameters unknown. */
  ofDeclaration(node: Enum | TypeDeclaration): Known {
    return remember(this.#plain, node, () => this.#expand([node], []));
  }

  #ofVariable(variable: Variable): Known {
    return remember(this.#variables, variable, () => {
      const { declaration, identifier } = variable;
      let bindings: readonly Binding[] = [];
      if (declaration.kind === "Function") bindings = declaration.parameters;
      if (declaration.kind === "Variables") bindings = declaration.bindings;
      const binding = bindings.find(
        ({ start, property, names }) => start === identifier.start || (property && names[0] === identifier),
      );
      const setting = { scope: variable.scope, parameters: new Map(), isDeclared: false };
      return binding?.annotation ? this.#ofSpan(binding.annotation, setting) : OPAQUE;
    });
  }

  #ofSpan(span: Span, setting: Setting): Known {
    return this.#ofOutline(readOutline(this.#file, textOf(this.#file, span)), setting);
  }

  #ofOutline(outline: TypeOutline | null | undefined, setting: Setting): Known {
    if (!outline) return OPAQUE;
    const objects = outline.shapes.map((shape) => this.#ofShape(shape, setting));
    const inner = { ...setting, isDeclared: false };
    return [...objects, ...outline.others.flatMap((other) => this.#ofOther(other, inner))];
  }

  #ofShape(shape: TypeShape, setting: Setting): KnownObject {
    const inner = { ...setting, isDeclared: false };
    const fields = new Map<string, KnownField>();
    for (const base of shape.bases ?? []) {
      const [only, ...others] = this.#ofName(base, inner);
      if (only?.form === "object" && others.length === 0)
        for (const [key, field] of only.fields) fields.set(key, field);
    }
    for (const { key, optional, literals, type } of shape.fields) {
      const mayBeMissing = optional && !isNothing(type) && fields.get(key)?.optional !== false;
      fields.set(key, { optional: mayBeMissing, literals, type: () => this.#ofOutline(type, inner) });
    }
    return { form: "object", fields, isDeclared: setting.isDeclared };
  }

  #ofOther(type: OtherType, setting: Setting): Known {
    if (type.form === "named") return this.#ofName(type, setting);
    if (type.form === "array") return listOf(() => this.#ofOutline(type.element, setting));
    if (type.form === "opaque") return OPAQUE;
    const elements = type.elements.map(({ optional, rest, text }) =>
      elementOf(optional, rest, () => this.#ofOutline(readOutline(this.#file, text), setting)),
    );
    return [{ form: "list", elements }];
  }

  #ofName({ name, arguments: written }: NamedType, setting: Setting): Known {
    const parameter = setting.parameters.get(name);
    if (parameter !== undefined) return parameter();
    if (PRIMITIVES.has(name)) return [];
    const given = written.map((outline) => () => this.#ofOutline(outline, setting));
    const nodes = this.#named.nearest(name, setting.scope);
    const [node] = nodes;
    if (node !== undefined)
      return nodes.length === 1 && given.length === 0 ? this.ofDeclaration(node) : this.#expand(nodes, given);

    const [first = () => OPAQUE] = given;
    if (name === "Array" || name === "ReadonlyArray" || name === "Iterable") return listOf(first);
    if (name !== "Partial" && name !== "Required") return OPAQUE;
    return first().map((member) => {
      if (member.form !== "object") return { form: "opaque" };
      const fields = [...member.fields].map(
        ([key, field]) => [key, { ...field, optional: name === "Partial" }] as const,
      );
      return { ...member, fields: new Map(fields) };
    });
  }

  /** Several nodes are the parts of one interface or enum. */
  #expand(nodes: readonly (Enum | TypeDeclaration)[], given: readonly (() => Known)[]): Known {
    if (this.#depth === 0) this.#expansions = 0;
    if (this.#depth > DEEPEST || ++this.#expansions > MOST_EXPANSIONS) return OPAQUE;
    this.#depth++;
    const members = nodes.flatMap((node) => {
      const parameters = new Map(
        node.typeParameters.map(({ name }, index) => [name.name, given[index] ?? (() => OPAQUE)]),
      );
      const setting = { scope: this.#scopes.get(node) as Scope, parameters, isDeclared: true };
      return node.kind === "Enum" ? this.#ofEnum(node, setting) : this.#ofOutline(node, setting);
    });
    this.#depth--;
    if (nodes.length === 1 || members.length === 0) return [...new Set(members)];
    const fields = members.flatMap((member) => (member.form === "object" ? [...member.fields] : []));
    return [{ form: "object", fields: new Map(fields), isDeclared: true }];
  }

  #ofEnum(node: Enum, setting: Setting): Known {
    if (!hasPayloads(node)) return [];
    const { keys } = this.#file;
    const inner = { ...setting, isDeclared: false };
    return node.members.map(({ name, payload }) => {
      const member = this.#ofShape(payload?.form === "record" ? payload : { fields: [], partial: false }, setting);
      member.fields.set(keys.tag, { optional: false, literals: [name], type: () => [] });
      if (payload?.form !== "tuple") return member;
      const elements = payload.elements.map(({ optional, rest, type }) =>
        elementOf(optional, rest, () => this.#ofSpan(type, inner)),
      );
      const [only] = elements;
      const type = only && elements.length === 1 && !only.rest ? only.type : (): Known => [{ form: "list", elements }];
      member.fields.set(keys.payload, { optional: false, literals: [], type });
      return member;
    });
  }
}

function isNothing(type: TypeOutline | null): boolean {
  if (type === null || type.shapes.length > 0 || type.others.length !== 1) return false;
  const [only] = type.others;
  return only?.form === "named" && (only.name === "never" || only.name === "undefined");
}

function listOf(type: () => Known): Known {
  return [{ form: "list", elements: [{ optional: false, rest: true, type }] }];
}

/** A rest element is written with the type of its whole list. */
function elementOf(optional: boolean, rest: boolean, written: () => Known): KnownList["elements"][number] {
  return { optional, rest, type: rest ? () => itemOf(written(), null) : written };
}

export function fieldOf(type: Known, key: string): Known {
  return distinct(type.flatMap((member) => (member.form === "object" && member.fields.get(key)?.type()) || OPAQUE));
}

/** The element at an index, or with null, any element. */
export function itemOf(type: Known, index: number | null): Known {
  const items = type.flatMap((member) => {
    if (member.form !== "list") return OPAQUE;
    const isFixed = index !== null && !member.elements.slice(0, index + 1).some(({ rest }) => rest);
    const elements = isFixed ? member.elements.slice(index, index + 1) : member.elements;
    return elements.flatMap((element) => element.type());
  });
  return distinct(items);
}

/** A recursive generic type gives new members at each step, so their number is bounded. */
function distinct(members: Known): Known {
  const unique = [...new Set(members)];
  return unique.length > MOST_EXPANSIONS ? OPAQUE : unique;
}
