/** The part of the catalogue for defaults and templates in patterns: numbers 1350 to 1399, and 2350 to 2399. */
import { define } from "./problem.ts";

export const richPatterns = {
  elementDefault: define({
    number: 1350,
    severity: "error",
    title: "A default for an element",
    example: "const ok = x case [a, b = 0];",
    describe: (element: string) => ({
      message: "Only a field can have a default.",
      hint: `Write \`${element}?\`, and give the default with \`??\` where the capture is used.`,
    }),
  }),
  optionalWithDefault: define({
    number: 2350,
    severity: "error",
    title: "A field with both `?` and a default",
    example: "const ok = x case { ttl? = 5 };",
    describe: () => ({ message: "A field with a default may already be missing.", hint: "Remove the `?`." }),
  }),
  defaultReadsOuter: define({
    number: 2351,
    severity: "warning",
    title: "A default that names a capture of its own pattern",
    example: "let w = 1;\nconst area = x case { w, h = w } ? w * h : 0;",
    describe: (name: string) => ({
      message: `This is the outer \`${name}\`: a default does not see the captures of its own pattern.`,
      hint: `To fall back on the capture, mark the field with \`?\` and write \`?? ${name}\` where it is used. Otherwise rename the capture.`,
    }),
  }),
  adjacentHoles: define({
    number: 2352,
    severity: "error",
    title: "Two holes side by side in a template",
    example: `const ok = x case \`\${a}\${b}\`;`,
    describe: () => ({
      message: "Two holes side by side have no text to divide them.",
      hint: "Put text between them, join them into one, or use a regex with named groups.",
    }),
  }),
  holeIsString: define({
    number: 2353,
    severity: "error",
    title: "A hole that no string fits",
    example: `const ok = x case \`page-\${> 0}\`;`,
    describe: (text: string) => ({
      message: `A hole holds a part of a string, which \`${text}\` never matches.`,
      hint: `Convert the part first, as in \`Number(_) => > 0\`. To insert a value, write \`=== value\`.`,
    }),
  }),
};
