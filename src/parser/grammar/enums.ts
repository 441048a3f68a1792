/** Enums, with or without payloads. */

import { HeapCost } from "../../limits.ts";
import { stringValue } from "../characters.ts";
import { choice, rule } from "../engine.ts";
import { scanner } from "../scanner.ts";
import { state } from "../state.ts";
import { K, T } from "../tokens.ts";
import type { Statement } from "../tree.ts";
import type { EnumMember, RecordPayload, TupleElement, TuplePayload } from "../type-tree.ts";
import { initializer } from "./bindings.ts";
import { outlinedMembers } from "./declarations.ts";
import { typeParameters } from "./generics.ts";
import { identifier, propertyKey } from "./names.ts";
import { isCapitalised } from "./pattern-names.ts";
import { tupleElement } from "./types.ts";

// const enum A<T> { B, C = 1, D(T), E { f: T } }
export const enumDeclaration = rule("enumDeclaration", ($) => (): Statement => {
  const { start } = scanner;
  const isConst = $.ACCEPT(K.const);
  const keyword = $.CONSUME(K.enum);
  const name = $.SUBRULE(identifier)();
  const listStart = scanner.start;
  const parameters = $.OPTIONAL(0, typeParameters)?.();
  const typeParameterList = parameters ? { start: listStart, end: scanner.previousEnd } : null;
  const brace = $.OPEN(T.OpenBrace);
  const members = $.COMMA_LIST(1, enumMember);
  state.spend(members.length * HeapCost.pattern);
  const hasPayloads = Boolean(parameters) || members.some(({ payload }) => payload);
  state.addLandmark(hasPayloads);
  for (const member of hasPayloads ? members : []) {
    if (!isCapitalised(member.name)) state.lowerCaseVariants.add(`${name.name}.${member.name}`);
  }
  return {
    kind: "Enum",
    start,
    end: $.CLOSE(T.CloseBrace),
    exported: false,
    ambient: false,
    isConst,
    keyword,
    name,
    typeParameterList,
    typeParameters: parameters ?? [],
    brace,
    members,
  };
});

const enumMember = rule("enumMember", ($) => (): EnumMember => {
  const key = $.SUBRULE(propertyKey)();
  const payload = $.OPTIONAL(0, memberPayload)?.() ?? null;
  const value = $.OPTIONAL(1, initializer)?.() ?? null;
  return {
    start: key.start,
    end: scanner.previousEnd,
    name:
      key.kind === "ComputedKey"
        ? stringValue(scanner.source.slice(key.expression.start, key.expression.end))
        : key.name,
    nameSpan: { start: key.start, end: key.end },
    initializer: value,
    payload,
    comma: scanner.kind === T.Comma ? scanner.start : -1,
  };
});

const memberPayload = choice<() => TuplePayload | RecordPayload>("memberPayload", "a payload", () => [
  tuplePayload,
  recordPayload,
]);

// (radius: number, string)
const tuplePayload = rule("tuplePayload", ($) => (): TuplePayload => {
  const start = $.OPEN(T.OpenParen);
  const elements: TupleElement[] = $.COMMA_LIST(0, tupleElement);
  return { form: "tuple", start, end: $.CLOSE(T.CloseParen), elements };
});

// { w: number; h: number }
const recordPayload = rule("recordPayload", ($) => (): RecordPayload => {
  const { start } = scanner;
  const { fields, partial } = $.SUBRULE(outlinedMembers)();
  return { form: "record", start, end: scanner.previousEnd, fields, partial };
});
