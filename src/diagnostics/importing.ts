/** The part of the catalogue for `import case`: numbers 2201 to 2299. Those with no example need a second file. */
import { define } from "./problem.ts";

export const importing = {
  noReader: define({
    number: 2201,
    severity: "error",
    title: "`import case` where no module can be read",
    example: 'import case { Shape } from "./shape.js";',
    describe: (specifier: string, _importer: string | null) => ({
      message: `\`import case\` has to read "${specifier}", but the compiler was given no way to read modules.`,
      hint: "Pass `readModule` to `compile`, or remove `case` and write object patterns.",
    }),
  }),
  moduleNotFound: define({
    number: 2202,
    severity: "error",
    title: "`import case` cannot find a module, or one that the imported name leads to",
    describe: (specifier: string, importer: string | null) => ({
      message: `Cannot find the module "${specifier}"${importer === null ? "" : `, which ${importer.split(/[\\/]/).at(-1)} takes this from`}.`,
      hint: 'Check its name, and that it is installed with its types. Or remove `case` and write object patterns, such as `{ type: "Name" }`.',
    }),
  }),
  exportNotFound: define({
    number: 2203,
    severity: "error",
    title: "`import case` names something that the module does not export",
    describe: (specifier: string, name: string) => ({
      message: `"${specifier}" has no ${name === "default" ? "default export" : `export \`${name}\``}.`,
      hint: "Check the name, and that the module exports it.",
    }),
  }),
  computedType: define({
    number: 2204,
    severity: "error",
    title: "`import case` names a type that only a type checker can work out, such as a mapped or conditional one",
    describe: (name: string) => ({
      message: `Only a type checker can work out \`${name}\`: import it without \`case\`, and write object patterns such as \`{ type: "Name" }\`.`,
      hint: 'An object pattern spells out the tag and the fields: `case { type: "Name", field }`.',
    }),
  }),
  enumWithoutValue: define({
    number: 2205,
    severity: "error",
    title: "A pattern names a member of a plain enum that is imported as a type only",
    describe: (member: string, owner: string) => ({
      message: `\`${member}\` is compared with \`${owner}.${member}\`, but \`${owner}\` is imported as a type only: remove \`type\` from its import.`,
      hint: "A plain enum's members are values, so the import must bring the enum's value.",
    }),
  }),
};
