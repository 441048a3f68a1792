/** A console that prints text. */
import { inspect } from "loupe";

export function show(value: unknown): string {
  if (typeof value === "string") return value;
  return value instanceof Error ? `${value.name}: ${value.message}` : inspect(value);
}

function lineOf([first, ...rest]: unknown[]): string {
  const head =
    typeof first === "string" && rest.length > 0
      ? first.replace(/%[sdifoOc%]/g, (mark) => {
          if (mark === "%%") return "%";
          if (rest.length === 0) return mark;
          const value = rest.shift();
          return mark === "%c" ? "" : show(value);
        })
      : show(first);
  return [head, ...rest.map(show)].join(" ");
}

export function captureConsole(print: (kind: "log" | "error", text: string) => void): void {
  const log = (...values: unknown[]): void => print("log", values.length > 0 ? lineOf(values) : "");
  const error = (...values: unknown[]): void => print("error", values.length > 0 ? lineOf(values) : "");
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  const elapsed = (label = "default"): void =>
    log(`${label}: ${(performance.now() - (starts.get(label) ?? Number.NaN)).toFixed(1)} ms`);
  Object.assign(console, {
    ...{ log, info: log, debug: log, dir: log, table: log, trace: log, group: log, groupCollapsed: log },
    ...{ error, warn: error, timeLog: elapsed, timeEnd: elapsed },
    time: (label = "default") => void starts.set(label, performance.now()),
    countReset: (label = "default") => void counts.delete(label),
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log(`${label}: ${counts.get(label)}`);
    },
    assert(holds, ...values) {
      if (!holds) error("Assertion failed", ...values);
    },
  } satisfies Partial<Console>);
}
