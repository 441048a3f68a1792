/** A worker never ends by itself, so a program counts as finished once it has no timer left. */

const start = setTimeout.bind(globalThis);

/** Wraps the timer functions. The function that it gives resolves when none is pending. */
export function trackTimers(): () => Promise<void> {
  const pending = new Set<unknown>();
  const repeat = setInterval.bind(globalThis);
  const clear = clearTimeout.bind(globalThis);
  const tracking =
    (schedule: (task: () => void, delay?: number) => unknown, isOnce: boolean) =>
    (task: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): unknown => {
      const id = schedule(() => {
        if (isOnce) pending.delete(id);
        task(...values);
      }, delay);
      pending.add(id);
      return id;
    };
  const cancel = (id?: number): void => {
    pending.delete(id);
    clear(id);
  };
  Object.assign(globalThis, {
    setTimeout: tracking(start, true),
    setInterval: tracking(repeat, false),
    clearTimeout: cancel,
    clearInterval: cancel,
  });
  return async () => {
    do await new Promise((resolve) => start(resolve, 20));
    while (pending.size > 0);
  };
}
