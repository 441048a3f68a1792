/** Declarations for an enum that need lines of their own, and so stand at the end of the file. */

import type { Located } from "../../analyze/bindings.ts";
import { hasModifier, isInAmbientNamespace, namespacesAround } from "../../analyze/merging.ts";
import { covers, type Site } from "../../analyze/scopes.ts";
import type { Namespace, Statement } from "../../parser/tree.ts";
import type { Enum } from "../../parser/type-tree.ts";
import type { Context } from "../context.ts";
import { docsOf } from "../docs.ts";
import type { Code } from "../output/code.ts";
import { wordsIn } from "./builders.ts";

/** A place where names mean what they do beside the enum. */
export interface Ending {
  /** It is inside the enum's namespaces, opened again with `declare`. */
  isNested: boolean;
  append(code: Code): void;
}

/** Null if the enum, or a name that it uses, is local to a block. */
export function endingFor(context: Context, located: Located<Enum>): Ending | null {
  const { source } = context.facts;
  const namespaces = namespacesAround(located.site);
  if (namespaces === null || namespaces.some(({ node }) => (node as Namespace).path.length === 0)) return null;
  const isLocal = ({ node }: Site): boolean => !hasModifier(node, "exported");
  if (namespaces.length > 0 && !isInAmbientNamespace(located.site)) {
    if ([...namespaces.slice(1), located.site].some(isLocal) || usesLocalName(context, located)) return null;
  }
  const openings = namespaces.map((site, index) => {
    const path = (site.node as Namespace).path.map(({ name }) => name).join(".");
    const modifiers = index > 0 ? "export " : `${isLocal(site) ? "" : "export "}declare `;
    return `${docsOf(source, site)?.lines ?? ""}${modifiers}namespace ${path} {\n`;
  });
  return {
    isNested: namespaces.length > 0,
    append: (code) => context.helpers.append([openings, code, "\n}".repeat(openings.length)]),
  };
}

function usesLocalName(context: Context, { node, scope }: Located<Enum>): boolean {
  const { root, types } = context.facts;
  const words = new Set(wordsIn(context, node));
  const variables = [...words].flatMap((word) => scope.lookUp(word, node.start) ?? []);
  const named = types.filter((type) => words.has(type.node.name.name) && covers(type.scope.span, node.start));
  return [...variables.map(({ declaration, scope }) => ({ node: declaration as Statement, scope })), ...named].some(
    (found) => found.scope !== root && !hasModifier(found.node, "exported"),
  );
}
