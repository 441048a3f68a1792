/** A file's `import case` lines: the declarations that they bring in, and what is wrong with them. */

import { append, remember } from "../../collections.ts";
import { importing } from "../../diagnostics/importing.ts";
import { type Problem, problem } from "../../diagnostics/problem.ts";
import type { Import, ImportedName, Program } from "../../parser/tree.ts";
import {
  hasPayloads,
  type ImportedType,
  type ImportedVariant,
  memberLayout,
  type NamedLayout,
} from "../declared-variants.ts";
import { type Declared, TypeExpander } from "../expand-type.ts";
import { withoutCasts } from "../expressions.ts";
import type { Known, KnownObject } from "../known.ts";
import type { ReadModule } from "../module-text.ts";
import { variantsOf } from "./layouts.ts";
import { constantAmong, Linker, type Target } from "./linker.ts";

interface Linked extends ImportedName {
  targets: Target[];
}

export interface ImportSettings {
  filename: string;
  /** The file's own tag key. */
  tag: string;
  readModule?: ReadModule | undefined;
}

export class CaseImports {
  readonly problems: Problem[] = [];
  readonly expander = new TypeExpander();
  /** The local names that gave a pattern its meaning, and leave no trace in the code for it. */
  readonly usedByPatterns = new Set<string>();
  readonly #settings: ImportSettings;
  readonly #linker: Linker;
  readonly #linked = new Map<string, Linked>();
  readonly #variants = new Map<string, Map<string, ImportedVariant[]>>();
  #members: Members | undefined;

  constructor(program: Program, settings: ImportSettings) {
    this.#settings = settings;
    this.#linker = new Linker(settings.readModule ?? (() => undefined));
    for (const node of program.body) if (node.kind === "Import" && node.caseKeyword) this.#link(program, node);
  }

