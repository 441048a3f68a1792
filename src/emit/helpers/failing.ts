/** The helpers that make and throw a MatchError. */
import { quote } from "../output/code.ts";
import type { Helper } from "./narrowing.ts";

export const FAILING = {
  $throw: "function $throw(error: unknown): never { throw error; }",

  // Nearly every file holds this one, so it is short, and untyped where types would cost tsc time.
  $matchError: `
function $matchError(value: unknown, text: string, top: unknown = $matchError): Error {
  const e: any = new Error(text);
  e.name = "MatchError"; e.value = value;
  (Error as any).captureStackTrace?.(e, top);
  return e;
}`,

  $mismatch: `
function $mismatch(value: unknown, where: string, path: (string | number)[], expected: string): Error {
  let found: unknown = value, place = "", isPresent = true;
  for (const step of path) {
    const parent = Object(found) as Record<PropertyKey, unknown>;
    const key = typeof step === "number" && step < 0 ? (parent["length"] as number) + step : step;
    place += typeof key === "string" && /^[A-Za-z_$][\\w$]*$/.test(key) ? \`.\${key}\` : \`[\${JSON.stringify(key)}]\`;
    isPresent = key in parent;
    found = parent[key];
  }
  const account = isPresent ? $describe(found) : "nothing";
  return $matchError(value, \`\${where}: \${place && \`\${place}: \`}expected \${expected}, found \${account}\`, $mismatch);
}`,

  $describe: ({ tag }) => `
function $describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? \`\${value.slice(0, 40)}…\` : value);
  if (typeof value === "bigint") return \`\${value}n\`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return \`an array of length \${value.length}\`;
  const tag = (value as Record<string, unknown>)[${quote(tag)}];
  return typeof tag === "string" ? tag.slice(0, 40) : "an object";
}`,
} satisfies Record<string, Helper>;
