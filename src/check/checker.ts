/** What `check` asks of a TypeScript compiler, of whichever version. */

export interface TscMessage {
  text: string;
  messageChain?: readonly TscMessage[] | undefined;
}

export interface TscError extends TscMessage {
  fileName?: string | undefined;
  code: number;
  pos: number;
  end: number;
}

/** Parsed files, for a caller that checks one project many times. */
export type ParseCache = Map<string, unknown>;

export interface OpenProgram {
  fileNames: readonly string[];
  configErrors(): TscError[];
  /** Unlike tsc, this goes on to the types after a syntax error, so that one broken file hides nothing in the others. */
  otherErrors(): TscError[];
}

export interface Checker {
  version: string;
  open(config: string): OpenProgram;
}
