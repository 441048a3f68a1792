/** Enums, with or without payloads. */

import { stringValue } from "../characters.ts";
import { $, choice } from "../parser.ts";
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
export const enumDeclaration = $.RULE("enumDeclaration", (): Statement => {
  const { start } = scanner;
  const isConst = $.accept(K.const);
  const keyword = $.CONSUME(K.enum).startOffset;
  const name = $.SUBRULE(identifier);
  const listStart = scanner.start;
  const parameters = $.OPTION(() => $.SUBRULE(typeParameters));
  const typeParameterList = parameters ? { start: listStart, end: scanner.previousEnd } : null;
  const brace = $.open(T.OpenBrace);
  const members = $.commaList(0, enumMember);
  const hasPayloads = Boolean(parameters) || members.some(({ payload }) => payload);
  state.addLandmark(hasPayloads);
  for (const member of hasPayloads ? members : []) {
    if (!isCapitalised(member.name)) state.lowerCaseVariants.add(`${name.name}.${member.name}`);
  }
  return {
    kind: "Enum",
    start,
    end: $.close(T.CloseBrace),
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

const enumMember = $.RULE("enumMember", (): EnumMember => {
  state.countPattern();
  const key = $.SUBRULE(propertyKey);
  const payload = $.OPTION(() => $.SUBRULE(memberPayload)) ?? null;
  const value = $.OPTION1(() => $.SUBRULE(initializer)) ?? null;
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

const memberPayload = choice<TuplePayload | RecordPayload>("memberPayload", "a payload", [
  { ALT: () => $.SUBRULE(tuplePayload) },
  { ALT: () => $.SUBRULE(recordPayload) },
]);

// (radius: number, string)
const tuplePayload = $.RULE("tuplePayload", (): TuplePayload => {
  const start = $.open(T.OpenParen);
  const elements: TupleElement[] = $.commaList(0, tupleElement);
  return { form: "tuple", start, end: $.close(T.CloseParen), elements };
});

// { w: number; h: number }
const recordPayload = $.RULE("recordPayload", (): RecordPayload => {
  const { start } = scanner;
  const { fields, partial } = $.SUBRULE(outlinedMembers);
  return { form: "record", start, end: scanner.previousEnd, fields, partial };
});
