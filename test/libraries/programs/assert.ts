type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** `exactly<T>()(v)` compiles only if `v` has the type `T`, no wider, no narrower, not `any`. */
export const exactly =
  <Expected>() =>
  <Actual>(value: Actual, ..._differs: Same<Actual, Expected> extends true ? [] : [never]) =>
    value;

export function eq(actual: unknown, expected: unknown): void {
  const [a, e] = [actual, expected].map((value) => JSON.stringify(value));
  if (a !== e) throw new Error(`expected ${e}, got ${a}`);
}
