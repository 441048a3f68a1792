/**
 * What a generated program's names stand for. Every binder draws on a pool of three, so that names collide all the
 * time. A scope maps each of those that is bound to its role: the global that it is an alias of, or `VALUE`.
 */
export const POOL = ["x", "y", "z"];

/** A capture or a local, whose value only the interpreter knows. */
const VALUE = "value";
const READ_BY_TESTS = ["second", "limit", "config", "key", "Box", "holds", "extract"];

/** Binds some of the pool to parts of the subject, and to what a pattern's tests read. */
export function generateScope({ shuffled, oneIn, pick }, subjectRoles) {
  const roles = [...subjectRoles.filter(() => !oneIn(5)), ...POOL.map(() => (oneIn(5) ? null : pick(READ_BY_TESTS)))];
  return Object.fromEntries(shuffled(POOL).flatMap((name, index) => (roles[index] ? [[name, roles[index]]] : [])));
}

/** A role whose alias is hidden, or that has none, goes by its own name. */
export const nameOf = (scope, role) => POOL.find((name) => scope[name] === role) ?? role;

export const withBound = (scope, names) => ({ ...scope, ...Object.fromEntries(names.map((name) => [name, VALUE])) });

/** Gives out the names for one pattern, which may not repeat one: the pool's, and then whatever `next` gives. */
export function namesFromPool({ shuffled }, next = () => undefined) {
  const left = shuffled(POOL);
  return () => left.pop() ?? next();
}
