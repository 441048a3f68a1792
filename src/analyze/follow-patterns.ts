/** Follows each pattern through what the file shows of its subject's type, to learn what tsc need not verify. */

import { append, remember } from "../collections.ts";
import type { Arm, Expression, Match, Node } from "../parser/tree.ts";
import type { BoundForm } from "./bindings.ts";
import { pathOf, tupleOf } from "./expressions.ts";
import type { File } from "./file.ts";
import type { EqualTest, ObjectTest, Test, Variant } from "./intermediate.ts";
import { fieldOf, itemOf, type Known, type KnownObject, OPAQUE, UNDEFINED } from "./known.ts";
import { KnownTypes } from "./known-types.ts";
import { checkMissedValues, type Visit } from "./missed-values.ts";
import type { Form, Scope, Variable } from "./scopes.ts";
import { type Cover, coverOf, isUnionVariable, noteSights, type Sight } from "./sight.ts";
import { partsOf, tagOf } from "./traits.ts";
import { indexOf } from "./union-index.ts";

/** Where in a form's subject a test stands. */
interface Spot {
  form: BoundForm;
  /** The steps to it, with the tags that are tested on the way. */
  path: string;
  /** The path of the nearest tagged value round it. */
  owner: string | null;
  isNegated: boolean;
  /** It is under `[]`, where a capture is an array of what it matches. */
  isCollected?: true;
  /** It is the subject, or one of several in `[a, b]`. */
  isSubject: boolean;
}

/** With more declarations of a name than this, none is taken for the subject's. */
const MOST_GUESSED = 20;

/** What the types in sight show. */
export interface Sightings {
  sights: Map<Test, Sight>;
  covers: Map<Match, Cover>;
  /** The subjects that no pattern could give a narrower type than their tags do. */
  unionVariables: Set<Variable>;
}

export function followPatterns(file: File & { tests: Map<Form, Test>; variantTypes: Set<string> }): Sightings {
  const found: Sightings = { sights: new Map(), covers: new Map(), unionVariables: new Set() };
  const types = new KnownTypes(file);
  /** The visits of the forms that take turns on one value: a match's arms, or a function's checks of one variable. */
  const turns = new Map<unknown, Visit[]>();
  const peers = new Map<Node, Map<string, ObjectTest[]>>();
  for (const form of file.forms.values()) {
    const test = file.tests.get(form.node);
    if (test === undefined) continue;
    const host = hostOf(form);
    const subject = "subject" in host ? host.subject : null;
    let type = subject ? types.ofExpression(subject, form.scope) : OPAQUE;
    if (host.kind === "ForCase") type = itemOf(types.ofExpression(host.iterable, form.scope), null);

    for (const part of subject ? (tupleOf(subject) ?? [subject]) : []) {
      const variable = variableOf(part, form.scope);
      if (variable && !found.unionVariables.has(variable) && isUnionVariable(file, variable))
        found.unionVariables.add(variable);
    }
    if (host.kind !== "Match") noteSights([test], type, found.sights);
    else if (host.arms[0] === form.node) {
      const testsOf = (arms: readonly Arm[]): Test[] => arms.flatMap((arm) => file.tests.get(arm) ?? []);
      const isSound = noteSights(testsOf(host.arms), type, found.sights);
      const cover = isSound ? coverOf(testsOf(host.arms.filter(({ guard }) => guard === null)), type) : null;
      if (cover !== null) found.covers.set(host, cover);
    }

    const names = subject && host.kind === "Check" && pathOf(subject)?.map(({ name }) => name);
    const turn = names ? `${form.scope.closure.span.start} ${names.join(".")}` : host;
    const shared = remember(peers, host, () => new Map());
    const follower = new Follower(file, types, shared, (visit) => append(turns, turn, visit));
    follower.follow(test, type, { form, path: "", owner: null, isNegated: false, isSubject: true });
  }
  for (const visits of turns.values()) checkMissedValues(file, visits);
  return found;
}

function variableOf(expression: Expression, scope: Scope): Variable | null {
  const [name, ...keys] = pathOf(expression, true) ?? [];
  return name === undefined || keys.length > 0 ? null : scope.lookUp(name.name, name.start);
}

/** The form, or for an arm, its match. */
function hostOf({ node, site }: BoundForm): Node {
  return (node.kind === "Arm" ? site.parent?.node : node) as Node;
}

function isListed(form: BoundForm): boolean {
  const host = hostOf(form);
  return "subject" in host && tupleOf(host.subject) !== null;
}

class Follower {
  readonly #file: File;
  readonly #types: KnownTypes;
  /** By path, the variants that tsc is to verify together. */
  readonly #peers: Map<string, ObjectTest[]>;
  readonly #note: (visit: Visit) => void;

  constructor(file: File, types: KnownTypes, peers: Map<string, ObjectTest[]>, note: (visit: Visit) => void) {
    this.#file = file;
    this.#types = types;
    this.#peers = peers;
    this.#note = note;
  }

