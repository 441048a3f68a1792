/** The part of Jest's interface for transformers that is used here, and our own shape for one. */

export interface ProjectConfig {
  rootDir: string;
  testRunner: string;
  globals?: Record<string, unknown>;
  transform: [pattern: string, path: string, options?: Record<string, unknown>][];
}

export interface TransformOptions {
  config: ProjectConfig;
  configString: string;
  /** Jest makes a new one for each test file. */
  cacheFS: Map<string, string>;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig?: unknown;
}

export interface Transformed {
  code: string;
  map?: object | string | null | undefined;
}

export interface Transformer {
  canInstrument?: boolean;
  getCacheKey?(text: string, path: string, options: TransformOptions): string;
  process(text: string, path: string, options: TransformOptions): Transformed;
}

export interface Names {
  /** The file on the disk, which maps lead to. */
  path: string;
  /** What a transformer is told. For a source, it ends in `.ts` or `.tsx`. */
  name: string;
}

/** A transformer, as we call it. */
export interface Pipeline {
  cacheKey(code: string, names: Names, options: TransformOptions): string;
  /** Adds the counters for coverage, if the options ask for them. */
  run(input: Transformed, names: Names, options: TransformOptions): Transformed;
}
