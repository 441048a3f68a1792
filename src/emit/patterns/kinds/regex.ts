/** `/^v(?<major>\d+)/` */

import type { RegexTest } from "../../../analyze/intermediate.ts";
import { kept, quote } from "../../output/code.ts";
import type { Lowering, Route } from "../lowering.ts";
import type { Ref } from "../refs.ts";

/** Each evaluation of a literal is a new regex, so `g` and `y` keep no state. */
export function lowerRegex(lowering: Lowering, test: RegexTest, ref: Ref, route: Route): void {
  const isString = ["typeof ", ref.read(), ' === "string" && '];
  const regex = kept(test.start, test.end);
  const groups = test.groups.filter(({ capture }) => lowering.captures?.isWanted(capture));
  if (groups.length === 0) {
    lowering.test(test, [isString, regex, ".test(", ref.read(), ")"], route);
    return;
  }
  const found = lowering.context.temporary("$groups");
  lowering.test(test, [isString, `(${found} = `, regex, ".exec(", ref.read(), ")?.groups) !== undefined"], route);
  for (const { capture, optional } of groups) {
    lowering.capture(capture, `${found}[${quote(capture.variable.name)}] as string${optional ? " | undefined" : ""}`);
  }
}
