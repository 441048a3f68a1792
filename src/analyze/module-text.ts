/** What `import case` needs of the world outside a file. The compiler does no I/O, so its caller supplies this. */

/** One such object is parsed once, so keep it and give it again for as long as its file is unchanged. */
export interface ModuleText {
  path: string;
  text: string;
  /** The options of the package that holds it. */
  tag?: string | undefined;
  payload?: string | undefined;
}

/** `importer` is the `filename` being compiled, or the `path` of a module that was read before. */
export type ReadModule = (specifier: string, importer: string) => ModuleText | undefined;
