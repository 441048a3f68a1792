/** A source stands in a host's list of extensions where a `.tsx` file does. */

/**
 * `.web.tsx` gains `.web.tsx-case` after it. So does `.web.ts`, in a list that has no `.web.tsx`.
 * Next.js spells some lists without the first dot.
 */
export function withTwins(extensions: readonly string[]): string[] {
  const all = extensions.flatMap((extension) => {
    const twin = extension.replace(/(^|\.)tsx?$/, "$1tsx-case");
    return extensions.includes(twin) || extensions.includes(`${extension}x`) ? [extension] : [extension, twin];
  });
  return [...new Set(all)];
}

/** Also in a list that names no TypeScript. */
export function withSourceExtensions(extensions: readonly string[]): string[] {
  return [...new Set([...withTwins(extensions), ".tsx-case"])];
}

/** `./order.js` is how TypeScript spells an import of `order.tsx`. */
export function asSourceSpecifier(specifier: string): string | undefined {
  const respelled = specifier.replace(/^([^?]*)\.jsx?(?=\?|$)/, "$1.tsx-case");
  return respelled === specifier ? undefined : respelled;
}
