/** From a type as it is written to its members, through the declarations that it names. */

import { remember } from "../collections.ts";
import { parse } from "../parser/index.ts";
import type { ClassNode, Expression, Span } from "../parser/tree.ts";
import type {
  Enum,
  NamedType,
  OtherType,
  TypeDeclaration,
  TypeField,
  TypeOutline,
  TypeShape,
} from "../parser/type-tree.ts";
import { shapeOfClass } from "./class-shape.ts";
import { hasPayloads } from "./declared-variants.ts";
import { stringOf, withoutCasts } from "./expressions.ts";
import type { VariantKeys } from "./keys.ts";
import {
  COMPUTED,
  intersection,
  itemOf,
  type Known,
  type KnownField,
  type KnownList,
  type KnownObject,
  MOST_MEMBERS,
  OPAQUE,
  stringsOf,
  UNDEFINED,
  unit,
  withoutRepeats,
} from "./known.ts";

/** Where a type is written. */
export interface TypeHome {
  file: { source: string; keys: VariantKeys };
  /** The parts of what a type's name means here: none if that is out of sight, and null for a global. */
  typeNamed(name: string, from?: string): readonly Declared[] | null;
  constantNamed?(name: string): Constant | null;
  /** It is in another module. */
  isForeign?: true;
}

export interface Constant {
  value: Expression | null;
  /** The text of its type. */
  annotation: string | null;
}

export interface Declared {
  node: Enum | TypeDeclaration | ClassNode;
  home: TypeHome;
}

/** Where a type is written, and what the type parameters there stand for. */
interface Setting {
  home: TypeHome;
  parameters: ReadonlyMap<string, () => Known>;
  isDeclared: boolean;
}

const KEYWORDS = new Map<string, Known>([
  ...["string", "number", "bigint", "symbol"].map((name): [string, Known] => [
    name,
    [{ form: "primitive", name, isUnit: false }],
  ]),
  ["boolean", [unit("true"), unit("false")]],
  ["undefined", UNDEFINED],
  ["never", []],
]);

const COMPUTED_GLOBALS = new Set(
  "Awaited ConstructorParameters Exclude Extract InstanceType NoInfer NonNullable Omit Parameters Pick ReturnType".split(
    " ",
  ),
);

/** Aliases may form a circle. */
const DEEPEST = 32;

const outlines = new WeakMap<object, Map<string, TypeOutline | null>>();

