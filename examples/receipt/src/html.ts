// A JSX factory that makes strings, so that the example needs no library.
export class Html {
  constructor(readonly text: string) {}
}

type Child = Html | string | number | Child[];

export function h(tag: string, _attributes: null, ...children: Child[]): Html {
  return new Html(`<${tag}>${render(children)}</${tag}>`);
}

export declare namespace h.JSX {
  type Element = Html;
  type IntrinsicElements = Record<string, object>;
}

function render(child: Child): string {
  if (Array.isArray(child)) return child.map(render).join("");
  return child instanceof Html ? child.text : String(child).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}
