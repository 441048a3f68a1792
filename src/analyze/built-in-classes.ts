// A fixed list, so that the output does not depend on where the compiler runs. It leaves out the web
// classes whose names are everyday variants (`Text`, `Node`, `File`, `Image`, `Option`), and it may
// never grow: a new name would break a program that uses it as a variant.
const NAMES = new Set(
  `AggregateError Array ArrayBuffer BigInt Boolean DataView Date Error EvalError FinalizationRegistry Function Map
  Number Object Promise RangeError ReferenceError RegExp Set SharedArrayBuffer String SuppressedError Symbol
  SyntaxError TypeError URIError WeakMap WeakRef WeakSet
  AbortController AbortSignal Blob Buffer CustomEvent DOMException ErrorEvent Event EventTarget FormData Headers
  KeyboardEvent MessageEvent MouseEvent PointerEvent ReadableStream Request Response TextDecoder TextEncoder
  TransformStream URL URLSearchParams WebSocket WritableStream`.split(/\s+/),
);

const FAMILIES = /^(?:(?:HTML|SVG)\w*Element|(?:Int|Uint|Float|BigInt|BigUint)\d+(?:Clamped)?Array)$/;

export function isBuiltInClass(name: string): boolean {
  return NAMES.has(name) || FAMILIES.test(name);
}
