/** Making and throwing a MatchError: in place, or with the helpers at the end of the file. */

import type { Context } from "../context.ts";
import { type Code, call, quote } from "../output/code.ts";
import { globalName } from "../patterns/plain.ts";

export function matchError(context: Context, value: Code, message: string, isInPlace: boolean): Code {
  if (!isInPlace) return call(context.helpers.use("$matchError"), value, quote(message));
  const error = `new ${globalName(context, "Error")}(${quote(message)})`;
  return [globalName(context, "Object"), `.assign(${error}, { name: "MatchError", value: `, value, " })"];
}

/** `throw` as an expression. */
export function throwing(context: Context, error: Code, isInPlace: boolean): Code {
  if (!isInPlace) return call(context.helpers.use("$throw"), error);
  return [`((error${context.isForRunning ? "" : ": unknown"}) => { throw error; })(`, error, ")"];
}
