/** The tour, in order. */

import checks from "../../examples/checks.tsx-case";
import comprehensions from "../../examples/comprehensions.tsx-case";
import declarations from "../../examples/declarations.tsx-case";
import doArms from "../../examples/do-arms.tsx-case";
import match from "../../examples/match.tsx-case";
import missingCase from "../../examples/missing-case.tsx-case";
import patterns from "../../examples/patterns.tsx-case";
import unions from "../../examples/unions.tsx-case";
import unreachableArm from "../../examples/unreachable-arm.tsx-case";
import using from "../../examples/using.tsx-case";

export interface Example {
  /** Stands in links, so it must not change. */
  name: string;
  title: string;
  source: string;
}

export const EXAMPLES: [Example, ...Example[]] = [
  { name: "match", title: "Match and enums", source: match },
  { name: "checks", title: "Checks and guards", source: checks },
  { name: "patterns", title: "Kinds of pattern", source: patterns },
  { name: "unions", title: "Your own unions", source: unions },
  { name: "missing-case", title: "Error: a missing case", source: missingCase },
  { name: "declarations", title: "Declarations and loops", source: declarations },
  { name: "do-arms", title: "Recursion and do arms", source: doArms },
  { name: "comprehensions", title: "Comprehensions", source: comprehensions },
  { name: "using", title: "Operators by a table", source: using },
  { name: "unreachable-arm", title: "Error: an unreachable arm", source: unreachableArm },
];
