/**
 * What the rewriting needs to know of types. Each question is put in a copy of the file as a call that cannot
 * type-check, and the error spells the answer, so any version of TypeScript can be asked in the same way.
 */
import MagicString from "magic-string";
import { type Path, type Span, spanOf } from "./syntax.ts";

/** The keys from a value to one of its parts. Null is any element. */
export type Route = readonly (string | null)[];

interface Question extends Span {
  isParameter: boolean;
  query: string;
}

const DECLARATIONS = `
type $Open<T> = unknown extends T ? true : {} extends T ? ([keyof T] extends [never] ? true : false) : false;
type $At<T, R> = R extends [infer K, ...infer S]
  ? $At<T extends unknown ? ($Open<T> extends true ? unknown : K extends keyof T ? T[K]
    : T extends readonly (infer E)[] ? E : string extends keyof T ? T[keyof T] : never) : never, S>
  : T;
type $Kind<T> = [T] extends [string | number | boolean | bigint | symbol | null | undefined]
  ? (\`\${number}\` extends \`\${Extract<T, number>}\` ? "number" : undefined extends T ? "optional" : "primitive")
  : [T] extends [(...all: infer A) => unknown]
    ? (2 extends A["length"] ? "takes2" : 1 extends A["length"] ? "takes1" : "takes0")
    : "unknown";
type $About<T, Q> = true extends (T extends unknown ? $Open<T> : never) ? "unknown"
  : Q extends ["kind"] ? $Kind<T>
  : Q extends ["callable"] ? ([Extract<T, Function>] extends [never] ? "no" : "yes")
  : Q extends ["has", infer K extends string] ? ([Extract<T, object>] extends [Record<K, unknown>] ? "yes" : "no")
  : never;
declare function $ask<T, R, Q>(value: T, query: [R, Q], answer: $About<$At<T, R>, Q>): T;
`;

/** Until the answers are in, it notes each question and says what lets the rewriting go on to the next. */
export class Questions {
  readonly #asked = new Map<string, Question>();
  #answers: Map<string, string> | undefined;

  get isEmpty(): boolean {
    return this.#asked.size === 0;
  }

  /**
   * For a primitive: `number` if it may be any number, `optional` if it may be undefined, else `primitive`.
   * For a function, `takes0` to `takes2`. Otherwise `unknown`.
   */
  kindOf(value: Path): string {
    return this.#ask(value, [], ["kind"]) ?? "optional";
  }

  mayBeFunction(value: Path, route: Route): boolean {
    return this.#ask(value, route, ["callable"]) !== "no";
  }

  /** `value` may be a handler's parameter. */
  alwaysHas(value: Path, route: Route, key: string): boolean {
    return this.#ask(value, route, ["has", key]) === "yes";
  }

  #ask(value: Path, route: Route, about: string[]): string | undefined {
    const span = spanOf(value);
    const query = JSON.stringify([route, about]);
    const id = `${span.start} ${span.end} ${query}`;
    if (this.#answers) return this.#answers.get(id) ?? "unknown";
    this.#asked.set(id, { ...span, query, isParameter: value.listKey === "params" });
    return undefined;
  }

  /** Each question ends in its own number, which is where the error will be. */
  putIn(source: string): string {
    const text = new MagicString(source);
    const opened = new Set<number>();
    const numbered = [...this.#asked.values()].map((question, index) => ({ ...question, index }));
    for (const { start, end, query, isParameter, index } of numbered.sort(
      (a, b) => b.start - a.start || a.end - b.end,
    )) {
      const rest = `, null! as ${query}, ${index})`;
      if (!isParameter) {
        text.prependRight(start, "$ask((").appendLeft(end, `)${rest}`);
        continue;
      }
      if (!opened.has(start)) text.prependRight(start, "$given, $input?: unknown, ").appendLeft(end, " = $given");
      opened.add(start);
      text.appendLeft(end, `, $answer${index} = $ask($given${rest}`);
    }
    return text.append(DECLARATIONS).toString();
  }

  readAnswers(errors: readonly { at: string; message: string }[]): void {
    const ids = [...this.#asked.keys()];
    this.#answers = new Map();
    for (const { at, message } of errors) {
      const [id, answer] = [/^\d+$/.test(at) && ids[Number(at)], /'"(\w+)"'/.exec(message)?.[1]];
      if (id && answer) this.#answers.set(id, answer);
    }
  }
}
