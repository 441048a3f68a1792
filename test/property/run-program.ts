/** The language's rules for forms and for the reach of captures, on top of those for patterns. */
import { matchPattern, namesOf } from "./interpreter.ts";

const select = (variables, names) => Object.fromEntries(names.map((name) => [name, variables[name]]));

/** `{ result }`, or `{ unmatched }` for a MatchError. `user.onArm` hears the id of each arm that is taken. */
export function runProgram(program, globals, user) {
  const aliases = Object.entries(program.scope).map(([name, role]) => [name, globals[role]]);
  return run(program, { ...globals, ...Object.fromEntries(aliases) }, user);
}

function run({ id, form, subject, arms, hasDefault, reads }, variables, user) {
  const value = subjectOf(subject, variables, user);
  const isBoolean = form === "boolean" || form === "function";
  for (const arm of arms) {
    const matched = bind(arm.pattern, value, variables, user);
    const guarded = matched && passGuard(arm, matched, user);
    if (!guarded) continue;
    user.onArm?.(arm.id);
    if (isBoolean) return { result: true };
    // The captures of a guard do not pass a declaration.
    const seen = { ...(/^(const|let)/.test(form) ? matched : guarded), ...(arm.local && { [arm.local]: "local" }) };
    const inner = arm.inner && { inner: run(arm.inner, seen, user).result };
    return { result: { arm: arm.id, sees: select(seen, arm.reads), ...inner } };
  }
  user.onArm?.(id);
  if (form === "const" || (form.endsWith("Match") && !hasDefault)) return { unmatched: value };
  return { result: isBoolean ? false : { arm: null, sees: select(variables, reads) } };
}

function subjectOf({ kind, names }, variables, user) {
  const values = names.map((name) => variables[name]);
  if (kind === "path") return values[0].inner.value;
  const parts =
    kind === "call" || kind === "tupleOfCalls" ? values.map((part, index) => user.read(index, part)) : values;
  return kind.startsWith("tuple") ? parts : parts[0];
}

/** The variables, with the pattern's captures over them, or `null`. */
function bind(pattern, value, variables, user) {
  const found = matchPattern(pattern, value, { ...user, variables });
  return found && { ...variables, ...select(found, namesOf(pattern)) };
}

function passGuard({ check, guard }, matched, user) {
  const variables = check ? bind(check.pattern, subjectOf(check.subject, matched, user), matched, user) : matched;
  return variables && (!guard || user.guard(guard.id, guard.name, select(variables, guard.reads))) ? variables : null;
}