/** The parser outlines only declarations, which is all that most files need, so any other type is read when asked for. */
export function readOutline(file: object, text: string): TypeOutline | null {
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

export class TypeExpander {
  readonly #plain = new Map<Declared["node"], Known>();
  #expansions = 0;
  #depth = 0;

  ofAnnotation(span: Span, home: TypeHome): Known {
    return this.#ofSpan(span, { home, parameters: new Map(), isDeclared: false });
  }

  /** With its type parameters unknown. */
  ofDeclared(parts: readonly Declared[]): Known {
    const [only, ...others] = parts;
    if (only === undefined) return COMPUTED;
    return others.length > 0
      ? this.#expand(parts, [])
      : remember(this.#plain, only.node, () => this.#expand(parts, []));
  }

  #ofSpan(span: Span, setting: Setting): Known {
    return this.#ofText(setting.home.file.source.slice(span.start, span.end), setting);
  }

  #ofText(text: string, setting: Setting): Known {
    return this.#ofOutline(readOutline(setting.home.file, text), setting);
  }

  #ofOutline(outline: TypeOutline | null | undefined, setting: Setting): Known {
    if (!outline) return OPAQUE;
    const inner = { ...setting, isDeclared: false };
    const [only] = outline.others;
    // A name gives the same list each time, which is indexed once.
    if (only?.form === "named" && outline.others.length === 1 && outline.shapes.length === 0)
      return this.#ofName(only, inner);
    const objects = outline.shapes.flatMap((shape) => this.#ofShape(shape, setting));
    return withoutRepeats([...objects, ...outline.others.flatMap((other) => this.#ofOther(other, inner))]);
  }

  #ofShape(shape: TypeShape, setting: Setting): Known {
    if (shape.isMapped) return COMPUTED;
    const inner = { ...setting, isDeclared: false };
    const bases = (shape.bases ?? []).map((base) => this.#ofOutline(base, inner));
    const own = this.#ofFields(shape, setting);
    if (bases.length === 0) return [own];
    const members = [...bases, [{ ...own, partial: shape.isOpen === true }]].reduce(intersection);
    const [only] = members;
    return only?.form === "object" && members.length === 1 ? [{ ...only, isDeclared: setting.isDeclared }] : members;
  }

  #ofFields({ fields, partial }: TypeShape, setting: Setting): KnownObject {
    const inner = { ...setting, isDeclared: false };
    const object: KnownObject = {
      form: "object",
      fields: new Map(),
      partial,
      isDeclared: setting.isDeclared,
      origin: fields,
    };
    for (const field of fields) {
      const known = this.#ofField(field, inner);
      // `{ a: A } & { a?: B }` is kept as one shape.
      if (object.fields.get(field.key)?.optional === false) known.optional = false;
      object.fields.set(field.key, known);
    }
    return object;
  }

  #ofField({ optional, isMethod, literals, type }: TypeField, setting: Setting): KnownField {
    const written = (): Known => this.#ofOutline(type, setting);
    let strings = literals.length > 0 || type?.shapes.length !== 0 ? literals : undefined;
    return {
      optional: optional && !isNothing(type),
      isMethod,
      get literals() {
        if (strings !== undefined) return strings;
        // A type may ask for its own field while it is worked out.
        strings = [];
        strings = stringsOf(written());
        return strings;
      },
      type: optional ? orUndefined(written) : written,
    };
  }

  #ofOther(type: OtherType, setting: Setting): Known {
    switch (type.form) {
      case "named":
        return this.#ofName(type, setting);
      case "literal":
        return [unit(type.name)];
      case "array":
        return listOf(() => this.#ofOutline(type.element, setting));
      case "intersection":
        return type.parts.map((part) => this.#ofOutline(part, setting)).reduce(intersection);
      case "tuple": {
        const elements = type.elements.map(({ optional, rest, text }) =>
          elementOf(optional, rest, () => this.#ofText(text, setting)),
        );
        return [{ form: "list", elements }];
      }
      case "query":
        return this.#ofConstant(type.name, setting);
      case "computed":
        return COMPUTED;
      case "opaque":
        return OPAQUE;
    }
  }

  /** Only a string is worked out, as a tag may be written `typeof ADD`. */
  #ofConstant(name: string, { home }: Setting): Known {
    const { value, annotation } = home.constantNamed?.(name) ?? {};
    const written = annotation ? readOutline(home.file, annotation)?.literals : undefined;
    const text = value && !annotation ? stringOf(withoutCasts(value)) : null;
    const strings = written ?? (text === null ? [] : [text]);
    return strings.length > 0 ? strings.map((string) => unit(JSON.stringify(string))) : COMPUTED;
  }

  #ofName({ name, from, arguments: written }: NamedType, setting: Setting): Known {
    const known = from === undefined ? (setting.parameters.get(name)?.() ?? KEYWORDS.get(name)) : undefined;
    if (known !== undefined) return known;
    const given = written.map((outline) => () => this.#ofOutline(outline, setting));
    const parts = setting.home.typeNamed(name, from);
    if (parts === null) return ofGlobal(name, given[0] ?? (() => OPAQUE));
    if (parts.length === 0) return this.#ofEnumMember(name, from, setting);
    const type = given.length === 0 ? this.ofDeclared(parts) : this.#expand(parts, given);
    const [first] = parts;
    if (setting.home.isForeign || !first?.home.isForeign || first.node.kind !== "Enum" || hasPayloads(first.node))
      return type;
    return type.map((member) => {
      if (member.form !== "member" || member.owner !== first.node) return member;
      // Patterns know the enum by the name that it is imported as.
      const localName = { ...member.owner.name, name: name.slice(name.lastIndexOf(".") + 1) };
      return { ...member, owner: { ...member.owner, name: localName } };
    });
  }

  /** `Kind.Add`, of a plain enum. */
  #ofEnumMember(name: string, from: string | undefined, { home }: Setting): Known {
    const dot = name.lastIndexOf(".");
    const parts = dot < 0 ? null : home.typeNamed(name.slice(0, dot), from);
    const members = parts?.[0]?.node.kind === "Enum" ? this.ofDeclared(parts) : [];
    const found = members.filter((member) => member.form === "member" && member.name === name.slice(dot + 1));
    return found.length > 0 ? found : COMPUTED;
  }

  #expand(parts: readonly Declared[], given: readonly (() => Known)[]): Known {
    if (this.#depth === 0) this.#expansions = 0;
    // Without arguments, a lone declaration is expanded only once.
    if (given.length > 0 || parts.length > 1) this.#expansions++;
    if (this.#depth > DEEPEST || this.#expansions > MOST_MEMBERS) return COMPUTED;
    this.#depth++;
    const types = parts.map(({ node, home }) => {
      const parameters = new Map(
        node.typeParameters.map(({ name }, index) => [name.name, given[index] ?? (() => OPAQUE)]),
      );
      const setting = { home, parameters, isDeclared: !home.isForeign };
      if (node.kind === "Class") {
        const shape = shapeOfClass(node, home.file.source, (text) => readOutline(home.file, text));
        return this.#ofShape(shape, setting).map((member) => ({ ...member, origin: node }));
      }
      return node.kind === "Enum" ? this.#ofEnum(node, setting) : this.#ofOutline(node, setting);
    });
    this.#depth--;
    if (parts.length === 1 || parts.some(({ node }) => node.kind === "Enum")) return types.flat();
    return types.reduce(intersection).map((member) => ({ ...member, isDeclared: !parts[0]?.home.isForeign }));
  }

  #ofEnum(node: Enum, setting: Setting): Known {
    if (!hasPayloads(node)) return node.members.map(({ name }) => ({ form: "member", name, owner: node }));
    const { keys } = setting.home.file;
    const inner = { ...setting, isDeclared: false };
    return node.members.map((written) => {
      const { name, payload } = written;
      const member = this.#ofFields(payload?.form === "record" ? payload : { fields: [], partial: false }, setting);
      Object.assign(member, { variant: { member: written, keys }, origin: written });
      member.fields.set(keys.tag, { optional: false, literals: [name], type: () => [unit(JSON.stringify(name))] });
      if (payload?.form !== "tuple" || payload.elements.length === 0) return member;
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

function ofGlobal(name: string, argument: () => Known): Known {
  if (name === "Array" || name === "ReadonlyArray") return listOf(argument);
  if (name === "Iterable") return listOf(argument).map((list) => ({ ...list, isIterable: true }));
  if (COMPUTED_GLOBALS.has(name)) return COMPUTED;
  if (name !== "Partial" && name !== "Required") return OPAQUE;
  const optional = name === "Partial";
  return argument().map((member) => {
    if (member.form !== "object") return member.form === "list" ? { form: "opaque" } : member;
    const fields = [...member.fields].map(([key, field]): [string, KnownField] => {
      const present = (): Known => field.type().filter((part) => !field.optional || part !== UNDEFINED[0]);
      return [key, { ...field, optional, type: optional ? orUndefined(field.type) : present }];
    });
    return { ...member, fields: new Map(fields) };
  });
}

function orUndefined(type: () => Known): () => Known {
  return () => withoutRepeats([...type(), ...UNDEFINED]);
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
  return { optional, rest, type: rest ? () => itemOf(written(), null) : optional ? orUndefined(written) : written };
}
