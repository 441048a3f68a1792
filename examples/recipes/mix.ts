type Members<Parts> = Parts extends [new () => infer First, ...infer Rest] ? First & Members<Rest> : unknown;
type Clashes<Parts> = Parts extends [new () => infer First, ...infer Rest]
  ? (keyof First & keyof Members<Rest>) | Clashes<Rest>
  : never;
type WithoutClash<Parts> = [Clashes<Parts>] extends [never] ? unknown : { clash: Clashes<Parts> };

/** The methods and accessors of a prototype, inherited ones included. */
function methodsOf(prototype: object): PropertyDescriptorMap {
  if (prototype === Object.prototype) return {};
  const own: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(prototype);
  Reflect.deleteProperty(own, "constructor");
  return { ...methodsOf(Object.getPrototypeOf(prototype)), ...own };
}

/** A class with the members of all the parts. No two parts may have a member of the same name. */
export function mix<const Parts extends (new () => object)[]>(parts: Parts & WithoutClash<Parts>) {
  function copy(members: PropertyDescriptorMap, target: object): void {
    const isTaken = (key: PropertyKey) => Object.hasOwn(target, key) || Object.hasOwn(Mixed.prototype, key);
    const clash = Reflect.ownKeys(members).find(isTaken);
    if (clash !== undefined) throw new TypeError(`Two parts have a member named ${String(clash)}.`);
    Object.defineProperties(target, members);
  }
  class Mixed {
    constructor() {
      for (const Part of parts) copy(Object.getOwnPropertyDescriptors(new Part()), this);
    }
  }
  for (const Part of parts) copy(methodsOf(Part.prototype), Mixed.prototype);
  return Mixed as new () => Members<Parts>;
}
