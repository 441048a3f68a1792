/** What webpack and Rspack have in common, as far as the plugin uses it. Neither need be installed. */

export type Condition =
  | string
  | RegExp
  | ((value: string) => boolean)
  | Condition[]
  | { and?: Condition[]; or?: Condition[]; not?: Condition; glob?: string | string[] };

export type Use = string | { loader?: string; options?: string | object; ident?: string };
export type Uses = Use | Falsy | (Use | Falsy | UseFunction)[] | UseFunction;
type UseFunction = (module: { resource?: string; realResource?: string }) => Uses;
type Falsy = false | null | undefined | 0 | "";

export interface Rule {
  glob?: string | string[];
  test?: Condition;
  include?: Condition;
  exclude?: Condition;
  resource?: Condition;
  realResource?: Condition;
  issuer?: Condition;
  resourceQuery?: Condition;
  enforce?: "pre" | "post";
  loader?: string;
  options?: string | object;
  use?: Uses;
  resolve?: ResolveOptions;
  parser?: object;
  oneOf?: Rules;
  rules?: Rules;
}

export type Rules = (Rule | "..." | Falsy)[];

export interface ResolveOptions {
  extensions?: string[];
  extensionAlias?: Record<string, string | string[]>;
  byDependency?: Record<string, ResolveOptions>;
  fullySpecified?: boolean;
  dependencyType?: string;
}

export interface Resolver {
  resolve(
    info: object,
    folder: string,
    request: string,
    dependencies: object,
    done: (error: Error | null, found?: string | false) => void,
  ): void;
}

/** Rspack gives only the first three. */
export interface ResolveData {
  request: string;
  context: string;
  contextInfo: { issuer: string };
  dependencyType?: string;
  resolveOptions?: ResolveOptions;
  fileDependencies?: unknown;
  missingDependencies?: unknown;
}

export interface ModuleFactory {
  hooks: { resolve: { tapPromise(name: string, listener: (data: ResolveData) => Promise<undefined>): void } };
  getResolver(type: "normal", options: ResolveOptions): Resolver;
}

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => void): void;
}

export interface Compiler {
  rspack?: unknown;
  options: { module: { rules: Rules }; resolve: ResolveOptions; experiments?: { typescript?: unknown } };
  hooks: { afterEnvironment: Hook<void>; thisCompilation: Hook<unknown>; normalModuleFactory: Hook<ModuleFactory> };
}

/** Turbopack and thread-loader leave out what starts with `_`. */
export interface LoaderContext<Options> {
  rootContext: string;
  resourcePath: string;
  resourceQuery: string;
  loaders: { path: string }[];
  loaderIndex: number;
  _compilation?: object;
  _module?: { type: string };
  getOptions(): Options;
  async(): (error: unknown, code?: string | Buffer, map?: unknown, meta?: unknown) => void;
  addDependency(file: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  emitError(error: Error): void;
}
