/** Has the host's resolver look for a source wherever it looks for a TypeScript file. */
import { withTwins } from "../bundler/extensions.ts";
import type { ResolveOptions } from "./types.ts";

export function ordersExtensions({ extensions, extensionAlias, byDependency = {} }: ResolveOptions = {}): boolean {
  return Boolean(extensions ?? extensionAlias) || Object.values(byDependency).some(ordersExtensions);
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