  get dependencies(): string[] {
    return [...this.#linker.dependencies];
  }

  get localNames(): string[] {
    return [...this.#linked.keys()];
  }

  /** Those that a pattern may name without a qualifier. */
  get variants(): ImportedVariant[] {
    return this.localNames.flatMap((name) => [...this.variantsAt([name]).values()].flat());
  }

  /** Whether it is a member of a type that gives the file variants, however a subject's type came to it. */
  declares(member: KnownObject): boolean {
    this.#members ??= byOrigin([...new Set(this.variants.map(({ owner }) => owner.type))]);
    return isAmong(member, this.#members);
  }

  has(name: string): boolean {
    return this.#linked.has(name);
  }

  targetsAt([first = "", ...rest]: readonly string[]): Target[] {
    return this.#linker.within(this.#linked.get(first)?.targets ?? [], rest);
  }

  /** The parts of the type of that name. */
  typeAt(path: readonly string[]): Declared[] {
    return this.#linker.typesAmong(this.targetsAt(path));
  }

  /** By name, the variants and enum members of the type at the path, or of the types of the namespace there. */
  variantsAt(path: readonly string[]): ReadonlyMap<string, readonly ImportedVariant[]> {
    return remember(this.#variants, path.join("."), () => {
      const targets = this.targetsAt(path);
      const inner = targets.flatMap((target) => (target.is === "namespace" ? this.#linker.exportedNames(target) : []));
      const paths = [path, ...[...new Set(inner)].map((name) => [...path, name])];
      const variants = new Map<string, ImportedVariant[]>();
      for (const variant of this.#variantsOf(paths)) append(variants, variant.name, variant);
      return variants;
    });
  }

  /** The members of the enum with payloads at the path. */
  payloadMembersAt(path: readonly string[]): string[] {
    return this.typeAt(path).flatMap(({ node }) =>
      node.kind === "Enum" && hasPayloads(node) ? node.members.map(({ name }) => name) : [],
    );
  }

  #variantsOf(paths: readonly (readonly string[])[]): ImportedVariant[] {
    const types = paths.flatMap((path) => {
      const parts = this.typeAt(path);
      if (parts.length === 0) return [];
      const { local, typeOnly } = this.#linked.get(path[0] as string) as Linked;
      const type = this.expander.ofDeclared(parts);
      const name = { ...local, name: path.join(".") };
      const owner: ImportedType = { kind: "ImportedType", name, path, isTypeOnly: typeOnly, type };
      return { owner, part: parts[0] as Declared, objects: type.filter((member) => member.form === "object") };
    });
    // A member alone may seem to have another tag than it has in its union.
    const inUnions = byOrigin(types.map(({ objects }) => (objects.length > 1 ? objects : [])));
    return types.flatMap(({ owner, part, objects }) => {
      const { node, home } = part;
      const [only] = objects;
      const own = objects.length === 1 && only && isAmong(only, inUnions) ? [] : objects;
      const layouts = [...this.#layoutsOf(own, home.file.keys.tag), ...enumMembersOf(owner, part)];
      // An error's `name` is no tag.
      const kept = layouts.filter(({ layout }) => node.kind !== "Class" || layout?.tag !== "name");
      return kept.map((layout) => ({ ...layout, owner }));
    });
  }

  #layoutsOf(objects: readonly KnownObject[], declaredTag: string): NamedLayout[] {
    const written = objects.filter(({ variant }) => variant === undefined);
    const ofEnums = objects.flatMap(({ variant }) => {
      if (variant === undefined) return [];
      const { member, keys } = variant;
      return { name: member.name, layout: { ...memberLayout(member, keys), payload: keys.payload } };
    });
    return [...ofEnums, ...variantsOf(written, [this.#settings.tag, declaredTag])];
  }

  #link(program: Program, node: Import): void {
    const { from, names } = node;
    const { filename, readModule } = this.#settings;
    const specifier = program.specifiers.find(({ start }) => start > node.start && start < node.end);
    if (!from && specifier === undefined) return;
    const module = this.#linker.module(from ?? "", filename);
    if (module === null) {
      const reason = readModule ? importing.moduleNotFound : importing.noReader;
      this.problems.push(problem(reason, specifier ?? node, from ?? "", null));
      return;
    }
    for (const name of names) {
      const { local, imported } = name;
      const missingBefore = this.#linker.missing.length;
      const targets = this.#linker.imported(module, imported === null ? [] : [imported]);
      this.#linked.set(local.name, { ...name, targets });
      const isHidden = this.#isComputed(targets);
      if (!isHidden && (targets.length > 0 || imported === null)) continue;
      const missing = this.#linker.missing[missingBefore];
      if (missing) this.problems.push(problem(importing.moduleNotFound, local, missing.specifier, missing.importer));
      else if (isHidden) this.problems.push(problem(importing.computedType, local, local.name));
      else this.problems.push(problem(importing.exportNotFound, local, from ?? "", imported ?? ""));
    }
  }

  /** An object of constants often has a type of the same name, which is not what is wanted of it. */
  #isComputed(targets: readonly Target[]): boolean {
    const parts = this.#linker.typesAmong(targets);
    const type = parts.length > 0 ? this.expander.ofDeclared(parts) : [];
    if (!type.some((member) => member.form === "opaque" && member.isComputed)) return false;
    const { value, annotation } = constantAmong(targets) ?? {};
    return !(value ? withoutCasts(value).kind === "ObjectLiteral" : annotation?.startsWith("{"));
  }
}

type Members = Map<unknown, KnownObject[]>;

function byOrigin(types: readonly Known[]): Members {
  const members: Members = new Map();
  for (const member of types.flat()) if (member.form === "object") append(members, member.origin, member);
  return members;
}

/** A generic type gives new objects each time, so they are compared by their text and their tags. */
function isAmong(member: KnownObject, members: Members): boolean {
  const isAlike = ({ fields }: KnownObject): boolean =>
    fields.size === member.fields.size &&
    [...fields].every(([key, { literals }]) => {
      const own = member.fields.get(key);
      return own !== undefined && (literals.length === 0 || own.literals.join() === literals.join());
    });
  const candidates = members.get(member.origin) ?? [];
  return candidates.includes(member) || candidates.some(isAlike);
}

/** A plain enum's members are read through its value, which a mere alias of its type does not have. */
function enumMembersOf({ type }: ImportedType, { node }: Declared): NamedLayout[] {
  if (node.kind !== "Enum") return [];
  return type.flatMap((member) => (member.form === "member" ? { name: member.name, layout: null } : []));
}
