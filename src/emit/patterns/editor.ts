/** Code that is written only for a language server. It changes no type, and gives rename and completion a hold. */
import type { CaptureTest, Field, ObjectTest, Test } from "../../analyze/intermediate.ts";
import type { Form } from "../../analyze/scopes.ts";
import { capturesIn, someTest, tagOf } from "../../analyze/traits.ts";
import type { Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { type Code, call, echo, isIdentifierName } from "../output/code.ts";
import { accessCode } from "./refs.ts";

/**
 * One capture may become several variables, or share one with another, or be renamed. So that an editor sees it as
 * the one name that it is, each place where it stands is repeated in a function of its own at the end of the file.
 */
export function linkCaptures(context: Context, form: Form, test: Test): void {
  if (form.kind === "CaseDeclaration" && form.exported) return;
  const { source } = context.facts;
  const captures = capturesIn(test);
  for (const variable of new Set(captures.map((capture) => capture.variable))) {
    const spell = (span: Span, isShorthand: boolean): Code => {
      const name = echo(source.slice(span.start, span.end), span, "link");
      return isShorthand ? ["{ ", name, " }"] : name;
    };
    const [first = "", ...others] = captures
      .filter((capture) => capture.variable === variable)
      .map((capture) => spell(capture, isShorthand(test, capture)));
    const uses = variable.references.map(({ identifier, site }) => {
      const owner = site.parent?.node;
      return spell(identifier, owner?.kind === "Shorthand" && owner.name === identifier);
    });
    context.helpers.append(["void ((", first, ": any) => [", [...others, ...uses].map((use) => [use, ", "]), "]);"]);
  }
}

function isShorthand(test: Test, capture: CaptureTest): boolean {
  return someTest(
    test,
    (part) =>
      part.kind === "object" &&
      part.fields.some((field) => withoutDefault(field.test) === capture && isShorthandField(field)),
  );
}

function isShorthandField({ role, keySpan, test }: Field): boolean {
  return role === "field" && withoutDefault(test).kind === "capture" && keySpan.start === test.start;
}

function withoutDefault(test: Test): Test {
  return test.kind === "default" ? test.test : test;
}

/** Offers the keys of every member of the value's type, at each key of the pattern and before its `}`. */
export function offerKeys(context: Context, test: ObjectTest, fields: readonly Field[], read: () => Code): Code | null {
  const { source } = context.facts;
  if (source[test.end - 1] !== "}") return null;
  const named = fields.filter(
    ({ role, key, keySpan }) => role === "field" && isIdentifierName(key) && source.startsWith(key, keySpan.start),
  );
  const keys = named.map(({ key, keySpan }) => [echo(key, keySpan, "offer"), ": 0, "]);
  const gapStart = test.start + source.slice(test.start, test.end - 1).trimEnd().length;
  const hasRoom = "{,".includes(source.charAt(gapStart - 1));
  const ending = hasRoom ? echo(source.slice(gapStart, test.end), { start: gapStart, end: test.end }, "offer") : "}";
  return call(context.helpers.use("$offer"), read(), ["{", keys, ending]);
}

/** Destructures a shorthand field, so that renaming the property `a` to `b` writes `b: a`. */
export function linkKey(field: Field, read: () => Code): Code | null {
  return isShorthandField(field)
    ? ["(({ ", echo(field.key, field.keySpan, "keyLink"), ` }) => ${field.key})(`, read(), ")"]
    : null;
}

/** `.key`, for the tag of a test. `span` is the key, where the pattern spells it. */
export function tagAccess(context: Context, key: string, test: ObjectTest, span: Span | null = null): Code {
  const name = test.variant?.name ?? tagOf(test)?.test;
  if (span !== null || !context.linksDeclarations || !name) return accessCode(context, key, span, "name");
  // A name that is still to be typed has no place of its own.
  return accessCode(context, key, name.start < name.end ? name : { start: name.start - 1, end: name.end }, "tag");
}
