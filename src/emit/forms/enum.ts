// enum Shape<T> { Circle(radius: T), Rect { w: T; h: T }, Dot }

import type { Located } from "../../analyze/bindings.ts";
import { isInAmbientNamespace, mergedNamespaces, namespacesAround, payloadEnums } from "../../analyze/merging.ts";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import { commentsBetween } from "../../parser/trivia.ts";
import type { Enum } from "../../parser/type-tree.ts";
import type { Context } from "../context.ts";
import { type Docs, docsOf } from "../docs.ts";
import { buildersOf } from "../enums/builders.ts";
import { endingFor } from "../enums/ending.ts";
import { unionType } from "../enums/union.ts";
import { constantValue, namespaceValue } from "../enums/value.ts";
import { blame, type Code, moved, upTo } from "../output/code.ts";

/**
 * The union type takes the place of the members, and the value that builds them follows on the last line.
 * Under a doc comment each must start a line, which decides where they go.
 */
export function printEnum(context: Context, node: Enum): Code {
  const { facts } = context;
  const { source } = facts;
  const located = payloadEnums(facts).get(node) as Located<Enum>;
  const docs = docsOf(source, located.site);
  const builders = buildersOf(context, node);
  const isDocumented = docs !== null || builders.some((builder) => builder.docs !== null);
  const ending = isDocumented ? endingFor(context, located) : null;
  const parts = { node, docs, builders, ending, isInAmbient: isInAmbientNamespace(located.site) };
  const isMerged = mergedNamespaces(facts, located).length > 0;
  // The builders use the enum, and an editor would strike out all of a deprecated one for that.
  const blamed = docs?.inline.includes("@deprecated") ? node.name : node;
  const value = (beforeName = ""): Code =>
    blame(blamed, isMerged ? namespaceValue(context, parts) : constantValue(context, parts, beforeName));
  const union = unionType(context, node, builders);
  const toLastLine = upTo(node.end - 1);

  if (docs === null) return [union, toLastLine, "; ", value()];
  if (closesOnItsOwnLine(source, node)) return [union, ";", toLastLine, docs.inline, value()];
  if (namespacesAround(located.site) !== null && LINE_BREAK.test(source.slice(docs.last.end, node.start))) {
    writeOnLineOf(context, docs, value());
    return [docs.inline, union, toLastLine, ";"];
  }
  if (ending !== null && (docs.isInternal || isMerged)) {
    ending.append([docs.lines, moved(union), ";"]);
    return [value(), toLastLine];
  }
  return [union, toLastLine, "; ", value(docs.inline)];
}

function closesOnItsOwnLine(source: string, { members, brace, end }: Enum): boolean {
  const start = members.at(-1)?.end ?? brace;
  return LINE_BREAK.test(source.slice(commentsBetween(source, start, end).at(-1)?.end ?? start, end));
}

/** Puts code at the head of which the comment counts, on the comment's last line. */
function writeOnLineOf({ facts, substitutions }: Context, { last: { start, end }, inline }: Docs, code: Code): void {
  substitutions.push(
    facts.source.startsWith("//", start)
      ? { start, end: start + 2, code: [inline, code, " //"] }
      : { start: end - 2, end, code: ["*/ ", code] },
  );
}
