/** Stands in for the two modules through which the code that we share with `check` and `lsp` reaches the disk. */

function refuse(): never {
  throw new Error("The playground has no files.");
}

export { refuse as fileURLToPath, refuse as pathToFileURL };

/** There is no other file to import from. */
export function importHint(): undefined {
  return undefined;
}
