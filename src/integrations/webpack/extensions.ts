/** Has the host's resolver look for a source wherever it looks for a TypeScript file. */
import type { ResolveOptions } from "./types.ts";

/** A source comes just before its twin, which may be a stale output. */
export function withTwins(extensions: readonly string[]): string[] {
  const twinOf = (extension: string): string => extension.replace(/(^|\.)tsx?$/, "$1tsx-case");
  const isPlaced = (twin: string): boolean => extensions.includes(twin);
  return [...new Set(extensions.flatMap((one) => (isPlaced(twinOf(one)) ? one : [twinOf(one), one])))];
}

export function withSourceExtensions(options: ResolveOptions): ResolveOptions {
  const { extensions, extensionAlias, byDependency } = options;
  return {
    ...options,
    ...(extensions && { extensions: withTwins(extensions) }),
    ...(extensionAlias && { extensionAlias: mapValues(extensionAlias, (targets) => withTwins([targets].flat())) }),
    ...(byDependency && { byDependency: mapValues(byDependency, withSourceExtensions) }),
  };
}

function mapValues<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
