/** A method that returns `any` fits every signature, so it is ruled out first. */
type VoidMethod<T, Key extends keyof T> = T[Key] extends (...args: never) => infer Result
  ? unknown extends Result
    ? never
    : Result | undefined extends ReturnType<() => void>
      ? Key
      : never
  : never;

export type Fluent<T> = {
  [Key in keyof T as Exclude<VoidMethod<T, Key>, "unwrap">]: T[Key] extends (...args: infer Args) => unknown
    ? (...args: Args) => Fluent<T>
    : never;
} & { unwrap(): T };

/** Each `void` method of the target, returning the wrapper. `unwrap()` gives the target back. */
export function fluent<T extends object>(target: T): Fluent<T> {
  const wrapper = new Proxy({} as Fluent<T>, {
    get(_, key) {
      if (key === "unwrap") return () => target;
      const method: unknown = Reflect.get(target, key);
      if (typeof method !== "function") return undefined;
      return (...args: unknown[]) => {
        method.apply(target, args);
        return wrapper;
      };
    },
  });
  return wrapper;
}
