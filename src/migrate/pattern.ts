/** Our patterns as a tree, so that a handler's names can be put in before they are printed. */

/** A place where a value may be captured. With no name it is not. */
export interface Slot {
  name?: string | undefined;
}

export interface Field {
  key: string;
  pattern: Pattern;
  /** `required` has to be tested for; `known` need not be. */
  presence: "required" | "known" | "optional";
}

export type Pattern =
  | { kind: "any" }
  | { kind: "test"; text: string; takesUndefined?: boolean; isObject?: boolean }
  | { kind: "object"; fields: Field[]; mayMeetFunction: boolean }
  | { kind: "array"; items: Pattern[]; restAt: number }
  | { kind: "every"; inner: Pattern; mustCover: boolean }
  | { kind: "each"; inner: Pattern }
  | { kind: "extract"; expression: string; inner: Pattern }
  | { kind: "or" | "and"; parts: Pattern[] }
  | { kind: "not"; inner: Pattern }
  | { kind: "as"; inner: Pattern; slot: Slot };

export const ANY: Pattern = { kind: "any" };

const Level = { as: 0, or: 1, and: 2, not: 3, primary: 4 } as const;

export function canCapture(name: string): boolean {
  return !/^(?:\p{Lu}.*|_|string|number|boolean|bigint|symbol|object|undefined|as|match)$/u.test(name);
}

export function joined(kind: "or" | "and", parts: Pattern[]): Pattern {
  const needed = kind === "and" ? parts.filter((part) => part.kind !== "any") : parts;
  return needed.length > 1 ? { kind, parts: needed } : (needed[0] ?? ANY);
}

/** False only if it surely fails on `undefined`. */
export function takesUndefined(pattern: Pattern): boolean {
  if (pattern.kind === "test") return pattern.takesUndefined ?? false;
  if (pattern.kind === "or") return pattern.parts.some(takesUndefined);
  if (pattern.kind === "and") return pattern.parts.every(takesUndefined);
  if (pattern.kind === "as") return takesUndefined(pattern.inner);
  if (pattern.kind === "not") return !print(pattern.inner).match(/^(?:null \| )?undefined$/);
  return pattern.kind === "any" || pattern.kind === "extract";
}

export function takesOnlyObjects(pattern: Pattern): boolean {
  if (pattern.kind === "test") return pattern.isObject ?? false;
  if (pattern.kind === "or") return pattern.parts.every(takesOnlyObjects);
  if (pattern.kind === "and") return pattern.parts.some(takesOnlyObjects);
  if (pattern.kind === "as") return takesOnlyObjects(pattern.inner);
  return pattern.kind === "object";
}

export function takesAll(pattern: Pattern): boolean {
  return pattern.kind === "any" || (pattern.kind === "as" && takesAll(pattern.inner));
}

function captures(pattern: Pattern): boolean {
  if (pattern.kind === "as" && pattern.slot.name !== undefined) return true;
  if (pattern.kind === "object") return pattern.fields.some((field) => captures(field.pattern));
  if (pattern.kind === "array") return pattern.items.some(captures);
  return "parts" in pattern ? pattern.parts.some(captures) : "inner" in pattern && captures(pattern.inner);
}

export function print(pattern: Pattern, least: number = Level.as): string {
  const [text, level] = spell(pattern);
  return level < least ? `(${text})` : text;
}

function spell(pattern: Pattern): [string, number] {
  switch (pattern.kind) {
    case "any":
      return ["_", Level.primary];
    case "test":
      return [pattern.text, /^(?:[<>=]|instanceof )/.test(pattern.text) ? Level.and : Level.primary];
    case "or":
      return [pattern.parts.map((part) => print(part, Level.or)).join(" | "), Level.or];
    case "and":
      return [pattern.parts.map((part) => print(part, Level.and)).join(" & "), Level.and];
    case "not":
      return [`!${print(pattern.inner, Level.primary)}`, Level.not];
    case "extract":
      return [`(${pattern.expression} => ${print(pattern.inner)})`, Level.primary];
    case "as": {
      const [{ name }, inner] = [pattern.slot, spell(pattern.inner)];
      if (name === undefined) return inner;
      return inner[0] === "_" ? [name, Level.primary] : [`${inner[0]} as ${name}`, Level.as];
    }
    case "array": {
      const items = pattern.items.map((item, index) =>
        index === pattern.restAt ? `...${print(item).replace(/^\[\.\.\.\](?:$| as (?=[^ ]+$))/, "")}` : print(item),
      );
      return [`[${items.join(", ")}]`, Level.primary];
    }
    case "each":
      return [`${print(pattern.inner, Level.primary)}[]`, Level.primary];
    case "every":
      return spellEvery(pattern.inner, pattern.mustCover);
    case "object":
      return spellObject(pattern.fields, pattern.mayMeetFunction);
  }
}

/** ts-pattern skips an array's holes, as `every` and `flat` do. `p[]` would read them as `undefined`. */
function spellEvery(inner: Pattern, mustCover: boolean): [string, number] {
  const plain = `${print(inner, Level.primary)}[]`;
  if (plain === "_[]") return ["[...]", Level.primary];
  if (captures(inner)) return [`[...] & (_.flat(0) => ${plain})`, Level.and];
  const exact = `[...] & _.every(case ${print(inner)})`;
  return mustCover ? [`${plain} | ${exact}`, Level.or] : [exact, Level.and];
}

function spellObject(fields: readonly Field[], mayMeetFunction: boolean): [string, number] {
  const keyOf = ({ key }: Field): string =>
    /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) ? key : JSON.stringify(key);
  const members = fields.map((field) => {
    const [key, value] = [keyOf(field), print(field.pattern)];
    const head = field.presence === "optional" ? `${key}?` : key;
    return value === key && canCapture(key) ? head : `${head}: ${value}`;
  });
  // Only a wildcard or a lone capture asks for the key; any other pattern sees a missing one as `undefined`.
  const unasked = fields.filter(
    ({ presence, pattern }) => presence === "required" && takesUndefined(pattern) && !takesAll(pattern),
  );
  const parts = [
    ...(mayMeetFunction ? ["!function"] : []),
    ...(unasked.length > 0 ? [`{ ${unasked.map((field) => `${keyOf(field)}: _`).join(", ")} }`] : []),
    members.length > 0 ? `{ ${members.join(", ")} }` : "{}",
  ];
  return [parts.join(" & "), parts.length > 1 ? Level.and : Level.primary];
}
