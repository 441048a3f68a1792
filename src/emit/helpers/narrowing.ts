/**
 * The helpers that let tsc follow a pattern. Most have two signatures: the first works out the exact members
 * of a known type, and refuses a type parameter, for which conditional types give no answer; the second takes that.
 */
import { IMPORT_ADVICE } from "../../diagnostics/type-errors.ts";

/** What the helpers need to know of the file. */
export interface HelperNeeds {
  tag: string;
  /** Quoted keys under which the file's patterns read a payload. */
  payloadKeys: Set<string>;
}

export type Helper = string | ((needs: HelperNeeds) => string);

const IS_OBJECT = `typeof value === "object" ? value !== null : typeof value === "function"`;

export const unknowns = (count: number): string[] => Array(count).fill("unknown");

const keyGuard = (name: string, test: string): string => `
function ${name}<T, K extends PropertyKey>(value: T, ...keys: $Known<T | K, K>[]): value is Extract<$Select<T, $Having<T, K, Record<K, unknown>>>, T>;
function ${name}<T, K extends PropertyKey>(value: T | object, ...keys: K[]): value is object & ({ [P in K]?: unknown } | (T & Record<K, unknown>));
function ${name}(value: unknown): boolean { return ${test}; }`;

export const NARROWING = {
  $isObject: `function $isObject(value: unknown): value is object { return ${IS_OBJECT}; }`,

  $tagged: `
function $tagged<T, K extends PropertyKey>(value: T, key: $Known<T, K>): value is Extract<$Select<T, $Having<T, K, Record<K, unknown> & $Payload>>, T>;
function $tagged<K extends PropertyKey, V = never>(value: Record<K, V>, key: string extends V ? K : never): value is Record<K, V> & $Payload;
function $tagged<K extends PropertyKey>(value: Record<K, unknown> | $Primitive, key: K): value is Record<K, unknown>;
function $tagged<T, K extends PropertyKey>(value: T, key: K): value is T & Record<K, unknown> & $Payload;
function $tagged(value: unknown): boolean { return value != null; }`,

  $has: keyGuard("$has", IS_OBJECT),

  // Where the value is known to be an object, or the test that follows fails on every primitive.
  $reads: keyGuard("$reads", "value != null"),

  $mayHave: `
function $mayHave<T, K extends PropertyKey>(value: T, ...keys: $Known<T | K, K>[]): value is Extract<$Select<T, $Having<T, K, { [P in K]?: unknown }, { [P in K & $Keys<T>]?: undefined }>>, T>;
function $mayHave<T, K extends PropertyKey>(value: T, ...keys: K[]): value is T & object & { [P in K]?: unknown };
function $mayHave(value: unknown): boolean { return ${IS_OBJECT}; }`,

  $reading: `
function $reading<T, K extends PropertyKey>(value: T, ...keys: K[]): asserts value is T & Record<K, unknown>;
function $reading(): void {}`,

  $is: `
function $is<T, S>(value: T, holds: $Known<T, boolean>, shape: S): value is Extract<$Select<T, $Refine<T, S>>, T>;
function $is<S>(value: unknown, holds: boolean, shape: S): value is S;
function $is(_value: unknown, holds: boolean): boolean { return holds; }`,

  $isArray: `
function $isArray<T>(value: $Known<T, T>): value is Extract<$Else<$Arrays<T>, T & unknown[]>, $Known<T, T>>;
function $isArray(value: unknown): value is readonly unknown[];
function $isArray(value: unknown): boolean { return Array.isArray(value); }`,

  $every: `
function $every<T, S, N = never>(value: T, holds: boolean, shape: S, excluded?: N): value is Extract<$Elements<T, S, N>, T>;
function $every(_value: unknown, holds: boolean): boolean { return holds; }`,

  $collect: `
function $collect<A extends readonly unknown[], R>(array: A, pick: (item: A[number], index: number) => R | null): R[] | null {
  const rows: R[] = [];
  return array.findIndex((item, index) => { const row = pick(item, index); return row === null || !rows.push(row); }) < 0 ? rows : null;
}`,

  $orElse:
    "function $orElse<T>(value: T | undefined, fallback: NoInfer<T>): T { return value === undefined ? fallback : value; }",

  $spells: "function $spells<S>(_value: unknown, holds: boolean, _shape: S): _value is S { return holds; }",

  $divides: `
function $divides<T, D>(value: T, holds: $Known<T, boolean>, division: D): value is Extract<$Divided<T, D>, T>;
function $divides(value: unknown, holds: boolean, division: unknown): boolean;
function $divides(_value: unknown, holds: boolean): boolean { return holds; }`,

  // The members whose every string matches a template. A part that is no literal may hold the text that should end it.
  $Divided: `
type $Divided<T, D> = D extends [infer First extends string, infer Last extends string, infer Steps, infer End]
  ? T extends \`\${First}\${infer Inner}\${Last}\` ? ($Parted<Inner, Steps, End> extends true ? T : never) : never : never;`,

  $Parted: `
type $Parted<S, Steps, End> = Steps extends [[infer Hole, infer Text extends string, infer Clear], ...infer Others]
  ? S extends \`\${infer Part}\${Text}\${infer Rest}\`
    ? [Part, Part] extends [Hole, {} extends Record<Part, 0> ? Clear : string] ? $Parted<Rest, Others, End> : false : false
  : S extends End ? true : false;`,

  // A part of an `any` stays `any` when tested, which would leave a callback's parameter untyped.
  $elements: "function $elements<A extends readonly unknown[]>(array: A): readonly A[number][] { return array; }",

  $entry: "function $entry<T, K extends keyof T>(value: T, key: K): T[K] { return value[key]; }",

  $tuple: "function $tuple<T extends unknown[]>(values: [...T]): T { return values; }",

  $slice: `
function $slice<A, S extends number, E extends number>(array: A, skip: $Known<A, S>, drop: E): $Slice<A, S, E>;
function $slice<E>(array: readonly E[], skip: number, drop: number): E[];
function $slice(array: readonly unknown[], skip: number, drop: number): unknown { return array.slice(skip, array.length - drop); }`,

  $comparable: `
function $comparable(value: unknown, operand: number): value is number;
function $comparable(value: unknown, operand: string): value is string;
function $comparable(value: unknown, operand: bigint): value is bigint;
function $comparable<T>(value: unknown, operand: T): value is (T extends number ? number : T extends string ? string : T) & {};
function $comparable(value: unknown, operand: unknown): boolean { return typeof value === typeof operand && value !== null && operand !== null; }`,

  $assume: `
function $assume<T, S>(value: T, shape: $Known<T, S>): asserts value is Extract<$Select<T, $Fit<T, S>>, T>;
function $assume<S>(value: unknown, shape: S): asserts value is S;
function $assume(): void {}`,

  $assumeNot: `
function $assumeNot<T, S>(value: T, shape: $Known<T, S>): asserts value is Extract<0 extends 1 & T ? Object : $Without<T, S>, T>;
function $assumeNot(value: unknown, shape: unknown): void;
function $assumeNot(): void {}`,

  // A part of type `any` fits every shape, though a test of it can fail.
  $Without: "type $Without<T, S> = T extends S ? (true extends $TestsAny<T, S> ? T : never) : T;",

  $TestsAny: `
type $TestsAny<T, S> = unknown extends S ? false : 0 extends 1 & T ? true : S extends $Primitive ? false : T extends $Primitive ? false
  : $TestsAnyAt<T, S, S extends readonly unknown[] ? number | \`\${number}\` & keyof S : keyof S>;`,

  $TestsAnyAt: "type $TestsAnyAt<T, S, K> = K extends keyof S & keyof T ? $TestsAny<T[K], S[K]> : false;",

  $unreachable: `
function $unreachable(value: never): never;
function $unreachable(value: unknown): void;
function $unreachable(): void {}`,

  $refined: `
function $refined<T, S>(value: T, shape: $Known<T, S>): $Else<$Refine<T, S>, T>;
function $refined<T, S>(value: T, shape: S): T & S;
function $refined(value: unknown): unknown { return value; }`,

  $refinedArray: `
function $refinedArray<T, S>(value: T, shape: $Known<T, S>): $Else<$RefineArray<T, S>, T>;
function $refinedArray<T, S>(value: T, shape: S): T & S;
function $refinedArray(value: unknown): unknown { return value; }`,

  $except: `
function $except<T, S>(value: T, shape: S): Exclude<T, S>;
function $except(value: unknown): unknown { return value; }`,

  // A guard such as `isEmail(s): s is string` refuses values of its own type, so it never takes the last of them.
  $unguarded: `
function $unguarded<T, S>(value: T, shape: $Known<T, S>): $Else<Exclude<T, S>, T>;
function $unguarded<T>(value: T, shape: unknown): T;
function $unguarded(value: unknown): unknown { return value; }`,

  $predicate: `
function $predicate<T, S extends T>(test: (value: T) => value is S): (value: T) => value is S;
function $predicate<T>(test: (value: T) => boolean): (value: T) => boolean;
function $predicate(test: unknown): unknown { return test; }`,

  $guard: `
function $guard<T, S extends unknown[]>(test: (value: T) => boolean, shapes: S): S[0] extends S[1] ? (value: T) => value is Extract<Exclude<$Refine<T, S[0]>, S[2]>, T> : (value: T) => boolean;
function $guard(test: unknown): unknown { return test; }`,

  // Its result may reach another file's declarations, so it names no helper type.
  $genericGuard: `
function $genericGuard<T, S extends unknown[]>(test: (value: T) => boolean, shapes: S): S[0] extends S[1] ? <V extends (unknown extends T ? unknown : T)>(value: V) => value is Extract<
  V extends S[2] ? never : V extends S[0] ? V : S[0] extends V ? V & S[0] : V extends object ? (keyof S[0] extends keyof V ? V & S[0] : never) : never, V> : (value: T) => boolean;
function $genericGuard(test: unknown): unknown { return test; }`,

  $Primitive: "type $Primitive = string | number | bigint | boolean | symbol | null | undefined | void;",

  $Known: "type $Known<T, Then> = [T extends never ? 0 : 1] extends [0] ? never : Then;",

  $Keys: "type $Keys<T> = T extends $Primitive ? never : keyof T;",

  // Any key is allowed on a type parameter: tsc then indexes by the condition's constraint, which leaves out `any`.
  $Key: `
type $Key<T> = ({ generic: PropertyKey } & { [known: string]: true extends $IsOpen<T> ? PropertyKey : $Keys<T> })[
  [T extends never ? 0 : 1] extends [0] ? "generic" : any];`,

  // As in `$Key`, the index lets a type parameter through.
  $Left: `
type $Left<T, Declared extends () => unknown = () => "no value is left that could match"> =
  ({ some: unknown } & Record<string, ReturnType<Declared>>)[unknown extends T ? "some" : [T] extends [null | undefined] ? any : "some"];`,

  $left: "declare function $left<T>(value: T, compared: NoInfer<$Left<T>>): never;",

  $Else: "type $Else<T, Fallback> = [T] extends [never] ? Fallback : T;",

  $Payload: ({ payloadKeys }) => `type $Payload = { ${[...payloadKeys].map((key) => `${key}?: unknown`).join("; ")} };`,

  // A guard to `Object` leaves `any` alone. With no member found, tsc itself reports the property that is then read.
  $Select: "type $Select<T, Found> = 0 extends 1 & T ? Object : $Else<Found, Exclude<T, $Primitive>>;",

  // The symbol index signature marks a shape that came from an open type, and allows no property access.
  $Open: `
type $Open<S> = S extends readonly unknown[] ? { -readonly [I in keyof S]: $Open<S[I]> }
  : S extends Record<string, unknown> ? { [K in keyof S]: $Open<S[K]> } & { [key: symbol]: unknown } : S;`,

  $IsOpen: `
type $IsOpen<T> = symbol extends keyof T ? true : unknown[] extends T ? true
  : string extends keyof T ? (unknown extends T[string & keyof T] ? true : false) : false;`,

  $Having: `
type $Having<T, K extends PropertyKey, Added, Lacking = never> = unknown extends T ? $Open<Added>
  : T extends $Primitive ? never
  : string extends keyof T ? (T extends { [P in K]: unknown } ? T : T & { [P in keyof Added]: T[P & keyof T] })
  : symbol extends keyof T ? T & Added
  : [K] extends [keyof T] ? T
  : [keyof T, object] extends [keyof Object, T] ? $Open<Added>
  : string extends K ? T & Added
  : [Lacking] extends [never] ? never : T & Omit<Lacking, keyof T>;`,

  $Arrays: `
type $Arrays<T> = unknown extends T ? T[] : T extends readonly unknown[] ? T : unknown[] extends T ? unknown[]
  : T extends Iterable<infer E> | ArrayLike<infer E> ? (E[] extends T ? E[] : never) : never;`,

  // The elements that must lie beyond the position are first taken off the other end.
  $At: `
type $At<A, Position, Others> = Position extends number ? $Item<$Slice<A, 0, Others>, Position>
  : Position extends unknown[] ? $Last<$Slice<A, Others, 0>, Position> : never;`,

  $Item: `
type $Item<A, I extends number> = A extends readonly unknown[]
  ? \`\${I}\` extends keyof A ? Required<A>[I] : number extends A["length"] ? A[I] : never : never;`,

  $Last: `
type $Last<A, After extends unknown[]> = A extends readonly [...unknown[], infer L, ...After] ? L
  : A extends readonly unknown[] ? A[number] : never;`,

  $Slice: `
type $Slice<A, Skip, Drop, Skipped extends 0[] = [], Dropped extends 0[] = []> = A extends readonly unknown[]
  ? Skipped["length"] extends Skip
    ? Dropped["length"] extends Drop ? [...A]
      : $Slice<A extends readonly [] ? never : A extends readonly [...infer R, unknown] ? R
        : A extends readonly [unknown, ...unknown[]] ? A | [] : A, Skip, Drop, Skipped, [...Dropped, 0]>
    : $Slice<A extends readonly [] ? never : A extends readonly [unknown, ...infer R] ? R : A extends readonly [...unknown[], unknown] ? A | []
      : A extends readonly [unknown?, ...infer R] ? R : A, Skip, Drop, [...Skipped, 0], Dropped>
  : never;`,

  $Elements: `
type $Elements<T, S, N> = T extends readonly (infer E)[]
  ? 0 extends 1 & E ? $Open<S>[] : [E, Extract<E, N>] extends [S, never] ? T
    : [$Refine<E, S>] extends [never] ? never : { [I in keyof T]: Exclude<$Refine<T[I], S>, N> }
  : never;`,

  $Overlaps: `
type $Overlaps<T, S> = unknown extends T | S ? true : T extends S ? true : S extends T ? true
  : T extends $Primitive ? (S extends $Primitive ? ([T & S] extends [never] ? false : true) : false)
  : S extends readonly unknown[] ? (T extends readonly unknown[] ? $OverlapsIn<T, S, "length" | (keyof S & (number extends T["length"] ? keyof T : unknown) & \`\${number}\`)> : false)
  : S extends Record<string, unknown> ? $OverlapsIn<T, S, keyof S> : false;`,

  $OverlapsIn: `
type $OverlapsIn<T, S, K> = false extends (K extends keyof S
  ? K extends keyof T ? (true extends $Overlaps<T[K], S[K]> ? true : false) : {} extends Pick<S, K> ? true : $IsOpen<T>
  : true) ? false : true;`,

  $Refine: `
type $Refine<T, S> = unknown extends T ? $Open<S> : T extends S ? T : S extends unknown
  ? true extends $Overlaps<T, S> ? T & (true extends $IsOpen<T> ? $Open<S> : $Fields<T, S>) : never : never;`,

  // A shape's arrays are read-only, and its captures `unknown`. A field keeps what it had in their place.
  $Fields: `
type $Fields<T, S> = S extends readonly unknown[] ? S : S extends Record<string, unknown>
  ? true extends $IsRough<S[keyof S]> ? { [K in keyof S]: K extends keyof T ? $Else<$Refine<$Given<T, K>, S[K]>, S[K]> : S[K] } : S : S;`,

  $IsRough: `
type $IsRough<S> = unknown extends S ? true : S extends readonly unknown[] ? true : S extends Record<string, unknown> ? $IsRough<S[keyof S]> : false;`,

  $Given: "type $Given<T, K extends keyof T> = Record<K, undefined> extends Pick<T, K> ? T[K] : Required<T>[K];",

  // A tuple stays one, since tsc would not pass an intersection to a parameter of the narrower tuple type.
  $RefineArray: `
type $RefineArray<T, S> = T extends S ? T : S extends unknown ? true extends $Overlaps<T, S>
  ? "0" extends keyof T ? ({ [I in keyof T]: I extends keyof S & \`\${number}\` ? $Refine<T[I], S[I]> : T[I] } extends infer R ? (R extends S ? R : R & S) : never)
  : T & S : never : never;`,

  // Only an open type takes the shape: a known one must stay assignable to, as it does after a test by hand.
  $Fit: `
type $Fit<T, S> = T extends unknown
  ? true extends $IsOpen<T> ? $Refine<T, S> : true extends $Overlaps<T, S> ? T : never : never;`,

  $Instance: "type $Instance<C> = C extends { prototype: infer I } ? (0 extends 1 & I ? object : I) : object;",

  $Guarded: "type $Guarded<F> = F extends ((value: any) => value is infer S) ? S : unknown;",

  $Unit: `
type $Unit<C, Whole = C> = C extends $Primitive ? [Whole] extends [C]
  ? C extends boolean | null ? C : C extends bigint ? (bigint extends C ? never : C) : {} extends Record<C & PropertyKey, 0> ? never
    : C extends number ? (\`\${C}\` extends \`\${infer N extends number}\` ? (number extends N ? never : N) : never) : C extends string ? \`\${C}\` : C
  : never : never;`,

  $NotVariant: `
type $NotVariant<C, Tag extends string, Name extends string> = 0 extends 1 & C ? unknown
  : [Extract<C, Record<Tag, Name>>] extends [never] ? unknown : \`a variant is not compared by identity: write \${Name}${IMPORT_ADVICE}\`;`,

  $offer: "declare function $offer<T>(value: T, keys: NoInfer<{ [K in $Keys<T>]: 0 }> | {}): void;",

  $Mention: "type $Mention<_> = unknown;",
} satisfies Record<string, Helper>;

/** The arguments of `$At` for an index, from the end if negative, in an array of at least `least` elements. */
export function itemArguments(index: number, least: number): string {
  // Only the nearest few elements can matter to a tuple's type, and each one deepens tsc's recursion.
  const others = Math.min(Math.max(index < 0 ? least + index : least - 1 - index, 0), 8);
  return index < 0 ? `[${unknowns(-index - 1).join(", ")}], ${others}` : `${index}, ${others}`;
}