  follow(test: Test, type: Known, spot: Spot): void {
    const inner = (step: string): Spot => ({ ...spot, path: spot.path + step, isSubject: false });
    switch (test.kind) {
      case "capture":
        this.#types.capture(test.variable, spot.isCollected ? OPAQUE : type);
        break;
      case "equal":
        this.#equal(test, type);
        break;
      case "object":
        this.#object(test, type, spot);
        break;
      case "array":
        for (const [index, part] of test.before.entries()) {
          const isSubject = spot.path === "" && isListed(spot.form);
          const missing = index < test.before.length - test.optional ? [] : UNDEFINED;
          this.follow(part, [...itemOf(type, index), ...missing], { ...inner(`[${index}]`), isSubject });
        }
        for (const part of test.after) this.follow(part, itemOf(type, null), inner(`[@${part.start}]`));
        if (test.rest?.kind === "rest") this.follow(test.rest, OPAQUE, spot);
        break;
      case "every":
        this.follow(test.test, itemOf(type, null), { ...inner(`[@${test.start}]`), isCollected: true });
        break;
      case "not":
        this.follow(test.test, type, { ...spot, isNegated: true });
        break;
      case "call":
      case "regex":
      case "rest":
      case "default":
      case "template":
        for (const part of partsOf(test)) this.follow(part, OPAQUE, inner(`(@${test.start})`));
        break;
      case "and": {
        let narrowed = type;
        for (const part of test.tests) {
          if (part.kind === "object") narrowed = this.#object(part, narrowed, spot);
          else this.follow(part, narrowed, spot);
        }
        break;
      }
      case "or":
      case "optional":
        for (const part of partsOf(test)) this.follow(part, type, spot);
        break;
      case "any":
      case "invalid":
      case "literal":
      case "type":
      case "order":
      case "instance":
      case "numeral":
        break;
      default:
        test satisfies never;
    }
  }

  #equal({ operand: { path } }: EqualTest, type: Known): void {
    const [owner, name] = path?.slice(-2) ?? [];
    const isImplied = owner !== undefined && owner.start === owner.end;
    if (isImplied && name !== undefined && !indexOf(type).isOfPrimitives) this.#file.unverifiedMembers.add(name);
  }

  /** Returns the members that may match. */
  #object(test: ObjectTest, type: Known, spot: Spot): Known {
    const { variant } = test;
    const objects = membersFor(test, type);
    const { isOpaque } = indexOf(type);
    if (variant !== null && (isOpaque || !isSettled(this.#file, test, variant, objects))) {
      // Below the top, each arm reaches the value by its own tests, which may narrow it in their own way.
      const key = spot.isSubject ? spot.path : `@${test.start}`;
      append(this.#peers, key, test);
      variant.peers = this.#peers.get(key) as ObjectTest[];
    }

    const isGuessed = isOpaque && objects.length === 0;
    const owners =
      isGuessed && variant !== null && variant.declarations.length <= MOST_GUESSED ? variant.declarations : [];
    const members = [...objects, ...owners.flatMap(({ owner }) => membersFor(test, this.#types.ofDeclaration(owner)))];
    const tag = tagOf(test);
    const path = tag === null ? spot.path : `${spot.path}<${tag.key}=${String(tag.test.value)}>`;
    const owner = tag === null ? spot.owner : path;
    if (!spot.isNegated) this.#note({ test, form: spot.form, path, owner: owner ?? path, members, isGuessed });

    const narrowed = isOpaque || members.length === 0 ? [...members, ...OPAQUE] : members;
    for (const { key, computedKey, role, test: part } of test.fields) {
      if (role === "tag" || part.kind === "literal") continue;
      const step = computedKey === null ? `.${key}` : `[@${part.start}]`;
      this.follow(part, computedKey ? OPAQUE : fieldOf(narrowed, key), {
        ...spot,
        path: path + step,
        owner,
        isSubject: false,
      });
    }
    if (test.rest?.kind === "rest") this.follow(test.rest, OPAQUE, spot);
    return narrowed;
  }
}

/** The object types that the test's literal fields allow. */
function membersFor({ fields }: ObjectTest, type: Known): readonly KnownObject[] {
  const index = indexOf(type);
  let members = index.objects;
  for (const { key, role, test, computedKey, optional } of fields) {
    if (test.kind !== "literal" || typeof test.value !== "string" || computedKey !== null || optional) continue;
    const { value } = test;
    const allows = (member: KnownObject): boolean => {
      const literals = member.fields.get(key)?.literals;
      return literals !== undefined && (literals.includes(value) || (literals.length === 0 && role !== "tag"));
    };
    const isIndexed = members === index.objects && (role === "tag" || index.byString(key).isComplete);
    members = isIndexed ? (index.byString(key).members.get(value) ?? []) : members.filter(allows);
  }
  return members;
}

/** The subject has the variant, and from the very declarations that had a say in how it was read. */
function isSettled(file: File, { fields }: ObjectTest, { binding }: Variant, members: readonly KnownObject[]): boolean {
  const isUsual = binding === null && fields[0]?.key === file.keys.tag;
  return (
    members.length > 0 && (isUsual || members.every((member) => member.isDeclared || file.imports?.declares(member)))
  );
}
