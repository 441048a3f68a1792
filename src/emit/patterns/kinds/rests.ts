/** `...p` */

import { excerpt } from "../../../analyze/file.ts";
import type { RestTest } from "../../../analyze/intermediate.ts";
import { everyInRest } from "../../../analyze/traits.ts";
import type { Lowering, Route } from "../lowering.ts";
import type { Ref } from "../refs.ts";

/** Reading `ref` makes the copy. Of what can fail in it, only an element of `p[]` has a path in the subject. */
export function lowerRest(lowering: Lowering, rest: RestTest, ref: Ref, route: Route): void {
  const fixed = route.fixed ?? { path: route.path, expected: excerpt(lowering.context.facts, rest) };
  const hasPath = route.skip !== undefined && everyInRest(rest) !== null;
  const inner = hasPath ? route : { path: route.path, fixed };
  if (ref.elements !== undefined) lowering.lower(rest.test, ref, inner);
  else lowering.lowerValue(rest.test, ref.read(), inner, true, "$rest");
}
