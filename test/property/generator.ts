/** Random programs that the language allows, for a subject of any type. */
import { namesOf } from "./interpreter.ts";
import { Patterns } from "./patterns.ts";
import { BINDINGS, FORMS, isMatchForm } from "./printer.ts";
import { generateScope, nameOf, namesFromPool, POOL, withBound } from "./scope.ts";
import { generateValue, generateValueLike } from "./values.ts";
import { PREDICATE_NAMES, TAGS } from "./world.ts";

/** The parameters that each kind of subject is made of. */
const SUBJECTS = {
  name: ["first"],
  path: ["holder"],
  call: ["first"],
  tuple: ["first", "second"],
  tupleOfCalls: ["first", "second"],
};
const MANY_TAGS = [...TAGS, ...Array.from({ length: 20 }, (_, index) => `Tag${index}`)];
/** These have no branch, so only their guard sees the captures. */
const BOOLEAN_FORMS = ["boolean", "function"];
const DECLARATION_FORMS = ["const", "constElse", "letElse"];
const FORMS_WITH_BLOCK = ["if", "negated", "while", "for", "statementMatch"];

const isTuple = ({ kind }) => kind.startsWith("tuple");

class Programs {
  count = 0;
  nextId = () => this.count++;

  constructor(random, wellTyped) {
    Object.assign(this, { random, wellTyped });
  }

  outer(form) {
    const { pick, oneIn } = this.random;
    const kind = pick([...Object.keys(SUBJECTS), "name", "name", "call"]);
    const scope = generateScope(this.random, SUBJECTS[kind]);
    const subject = { kind, names: SUBJECTS[kind].map((role) => nameOf(scope, role)) };
    const count = !isMatchForm(form) ? 1 : oneIn(8) ? 17 + this.random.below(8) : 1 + this.random.below(6);
    const program = this.program(form, subject, scope, count, true);
    return { ...program, scope, binding: pick(BINDINGS), type: pick(["unknown", "any"]) };
  }

  program(form, subject, scope, count, mayNest) {
    const { oneIn, below } = this.random;
    const isLong = count > 16;
    const isTagged = isMatchForm(form) && oneIn(2);
    const patterns = new Patterns(this, scope, isLong ? MANY_TAGS : TAGS);
    const arms = Array.from({ length: count }, () => {
      const make = isTuple(subject) ? "pair" : isTagged && !oneIn(8) ? "tagged" : "any";
      const pattern = patterns[make](below(isLong ? 2 : 3) + (make === "any" ? 1 : 0), this.names());
      return this.arm(form, pattern, scope, mayNest && !isLong);
    });
    const hasDefault = isMatchForm(form) && (this.wellTyped || !mayNest || oneIn(2));
    return { id: this.nextId(), form, subject, arms, hasDefault, reads: this.reads(scope, []) };
  }

  /** In the order that they run: the pattern, a further check and a call in the guard, a local, an inner program. */
  arm(form, pattern, outerScope, mayNest) {
    const { pick, oneIn } = this.random;
    const captured = namesOf(pattern);
    const matchedScope = withBound(outerScope, captured);
    const check = mayNest && oneIn(4) ? this.check(matchedScope, captured) : undefined;
    const checked = check ? namesOf(check.pattern) : [];
    const guardScope = withBound(matchedScope, checked);

    const isDeclaration = DECLARATION_FORMS.includes(form);
    // An unread capture is the user's type error.
    const onlyGuardSees = BOOLEAN_FORMS.includes(form) ? [...captured, ...checked] : isDeclaration ? checked : [];
    const guard =
      (this.wellTyped && onlyGuardSees.length > 0) || oneIn(3)
        ? { id: this.nextId(), name: pick(PREDICATE_NAMES), reads: this.reads(guardScope, [...captured, ...checked]) }
        : undefined;

    const bound = isDeclaration ? captured : [...captured, ...checked];
    const free = POOL.filter((name) => !bound.includes(name));
    const local = FORMS_WITH_BLOCK.includes(form) && free.length > 0 && oneIn(3) ? pick(free) : undefined;
    const own = local ? [...bound, local] : bound;
    const scope = withBound(outerScope, own);
    const inner = mayNest && !BOOLEAN_FORMS.includes(form) && oneIn(4) ? this.inner(scope, own) : undefined;
    const comma = pattern.kind === "or" && oneIn(2);
    return { id: this.nextId(), pattern, comma, check, guard, local, inner, reads: this.reads(scope, own) };
  }

  check(scope, captured) {
    const subject = this.innerSubject(scope, captured);
    const pattern = new Patterns(this, scope).any(1, this.names());
    // A capture that this check hides can be read nowhere later.
    return { subject, pattern, reads: this.wellTyped ? captured : [], joinsWithAnd: this.random.oneIn(2) };
  }

  inner(scope, captured) {
    const form = this.random.pick(FORMS.filter((each) => each !== "const"));
    const count = isMatchForm(form) ? 1 + this.random.below(2) : 1;
    return this.program(form, this.innerSubject(scope, captured), scope, count, false);
  }

  /** A name may have been narrowed, and only the `unknown` that a call returns suits every pattern. */
  innerSubject(scope, captured) {
    const { pick, oneIn } = this.random;
    const name = pick(captured.length > 0 && !oneIn(4) ? captured : [...Object.keys(scope), "first"]);
    return { kind: this.wellTyped || oneIn(4) ? "call" : "name", names: [name] };
  }

  names = () => namesFromPool(this.random, () => `n${this.nextId()}`);

  /** The names whose values a branch reports: nearly all of its own, and some from further out. */
  reads(scope, own) {
    const { oneIn } = this.random;
    return [
      ...new Set([...own.filter(() => this.wellTyped || !oneIn(8)), ...Object.keys(scope).filter(() => oneIn(2))]),
    ];
  }
}

export const generateProgram = (random, form, { wellTyped = false } = {}) =>
  new Programs(random, wellTyped).outer(form);

/** The arguments of one run, as a rule made to fit one of the arms. */
export function generateArguments(random, { subject, arms }) {
  const { pattern, check, inner } = random.pick(arms);
  const next = check ?? (inner && { subject: inner.subject, pattern: inner.arms[0].pattern });
  const later = next ? { [next.subject.names[0]]: next.pattern } : {};
  const value = random.oneIn(5) ? generateValue(random) : generateValueLike(random, pattern, later);
  const [first, second] =
    isTuple(subject) && Array.isArray(value) ? [value[0], value.at(-1)] : [value, generateValue(random, 0)];
  return { first, second, holder: { inner: { value } } };
}
