/** There is no React here, so JSX builds plain objects. */

/** The global under which a program finds `jsx`. */
export const JSX_FACTORY = "$jsx";

export function jsx(type: unknown, props: object | null, ...children: unknown[]): object {
  const inside = children.length > 0 && { children: children.length > 1 ? children : children[0] };
  return { type, props: { ...props, ...inside } };
}

jsx.Fragment = "Fragment";
