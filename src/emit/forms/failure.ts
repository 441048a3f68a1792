/** Making and throwing a MatchError: in place, or with the helpers at the end of the file. */

import type { Site } from "../../analyze/scopes.ts";
import { remember } from "../../collections.ts";
import type { Span } from "../../parser/tree.ts";
import type { Context, Host } from "../context.ts";
import { type HelperName, helperText, isHelperName } from "../helpers/catalogue.ts";
import { templateOf } from "../helpers/template.ts";
import { blame, type Code, call, quote, unmapped } from "../output/code.ts";
import { globalName } from "../patterns/plain.ts";

export interface Failing {
  value: Code;
  message: string;
  /** Where a stack trace points. */
  span: Span;
  isInPlace: boolean;
}

function matchError(context: Context, { value, message, isInPlace }: Failing): Code {
  if (!isInPlace) return call(context.helpers.use("$matchError"), value, quote(message));
  const error = `new ${globalName(context, "Error")}(${quote(message)})`;
  return [globalName(context, "Object"), ".assign(", error, ', { name: "MatchError", value: ', value, " })"];
}

/** `throw` as an expression. */
export function throwing(context: Context, error: Code, isInPlace: boolean): Code {
  if (!isInPlace) return call(context.helpers.use("$throw"), error);
  return [`((error${context.isForRunning ? "" : ": unknown"}) => { throw error; })(`, error, ")"];
}

export function failingExpression(context: Context, failing: Failing): Code {
  const { span, isInPlace } = failing;
  const error = matchError(context, failing);
  if (!context.isForRunning) return blame(span, throwing(context, error, isInPlace));
  // Coverage tools pass over what starts and ends with no source, which a function does only on lines of its own.
  const { name } = remember(context.host.functions, "throw", () => {
    const name = context.names.fresh("$throw", context.host.block.isTopLevel);
    return { name, code: unmapped(span, `function ${name}(error) { throw error; }`) };
  });
  return unmapped(span, call(name, unmapped(span, error, false)));
}

export function failingStatement(context: Context, failing: Failing): Code {
  const { span } = failing;
  const error = matchError(context, failing);
  if (!context.isForRunning) return ["throw ", blame(span, error), ";"];
  // They count a statement if any of its first line has a source, so the error, which needs one, comes on a later line.
  return unmapped(span, [throwing(context, unmapped(span, error, false), true), ";"]);
}

/** A callback may be hoisted or sent elsewhere as text, so for running, one that explains a mismatch brings the means. */
export function mismatchFunction(context: Context, site: Site, host: Host): string {
  if (!context.isForRunning || !isInCallback(site)) return context.helpers.use("$mismatch");
  const declare = (helper: HelperName): string => {
    const known = host.functions.get(helper);
    if (known !== undefined) return known.name;
    const entry = { name: context.names.fresh(helper, false), code: "" as Code };
    host.functions.set(helper, entry);
    const rename = (word: string): string => (isHelperName(word) ? declare(word) : globalName(context, word));
    const text = templateOf(helperText(helper, context.helpers.needs)).fill(rename);
    entry.code = unmapped(site.node, text.trim().replace(/\n\s*/g, " "));
    return entry.name;
  };
  return declare("$mismatch");
}

function isInCallback({ node, parent }: Site): boolean {
  return parent !== null && ((node.kind === "Function" && parent.node.kind === "Chain") || isInCallback(parent));
}
