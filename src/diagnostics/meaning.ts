/** The part of the catalogue for source that parses but does not mean what it seems to. */
import { define } from "./problem.ts";

export const meaning = {
  negatedSubject: define({
    number: 2001,
    severity: "error",
    title: "`!` before a check",
    example: "const ok = !x case None;",
    describe: (subject: string, pattern: string) => ({
      message: `This \`!\` negates the value, not the check: write \`!(${subject} case ${pattern})\`.`,
      hint: `Put the check in parentheses, or negate the pattern: \`${subject} case !${/[ |&]/.test(pattern) ? `(${pattern})` : pattern}\`.`,
    }),
  }),
  logicalOrOfPatterns: define({
    number: 2002,
    severity: "error",
    title: "`||` between patterns",
    example: "const ok = x case 1 || 2;",
    describe: (alternative: string) => ({
      message: `\`||\` ends the pattern, so \`${alternative}\` is not tested: write \`|\`.`,
      hint: `Write \`| ${alternative}\`.`,
    }),
  }),
  checkInsideGuard: define({
    number: 2003,
    severity: "error",
    title: "A guard takes in the check after `||`",
    example: "const ok = x case A if g || x case B;",
    describe: () => ({
      message: "The guard takes in this `||` and the check after it: add parentheses.",
      hint: "Write `(x case A if g) || x case B` for two checks, or `x case A if (g || x case B)` for one guard.",
    }),
  }),
  alwaysMatches: define({
    number: 2004,
    severity: "warning",
    title: "A check that is only a capture",
    example: "const ok = x case y;",
    describe: (name: string) => ({
      message: `This always matches: \`${name}\` captures the value and does not compare with it.`,
      hint: `To compare, write \`=== ${name}\`.`,
    }),
  }),
  duplicateCapture: define({
    number: 2005,
    severity: "error",
    title: "A name captured twice",
    example: "const ok = x case [a, a];",
    describe: (name: string) => ({
      message: `\`${name}\` is captured twice in this pattern.`,
      hint: `To test that the two are equal, give this one another name and add a guard: \`if ${name} === other\`.`,
    }),
  }),
  unevenAlternatives: define({
    number: 2006,
    severity: "error",
    title: "Alternatives that capture different names",
    example: "const ok = x case A(p) | B(q);",
    describe: (name: string) => ({
      message: `Every alternative must capture the same names, but only some capture \`${name}\`.`,
      hint: `Capture \`${name}\` in each of them, or write \`_\` in its place.`,
    }),
  }),
  captureWithoutValue: define({
    number: 2007,
    severity: "error",
    title: "A capture under `!`",
    example: "const ok = x case !Some(n);",
    describe: (name: string) => ({
      message: `\`${name}\` cannot be captured under \`!\`: there is no one value to give it.`,
      hint: `Write \`_\` here. To capture the whole value, add \`as ${name}\` after the pattern.`,
    }),
  }),
  secondRest: define({
    number: 2008,
    severity: "error",
    title: "Two rests",
    example: "const ok = x case [...a, ...b];",
    describe: () => ({ message: "A pattern can have only one rest.", hint: "Remove one `...`." }),
  }),
  assignedCapture: define({
    number: 2009,
    severity: "error",
    title: "Assigning to a capture",
    example: "if (x case Some(n)) n = 1;",
    describe: (name: string) => ({
      message: `\`${name}\` is a capture, which is a constant.`,
      hint: "Copy it into a variable, or declare it with `let case`.",
    }),
  }),
  topTypeAsPattern: define({
    number: 2010,
    severity: "error",
    title: "`any`, `unknown`, `never` or `void` as a pattern",
    example: "const ok = x case { id: any };",
    describe: (word: string) => ({
      message: `\`${word}\` is not a pattern: write \`_\` to match anything.`,
      hint: word === "void" ? "Write `_`, or `undefined` for that value." : "Write `_`.",
    }),
  }),
  positionalFields: define({
    number: 2011,
    severity: "error",
    title: "Named fields matched by position",
    example: 'type S = { kind: "Rect"; w: number; h: number };\nconst ok = s case Rect(w, h);',
    describe: (name: string, fields: readonly string[]) => ({
      message: `The fields of \`${name}\` have names and no order: write \`${name} { ${fields.join(", ")} }\`.`,
      hint: `Write \`${name} { ${fields.join(", ")} }\`.`,
    }),
  }),
  argumentCount: define({
    number: 2012,
    severity: "error",
    title: "The wrong number of arguments for a variant",
    example: "enum A { Two(a: number, b: number) }\nconst ok = a case Two(x, y, z);",
    describe: (name: string, declared: number, given: string) => ({
      message: `\`${name}\` is declared with ${declared} ${declared === 1 ? "value" : "values"}, but this pattern has ${given}.`,
      hint: `Write \`${declared === 0 ? name : `${name}(${Array(declared).fill("_").join(", ")})`}\`.`,
    }),
  }),
  classAsVariant: define({
    number: 2013,
    severity: "error",
    title: "A class used as a variant",
    example: "const ok = e case TypeError;",
    describe: (name: string, builtIn: boolean) => ({
      message: `\`${name}\` is a class, not a variant: write \`instanceof ${name}\`.`,
      hint: `Write \`instanceof ${name}\`.${builtIn ? ` For an imported variant of that name, qualify it, \`Result.${name}(_)\`, or import its type with \`import case\`.` : ""}`,
    }),
  }),
  ambiguousVariant: define({
    number: 2014,
    severity: "error",
    title: "A name declared in two ways",
    example: 'type A = { kind: "Done" };\ntype B = { type: "Done" };\nconst ok = x case Done;',
    describe: (name: string, owners: readonly string[]) => ({
      message: `This file declares \`${name}\` in ways that disagree: use a qualified name or an object pattern.`,
      hint: `Write ${owners.map((owner) => `\`${owner}.${name}\``).join(" or ")}, or spell out the tag in \`{ … }\`.`,
    }),
  }),
  captureOutOfScope: define({
    number: 2015,
    severity: "warning",
    title: "A capture used where it does not reach",
    example: "const ok = x case Some(n) || n > 0;",
    describe: (name: string, outlives: boolean) => ({
      message: `The capture \`${name}\` does not reach here: ${
        outlives ? "it does not outlive its statement" : "its pattern is not known to have matched"
      }.`,
      hint: outlives
        ? "To keep a capture for the rest of the block, write `const case Pattern = value else …`."
        : "Use it in the guard, right of `&&`, or in the branch that runs when the pattern matches.",
    }),
  }),
  unreadShadow: define({
    number: 2016,
    severity: "warning",
    title: "An unread capture that hides a variable",
    example: "const userId = 7;\nconst ok = row case { id: userId };",
    describe: (name: string) => ({
      message: `This captures a new \`${name}\`, which is never read. To compare with the outer one, write \`=== ${name}\`.`,
      hint: `Write \`=== ${name}\` to compare, \`_\` to ignore the value, or \`const case\` to keep it for later.`,
    }),
  }),
  unreachableArm: define({
    number: 2017,
    severity: "error",
    title: "An arm that never runs",
    example: "match (s) {\n  case A: a();\n  case B: b();\n  case A, B: c();\n}",
    describe: (covered: boolean) => ({
      message: `This arm never runs: ${covered ? "earlier arms match all that it does" : "no value matches its pattern"}.`,
      hint: covered ? "Remove it, or move it above them." : "Remove it, or correct the pattern.",
    }),
  }),
  breakInArm: define({
    number: 2018,
    severity: "error",
    title: "A plain `break` in an arm",
    example: "match (s) {\n  case A: a(); break;\n  default: b();\n}",
    describe: () => ({
      message: "An arm never falls through, so it needs no `break`.",
      hint: "Remove it. To leave a loop around the match, label the loop and write `break label`.",
    }),
  }),
  emptyArm: define({
    number: 2019,
    severity: "error",
    title: "An empty arm",
    example: "match (s) {\n  case A:\n  case B: b();\n}",
    describe: (first: string, second: string) => ({
      message: `An arm never falls through to the next: write \`case ${first}, ${second}:\` to share a body.`,
      hint: `Write \`case ${first}, ${second}:\`, or give this arm the body \`{}\` to do nothing.`,
    }),
  }),
  extractorWithoutValue: define({
    number: 2020,
    severity: "error",
    title: "An extractor or predicate without `_`",
    example: "const ok = x case parse(text) => 1;",
    describe: () => ({
      message: "This expression does not use `_`, the value being matched.",
      hint: "Write `_` where the value goes, as in `parse(_) => pattern`.",
    }),
  }),
  suspensionInFunction: define({
    number: 2021,
    severity: "error",
    title: "`await` or `yield` in a pattern that runs as a function",
    example: "const ok = xs case (=== await limit)[];",
    describe: () => ({
      message: "`await` and `yield` cannot stand inside `p[]` or a `case` function.",
      hint: "Put the value in a variable first.",
    }),
  }),
  commaSubject: define({
    number: 2022,
    severity: "error",
    title: "Several subjects without brackets",
    example: "const n = match (a, b) { default: 0; };",
    describe: () => ({
      message: "A comma here would match the last value alone: write `match ([a, b])`.",
      hint: "Put the values in `[ ]`.",
    }),
  }),
  tupleLength: define({
    number: 2023,
    severity: "error",
    title: "A pattern of the wrong length for a tuple",
    example: "const ok = [a, b] case [1];",
    describe: (length: number) => ({
      message: `This never matches: the subject has ${length} ${length === 1 ? "element" : "elements"}.`,
      hint: "Write `_` for each element that does not matter, or `...` for the rest.",
    }),
  }),
  reservedGroupName: define({
    number: 2024,
    severity: "error",
    title: "A named group that cannot be a variable",
    example: "const ok = x case /(?<class>\\w+)/;",
    describe: (name: string) => ({
      message: `A named group is a capture, and \`${name}\` cannot be a variable's name.`,
      hint: "Rename the group.",
    }),
  }),
  invalidRegex: define({
    number: 2025,
    severity: "error",
    title: "A regex whose groups cannot be read",
    example: "const ok = x case /(?<year>\\d+/;",
    describe: (reason: string) => ({ message: `This regex is not valid: ${reason}.` }),
  }),
  enumInitializer: define({
    number: 2026,
    severity: "error",
    title: "A value for a member of an enum with payloads",
    example: "enum Shape { Circle(number), Dot = 1 }",
    describe: (name: string) => ({
      message: `In an enum with payloads, \`${name}\` is a variant and cannot be given a value.`,
      hint: "Remove the `= …`.",
    }),
  }),
  duplicateMember: define({
    number: 2027,
    severity: "error",
    title: "A variant declared twice in one enum",
    example: "enum Shape { Circle(number), Circle }",
    describe: (name: string) => ({ message: `This enum already has a \`${name}\`.`, hint: "Rename or remove one." }),
  }),
  fieldNamedAsTag: define({
    number: 2028,
    severity: "error",
    title: "A field with the tag's name",
    example: "enum Token { Word { kind: string } }",
    describe: (key: string) => ({
      message: `\`${key}\` holds the variant's name, so it cannot be a field too.`,
      hint: "Rename the field, or choose another key with `// @tsx-case tag=…`.",
    }),
  }),
  unknownFileOption: define({
    number: 2029,
    severity: "error",
    title: "A mistake in the `@tsx-case` comment",
    example: "// @tsx-case tags=type\nconst ok = x case None;",
    describe: (setting: string) => ({
      message: `\`${setting}\` is not a setting of the \`@tsx-case\` comment.`,
      hint: "Write `// @tsx-case tag=kind payload=value`, with either or both.",
    }),
  }),
  lateFileOptions: define({
    number: 2030,
    severity: "warning",
    title: "An `@tsx-case` comment after the code has begun",
    example: "let x;\n// @tsx-case tag=type\nconst ok = x case None;",
    describe: () => ({
      message: "This comment has no effect: options must come before the file's code.",
      hint: "Move it to the top of the file.",
    }),
  }),
  sameKeys: define({
    number: 2031,
    severity: "error",
    title: "One key for the tag and the payload",
    example: "// @tsx-case tag=value\nconst ok = x case None;",
    describe: (key: string) => ({
      message: `The options \`tag\` and \`payload\` are both \`${key}\`.`,
      hint: "Give them different keys.",
    }),
  }),
  castAfterPattern: define({
    number: 2032,
    severity: "error",
    title: "A type after `as` in a pattern",
    example: "const ok = x case None as boolean;",
    describe: (word: string) => ({
      message: `After a pattern, \`as\` names a capture, and \`${word}\` is a type.`,
      hint: `To cast the check, put it in parentheses. To test the type too, write \`& ${word}\`.`,
    }),
  }),
  misplacedOptional: define({
    number: 2033,
    severity: "error",
    title: "An optional element that is not at the end",
    example: "const ok = x case [a?, b];",
    describe: (isAfterRest: boolean) => ({
      message: isAfterRest
        ? "An optional element cannot follow a rest."
        : "A required element cannot follow an optional one.",
      hint: "Put the required elements first, then the optional ones, then the rest. For an element that is there but may be `undefined`, write `p | undefined`.",
    }),
  }),
  enumCannotMerge: define({
    number: 2090,
    severity: "error",
    title: "An enum with payloads whose name is declared again",
    example: "enum Shape { Circle(number) }\ninterface Shape { area: number }",
    describe: (name: string) => ({
      message: `\`${name}\` is declared twice, and an enum with payloads merges only with a namespace.`,
      hint: `Rename one. List all the variants in one enum, and put what else belongs to it in \`namespace ${name}\`.`,
    }),
  }),
};
