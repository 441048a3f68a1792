/** The types with which tsc proves a match exhaustive. `exhaustiveness/walk.ts` writes the steps that they follow. */
import type { Helper } from "./narrowing.ts";

export const COVERAGE = {
  // Members that cannot be built are passed over in a second walk, so that they cost nothing where the first succeeds.
  $missing: `
declare function $missing<const T, Gaps, Left extends unknown[]>(subject: T, gaps: Gaps & NoInfer<[$Walk<T, Gaps, Left>] extends [never] ? unknown
  : [$Walk<T, Gaps, Left, []>] extends [never] ? unknown : never>, ...left: Left): never;
declare function $missing<const T, Gaps, Left extends unknown[]>(subject: T, gaps: Gaps, ...left: Left): $Walk<T, Gaps, Left>;`,

  // The extra member keeps `instanceof` legal where only primitives are left.
  $reach: "declare function $reach<const T, Steps>(subject: T, steps: Steps): $Walk<T, Steps, []> | { $: never[] };",

  $arriving: `
declare function $arriving<const T, Steps, Left extends unknown[]>(subject: T, steps: Steps, ...left: Left): $Walk<T, Steps, Left>;`,

  // The added overload takes what the predicate's own refuse, so that repeating a call can cause no error.
  $lenient: "declare function $lenient<F>(predicate: F): F & ((...operands: unknown[]) => boolean);",

  // Where a guard's type only lacks a member's `readonly`, tsc leaves that member on the false side.
  $surely: `
declare function $surely<T, F>(value: T, guard: $Known<T, F>): value is Extract<T, $Proven<F>>;
declare function $surely(value: unknown, guard: unknown): boolean;`,

  // A proof that needs no type guard stands, even where a type parameter leaves the other one unresolved.
  $either: `
declare function $either(plain: never, guarded: unknown): never;
declare function $either<const Missing>(plain: unknown, guarded: Missing): Missing;`,

  // A generic guard's own parameter is read as `unknown` here, which proves nothing.
  $Proven: "type $Proven<F> = F extends ((value: any) => value is infer S) ? (unknown extends S ? never : S) : never;",

  // It reduces to `never`. tsc would discard a plain `never` when it tries a type parameter's constraint.
  $Covered: "type $Covered = { covered: true } & { covered: false };",

  $Field: `
type $Field<T, K> = [K] extends [never] ? unknown : K extends keyof T ? (T extends { [P in K]: unknown } ? T[K] : T[K] | undefined)
  : unknown[] extends T ? unknown : symbol extends keyof T ? unknown : undefined;`,

  // Without `exactOptionalPropertyTypes`, an optional key may be present and hold `undefined`.
  $Present: `
type $Present<T, K> = [K] extends [never] ? T : K extends keyof T
  ? string extends keyof T ? T & { [P in K]: T[K] }
    : { k: undefined } extends { k?: 0 } ? T : T extends { [P in K]: unknown } ? T : T & Required<Pick<T, K>>
  : unknown extends $Field<T, K> ? T : never;`,

  $Within: `
type $Within<T, L> = [L] extends [T] ? L : T extends $Primitive ? T & Extract<L, $Primitive> : 0 | "" extends T ? Extract<L, T> : never;`,

  // By convention, a key that starts with `_` and holds `never` only marks a type.
  $HasNever: `
type $HasNever<T, K = keyof T> = K extends keyof T & string ? K extends \`_\${string}\` ? false : {} extends Pick<T, K> ? false
  : [T[K]] extends [never] ? true : [T[K]] extends [readonly [unknown, ...unknown[]]] ? ([$Unbuildable<[T[K]]>] extends [true] ? true : false) : false : false;`,

  $Unbuildable: `
type $Unbuildable<Met> = Met extends [infer T, ...infer Others]
  ? T extends $Primitive ? $Unbuildable<Others> : true extends $HasNever<T, T extends readonly unknown[] ? \`\${number}\` & keyof T : keyof T> ? true : $Unbuildable<Others> : false;`,

  // The gaps of arms that test one tag. Each arm is a name and the fields that it takes, with spaces between.
  $Arms: `
type $Arms<Tag, Arms> = [["is", $Primitive], ["show", 0]] | $ArmGaps<Tag, Arms>
  | [["not", $Primitive], ["at", Tag], ["not", Arms extends \`\${infer Name} \${string}\` ? Name : Arms], ["name", 0]];`,

  $ArmGaps: `
type $ArmGaps<Tag, Arm> = Arm extends \`\${infer Name} \${infer Fields}\`
  ? $FieldGaps<[["not", $Primitive], ["at", Tag], ["is", Name], ["up", 0]], \`\${Name} { \`, Fields> : never;`,

  $FieldGaps: `
type $FieldGaps<Way extends unknown[], Text extends string, Fields extends string> = Fields extends \`\${infer K} \${infer Others}\`
  ? $FieldGaps<Way, Text, K> | $FieldGaps<[...Way, ["has", K], ["at", K], ["up", 0]], \`\${Text}\${K}: _, \`, Others>
  : [...Way, ["lacks", Fields], ["say", \`\${Text}\${Fields}: undefined }\`]];`,

  $Walk: `
type $Walk<T, Steps, Left, Met extends unknown[] = never, Above extends unknown[] = [], Said extends unknown[] = [], Text extends string = "missing case: "> =
  T extends unknown ? Steps extends [[infer Do, infer X], ...infer Rest]
    ? Do extends "say" ? $Walk<T, Rest, Left, Met, Above, Said, \`\${Text}\${X & string}\`>
    : Do extends "not" ? (T extends X ? $Covered : $Walk<T, Rest, Left, Met, Above, Said, Text>)
    : Do extends "is" ? (T extends X ? $Walk<T, Rest, Left, Met, Above, Said, Text>
      : [$Within<T, X>] extends [never] ? $Covered : $Walk<$Within<T, X>, Rest, Left, Met, Above, Said, Text>)
    : Do extends "at" ? $Walk<$Field<T, X>, Rest, Left, [T, ...Met], [T, ...Above], Said, Text>
    : Do extends "up" ? (Above extends [infer Parent, ...infer Higher] ? $Walk<Parent, Rest, Left, [T, ...Met], Higher, Said, Text> : never)
    : Do extends "item" ? $Walk<X extends [infer Position, infer Others] ? $At<T, Position, Others> : never, Rest, Left, [T, ...Met], [T, ...Above], Said, Text>
    : Do extends "has" ? ([$Present<T, X>] extends [never] ? $Covered : $Walk<$Present<T, X>, Rest, Left, Met, Above, Said, Text>)
    : Do extends "lacks" ? (T extends ([X] extends [never] ? never : { [P in X & PropertyKey]: unknown }) ? $Covered : $Walk<T, Rest, Left, Met, Above, Said, Text>)
    : Do extends "left" ? $Walk<Extract<Left[X & keyof Left], T>, Rest, Left, Met, Above, Said, Text>
    : Do extends "give" ? T
    : [Do, T, string extends T ? 0 : 1] extends ["name", string, 1] ? $Walk<T, Rest, Left, Met, Above, Said, \`\${Text}\${T & string}\`>
    : [Do, number] extends ["size", T] ? $Walk<T, Rest, Left, Met, Above, Said, \`\${Text}\${X & string}\`>
    : Do extends "size" ? $Walk<T, Rest, Left, Met, Above, Said, \`\${Text}an array of length \${T & number}\`>
    : $Walk<T, Rest, Left, Met, Above, [...Said, Text, T], "">
  : [Met] extends [never] ? (Said extends [] ? Text : Text extends "" ? Said : [...Said, Text])
  : $Unbuildable<[T, ...Met]> extends true ? never : Text : never;`,
} satisfies Record<string, Helper>;
