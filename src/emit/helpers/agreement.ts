/**
 * The types with which tsc verifies how a name was read. Each works out a message, or `never` if all is well,
 * and `$Unless` makes of that a type for `satisfies`.
 */
import { DEFAULT_KEYS } from "../../analyze/keys.ts";
import { IMPORT_ADVICE } from "../../diagnostics/type-errors.ts";
import type { Helper } from "./narrowing.ts";

export const AGREEMENT = {
  // As in `$Key`, a message that depends on a type parameter counts as none.
  $Unless: `
type $Unless<Message> = ({ fine: unknown } & { [known: string]: $AnyOne<Message> })[
  [Message extends never ? 0 : 1] extends [0] ? "fine" : any];`,

  $AnyOne: `
type $AnyOne<U> = (U extends unknown ? (last: () => U) => 0 : never) extends (last: infer F) => 0 ? F extends () => infer L ? L : U : U;`,

  $Spelt: `
type $Spelt<T, K> = T extends unknown ? K extends keyof T ? string extends T[K] ? never : \`\${Extract<T[K], string>}\` : never : never;`,

  $Closed: `
type $Closed<T> = T extends $Primitive | readonly unknown[] ? never : true extends $IsOpen<T> ? never : T;`,

  $Part: "type $Part<T, K> = T extends unknown ? T[K & keyof T] : never;",

  // The variants in `Filled` have their payload read.
  $Tag: `
type $Tag<T, Name extends string, Filled extends string = never, Tag extends string = "${DEFAULT_KEYS.tag}", Key extends string = "${DEFAULT_KEYS.payload}"> =
  $Unless<$Misread<T, Name | Filled, Filled, Tag, Key>>;`,

  $Misread: `
type $Misread<T, Name extends string, Filled, Tag extends string, Key extends string> = Name extends $Spelt<T, Tag>
  ? Name extends Filled ? $Unfilled<T, $Named<T, Tag, Name>, Tag, Name, Key> : never
  : $TagElsewhere<$Closed<T>, Tag, Name> | $NoObject<T, Name>;`,

  $Named: "type $Named<T, Tag, Name> = T extends unknown ? Name extends T[Tag & keyof T] ? T : never : never;",

  $Unfilled: `
type $Unfilled<T, V, Tag extends string, Name extends string, Key extends string> = Key extends $Keys<V> ? never
  : [V] extends [never] ? never : string extends $Part<V, Tag> ? never : true extends (T extends unknown ? $IsOpen<T> : never) ? never
  : \`\${Name} has no field \${Key}: write \${$Fielded<Name, $Data<V, Exclude<keyof V, Tag | \`_\${string}\` | \`~\${string}\`>>>}${IMPORT_ADVICE}\`;`,

  $NoObject: `
type $NoObject<T, Name extends string> = Name extends T ? never : [T] extends [null | undefined] ? never
  : [T] extends [string | number | null | undefined] ? \`\${Name} is read as a variant, but this value is no object: write Enum.\${Name}${IMPORT_ADVICE}\` : never;`,

  $TagElsewhere: `
type $TagElsewhere<T, Tag extends string, Name extends string, Keys = PropertyKey> = T extends unknown ? $TagIn<T, keyof T & Keys, Tag, Name> : never;`,

  $TagIn: `
type $TagIn<T, K, Tag extends string, Name extends string> = K extends string
  ? Name extends $Spelt<T, K> ? \`\${Name} is tagged by \${K} here, not by \${Tag}: write { \${K}: '\${Name}' }${IMPORT_ADVICE}\` : never : never;`,

  // A member that has the name under the usual key is that variant, whatever the other members have.
  $DeclaredKey: `
type $DeclaredKey<T, Tag extends string, Name extends string, Usual extends string> = $Unless<Name extends $Spelt<T, Tag>
  ? $TagElsewhere<Exclude<Extract<$Closed<T>, Record<Usual, Name>>, Record<Tag, Name>>, Tag, Name, Usual> : $TagElsewhere<$Closed<T>, Tag, Name>>;`,

  // `Key` is the field that the argument takes, or `never` for the variant itself.
  $Layout: `
type $Layout<T, Tag extends string, Name extends string, Key, Fields, Usual> = $Unless<$LaidOut<$Closed<T>, Tag, Name, Key, Fields, Usual>>;`,

  $LaidOut: `
type $LaidOut<T, Tag extends string, Name extends string, Key, Fields, Usual> = T extends unknown ? Name extends $Spelt<T, Tag>
  ? [Usual & keyof T] extends [never] ? [Fields] extends [keyof T] ? never
    : [Key, $Several<Exclude<keyof T, Tag>>] extends [never, true] ? never : $OtherLayout<Name, Exclude<keyof T, Tag>>
  : $OtherLayout<Name, Usual> : never : never;`,

  $Several:
    "type $Several<K, All = K> = [K] extends [never] ? false : K extends unknown ? [All] extends [K] ? false : true : never;",

  $OtherLayout: `
type $OtherLayout<Name extends string, K> = \`This \${Name} has other fields than the one that this file declares: write \${$Fielded<Name, K>}\`;`,

  $Fielded: `
type $Fielded<Name extends string, K> = [K & string] extends [never] ? Name : \`\${Name} { \${K & string} }\`;`,

  $NotMember: `
type $NotMember<T, Tag extends string, Name extends string> = $Unless<Name extends $Spelt<$Closed<T>, Tag>
  ? \`\${Name} is a variant here, not the member of this file's enum: write { \${Tag}: '\${Name}' }\` : never>;`,

  // `Wide` is `string` if a tag of that type will do.
  $NotClass: `
type $NotClass<C, Tag extends string, Name extends string, Path extends string, Wide, Key = never> = $Unless<$ClassMistake<
  C extends abstract new (...values: never) => infer I ? I : C extends { prototype: infer I } ? I : never, Tag, Name, Path, Wide, Key>>;`,

  $ClassMistake: `
type $ClassMistake<I, Tag extends string, Name extends string, Path extends string, Wide, Key> = 0 extends 1 & I ? never : I extends unknown
  ? Name extends $Spelt<I, Tag> | (Name extends $Part<I, Tag> ? Wide : never)
    ? [Key] extends [keyof I] ? never : \`\${Path} is a class with no field \${Key & string}: write \${$Fielded<Path, $Data<I, Exclude<keyof I, Tag | keyof Error | \`~\${string}\`>>>}${IMPORT_ADVICE}\`
    : \`\${Path} is a class, not a variant: write instanceof \${Path}\` : never;`,

  $Data: "type $Data<I, K> = K extends keyof I ? I[K] extends (...values: never) => unknown ? never : K : never;",
} satisfies Record<string, Helper>;
